// A predicate in a term, or a function as an atom. The two are written alike, so only their declarations tell.

import { error, quote, type Finding } from '../base/finding.js';
import type { Application, Call, Term } from '../generated/ast.js';
import { insteadOfColon } from '../mistakes/missing-colon.js';
import { joinedBy } from '../mistakes/wrong-separator.js';
import { operatorToken, spanOf } from '../parser/nodes.js';

export function functionAsAtom({ callee }: Call): Finding {
  const message = `${quote(callee.name)} is a function, so it gives a number and is no atom. Compare it, or use it beside \`|->\`, where a product takes parentheses.`;
  return error('misplaced-call', spanOf(callee), message);
}

/** `text` is the declaration. `x < y * hls(x, y)` parses as a product, but has its `:` wrong. */
export function predicateInTerm(call: Application, text: string): Finding {
  const { callee, $container: row } = call;
  const problem = `${quote(callee.name)} is a predicate, so it cannot stand in a term.`;
  if (row.$type !== 'Product' && row.$type !== 'Bitwise') return error('misplaced-call', spanOf(callee), problem);
  let side: Term = row;
  while ('operators' in side.$container) side = side.$container;
  const chain = side.$container.$type === 'Chain' ? side.$container : undefined;
  const index = row.operands.indexOf(call);
  const operator = index > 0 ? operatorToken(row, index - 1, text) : undefined;
  if (operator?.kind === '*' || operator?.kind === '&') {
    if (chain?.operands.at(-1) === side) return insteadOfColon(operator);
    if (side.$containerProperty === 'value' && side.$container.$type === 'PointsTo')
      return joinedBy('Atoms', '*', operator);
  }
  const advice = chain ? ' A formula has all its constraints first, then one `:`, and then its atoms.' : '';
  return error('misplaced-call', spanOf(callee), problem + advice);
}
