// Divisors, shifts and masks that keep a term from being linear, or from having a value. `text` is their declaration.

import { error, quote, type Finding } from '../base/finding.js';
import type { Term } from '../generated/ast.js';
import { spanOf, textOf } from '../parser/nodes.js';

export function variableOperand(operator: string, operand: Term, text: string): Finding {
  const wanted = operand.$container.$type === 'Product' ? 'divides by a positive constant' : 'shifts by a constant';
  const message = `\`${operator}\` ${wanted}, and ${quote(textOf(operand, text))} is not constant.`;
  return error('non-linear-term', spanOf(operand), message);
}

export function variableMask(operator: string, first: Term, second: Term, text: string): Finding {
  const both = `${quote(textOf(first, text))} and ${quote(textOf(second, text))}`;
  const message = `\`${operator}\` needs a constant on one side, and both ${both} are variable.`;
  return error('non-linear-term', spanOf(second), message);
}

export function nonPositiveDivisor(operator: string, divisor: Term, value: bigint, text: string): Finding {
  const fault = value === 0n ? 'zero' : 'negative';
  const message = `\`${operator}\` divides by a positive constant, and ${quote(textOf(divisor, text))} is ${fault}.`;
  return error('bad-divisor', spanOf(divisor), message);
}

export function negativeShift(operator: string, amount: Term, text: string): Finding {
  const message = `\`${operator}\` shifts by 0 or more bits, and ${quote(textOf(amount, text))} is negative.`;
  return error('bad-shift', spanOf(amount), message);
}
