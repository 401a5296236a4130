import type { AstNode } from 'langium';
import { error, quote, replacement, type Finding } from '../base/finding.js';
import type { Binder, Procedure, Reference } from '../generated/ast.js';
import { isTypeWord, NO_SIZEOF, NO_TYPES } from '../mistakes/c-types.js';
import { spanOf, textOf } from '../parser/nodes.js';
import { calleeRole, isCallee, mayCallProcedure, RESULT, roleOf } from '../scopes/locals.js';
import type { FileScope } from '../scopes/scope.js';
import type { Syntax } from '../syntax/declaration.js';

/** Most of its fixes look at the whole file, so editor/undeclared-name-fixes.ts finds them on request. */
export function undeclaredName(reference: Reference, syntax: Syntax, scope: FileScope): Finding {
  const known = syntax.procedureHead && (outOfScope(reference, syntax) ?? wordOfC(reference));
  return known ?? wildcard(reference, syntax) ?? error('undeclared-name', spanOf(reference), explain(reference, scope));
}

/** A name that the procedure has, but not here. */
function outOfScope(reference: Reference, syntax: Syntax): Finding | undefined {
  if (isCallee(reference)) return undefined;
  const [name, span] = [quote(reference.name), spanOf(reference)];
  const local = firstLocals(syntax).get(reference.name);
  if (!local) {
    const message = '`result` is the returned value, which only `ensures` can mention.';
    return reference.name === RESULT ? error('out-of-scope', span, message) : undefined;
  }
  const message =
    span.start < spanOf((syntax.tree as Procedure).body!).start
      ? `${name} is a local of the body, which the contract cannot mention. Use a parameter, \`forall\`, \`exists\` or, in \`ensures\`, \`result\`.`
      : span.start < spanOf(local.$container).end
        ? `${name} is used before its \`let\`.`
        : `${name} is known only in the block of its \`let\`. To use it here, declare it before that block.`;
  return error('out-of-scope', span, message);
}

const knownLocals = new WeakMap<Syntax, ReadonlyMap<string, Binder>>();

function firstLocals(syntax: Syntax): ReadonlyMap<string, Binder> {
  if (!knownLocals.has(syntax)) {
    const locals = syntax.names.filter((node): node is Binder => node.$type === 'Binder' && roleOf(node) === 'local');
    knownLocals.set(syntax, new Map(locals.reverse().map((binder) => [binder.name, binder])));
  }
  return knownLocals.get(syntax)!;
}

function wordOfC(reference: Reference): Finding | undefined {
  const { name, $container: around } = reference;
  const span = spanOf(reference);
  if (name === 'NULL' || name === 'nullptr')
    return error('c-syntax', span, `There is no \`${name}\`. Write \`0\`.`, replacement(span, '0'));
  if (name === 'sizeof') return error('c-syntax', span, NO_SIZEOF);
  return around.$type === 'EnclosedTerm' && isTypeWord(name) ? error('c-syntax', spanOf(around), NO_TYPES) : undefined;
}

/** Other tools read `_` in a formula as any value. */
function wildcard(reference: Reference, { text }: Syntax): Finding | undefined {
  const { name, $container: around } = reference;
  if (name !== '_' || isCallee(reference) || !isInFormula(around)) return undefined;
  const [span, problem] = [spanOf(reference), '`_` is not declared, and there is no wildcard.'];
  if (around.$type !== 'PointsTo' || around.value !== reference)
    return error('undeclared-name', span, `${problem} Name the value, with \`exists v.\` at the start of the formula.`);
  const address = textOf(around.address, text);
  const isLoose = around.address.$type === 'Shift' || around.address.$type === 'Bitwise';
  const block = `blk(${address}, ${isLoose ? `(${address})` : address} + 1)`;
  const message = `${problem} A cell that may hold anything is ${quote(block)}.`;
  return error('undeclared-name', span, message, replacement(spanOf(around), block));
}

function isInFormula(node: AstNode | undefined): boolean {
  while (node && node.$type !== 'Formula') node = node.$container;
  return node !== undefined;
}

function explain(reference: Reference, { values, callables, lacksImport }: FileScope): string {
  const name = quote(reference.name);
  const role = isCallee(reference) ? calleeRole(reference) : undefined;
  const wanted = role === 'function' && mayCallProcedure(reference) ? 'procedure or function' : role;
  if (wanted && values.get(reference.name).length > 0) return `${name} is a variable or a constant, not a ${wanted}.`;
  const [callable] = wanted ? [] : callables.get(reference.name);
  if (callable) return `${name} is a ${roleOf(callable.binder)}, and no variable has that name.`;
  const hint = lacksImport ? ' It may belong to an import that failed.' : '';
  return `${wanted ? `The ${wanted} ${name}` : name} is not declared.${hint}`;
}
