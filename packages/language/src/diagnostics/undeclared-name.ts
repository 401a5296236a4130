import { error, quote, type Finding } from '../base/finding.js';
import type { Reference } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';
import { calleeRole, isCallee, roleOf } from '../scopes/locals.js';
import type { FileScope } from '../scopes/scope.js';

/** Its fixes look at the whole file, so editor/undeclared-name-fixes.ts finds them on request. */
export function undeclaredName(reference: Reference, scope: FileScope): Finding {
  return error('undeclared-name', spanOf(reference), explain(reference, scope));
}

function explain(reference: Reference, { values, callables, lacksImport }: FileScope): string {
  const name = quote(reference.name);
  const wanted = isCallee(reference) ? calleeRole(reference) : undefined;
  if (wanted && values.get(reference.name).length > 0) return `${name} is a variable or a constant, not a ${wanted}.`;
  const [callable] = wanted ? [] : callables.get(reference.name);
  if (callable) return `${name} is a ${roleOf(callable.binder)}, and no variable has that name.`;
  const hint = lacksImport ? ' It may belong to an import that failed.' : '';
  return `${wanted ? `The ${wanted} ${name}` : name} is not declared.${hint}`;
}
