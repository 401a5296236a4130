// `a < b * c < d` parses as one chain with a product in the middle, but may be meant as `a < b && c < d`. The same goes
// for `&`, and for a `|` that is meant as `||`. `text` is the declaration.

import type { Finding } from '../base/finding.js';
import type { Bitwise, Chain, Product, Term } from '../generated/ast.js';
import { joinedBy } from '../mistakes/wrong-separator.js';
import { operatorToken } from '../parser/nodes.js';

const LOOK_ALIKES: Partial<Record<string, { meant: string; does: string; makes: string }>> = {
  '*': { meant: '&&', does: 'multiplies', makes: 'product' },
  '&': { meant: '&&', does: 'works on bits', makes: 'term' },
  '|': { meant: '||', does: 'works on bits', makes: 'term' },
};

/** The error for a term that is not linear, if its operator with this index stands between two comparisons. */
export function operatorBetweenConstraints(row: Product | Bitwise, index: number, text: string): Finding | undefined {
  const lookAlike = LOOK_ALIKES[row.operators[index]!];
  if (!lookAlike || !enclosingChain(row)) return undefined;
  return joinedBy('Constraints', lookAlike.meant, operatorToken(row, index, text));
}

/** The warning for a linear term in the middle of a chain that hardly makes sense as one. */
export function checkOperatorInChain(row: Product | Bitwise, text: string): Finding | undefined {
  const chain = enclosingChain(row);
  if (!chain) return undefined;
  const directions = new Set(chain.relations.map((relation) => relation[0]));
  const ordered = directions.has('<') !== directions.has('>') && !directions.has('!');
  const finding = isUnusual(row) || !ordered ? operatorBetweenConstraints(row, 0, text) : undefined;
  if (!finding) return undefined;
  const { meant, does, makes } = LOOK_ALIKES[row.operators[0]!]!;
  const advice = `Write \`${meant}\` to join two constraints, or put the ${makes} in parentheses.`;
  const message = `This \`${row.operators[0]}\` ${does}, within one chain of comparisons. ${advice}`;
  return { ...finding, severity: 'warning', message };
}

/** People seldom multiply by 0 or 1, mask with 0, or write a mask before its operand. */
function isUnusual({ $type, operands }: Product | Bitwise): boolean {
  const numerals = operands.map((operand) => (operand.$type === 'Numeral' ? operand.digits : undefined));
  return numerals.includes('0') || ($type === 'Product' ? numerals.includes('1') : numerals[0] !== undefined);
}

function enclosingChain(row: Term): Chain | undefined {
  const around = row.$container;
  if (around.$type === 'Sum') return enclosingChain(around);
  return around.$type === 'Chain' && around.operands[0] !== row && around.operands.at(-1) !== row ? around : undefined;
}
