// `a < b * c < d` parses as one chain with a product in the middle, but may be meant as `a < b && c < d`.

import type { Finding } from '../base/finding.js';
import type { Chain, Product } from '../generated/ast.js';
import { joinedBy } from '../mistakes/wrong-separator.js';
import { spanOf } from '../parser/nodes.js';
import { tokeniseCode } from '../parser/scanner.js';

/** The error for a product that is not linear, if its `*` stands between two comparisons. */
export function starBetweenConstraints(product: Product, operator: number, text: string): Finding | undefined {
  if (!enclosingChain(product) || product.operators[operator] !== '*') return undefined;
  const from = spanOf(product.operands[operator]!).end;
  const [star] = tokeniseCode(text.slice(from, spanOf(product.operands[operator + 1]!).start));
  return joinedBy('Constraints', '&&', { text: star!.text, start: from + star!.start, end: from + star!.end });
}

/** The warning for a linear product in the middle of a chain that hardly makes sense as one. */
export function checkStarInChain(product: Product, text: string): Finding | undefined {
  const chain = enclosingChain(product);
  if (!chain) return undefined;
  const directions = new Set(chain.relations.map((relation) => relation[0]));
  const trivial = product.operands.some((factor) => factor.$type === 'Numeral' && /^[01]$/.test(factor.digits));
  const ordered = directions.has('<') !== directions.has('>') && !directions.has('!');
  const finding = trivial || !ordered ? starBetweenConstraints(product, 0, text) : undefined;
  const message =
    'This `*` multiplies, within one chain of comparisons. Write `&&` to join two constraints, or put the product in parentheses.';
  return finding && { ...finding, severity: 'warning', message };
}

function enclosingChain(product: Product): Chain | undefined {
  const operand = product.$container.$type === 'Sum' ? product.$container : product;
  const chain = operand.$container;
  return chain.$type === 'Chain' && chain.operands[0] !== operand && chain.operands.at(-1) !== operand
    ? chain
    : undefined;
}
