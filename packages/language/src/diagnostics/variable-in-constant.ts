import { error, quote, type Finding } from '../base/finding.js';
import type { Reference } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';

export function variableInConstant(reference: Reference): Finding {
  const message = `${quote(reference.name)} is a variable, and a constant is made of numbers and other constants.`;
  return error('variable-in-constant', spanOf(reference), message);
}

export function variableThroughFunction(callee: Reference, variable: string): Finding {
  const use = `${quote(callee.name)} uses the variable ${quote(variable)}`;
  return error(
    'variable-in-constant',
    spanOf(callee),
    `${use}, and a constant is made of numbers and other constants.`,
  );
}
