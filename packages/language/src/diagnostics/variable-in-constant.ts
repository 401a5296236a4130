import { error, quote, type Finding } from '../base/finding.js';
import type { Reference } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';

export function variableInConstant(reference: Reference): Finding {
  const message = `${quote(reference.name)} is a variable, and a constant is made of numbers and other constants.`;
  return error('variable-in-constant', spanOf(reference), message);
}
