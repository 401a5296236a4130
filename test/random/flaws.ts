// Small random entailments that are right where `e` is 0, and have one flaw where it is 1. An engine that overlooks one
// kind of fault gets most invalid queries right, as they have several, or one in their least model. These have neither.

import fc from 'fast-check';
import { callList, declareList, PLAIN_SPELLING } from './declarations.js';
import { PAPER_LAYOUT, stateRuleOf, type Layout } from './layouts.js';
import type { RandomQuery } from './queries.js';
import { STATE_RULES } from './states.js';

/** A list with a flag, for each way to hand on a state. */
export const STATEFUL_LAYOUTS = STATE_RULES.map((_, state): Layout => ({ ...PAPER_LAYOUT, flagCell: 'after', state }));

const LINKED = `pred sized(x, left, y, last) {
  x == y && left == last : emp | exists z. x |-> z - x * x + 1 |-> left * blk(x + 2, z) * sized(z, z - x, y, last)
}
pred spanned(x, left, y, last) {
  x == y && left == last : emp | exists z. x |-> z - x * x + 1 |-> left * span(x + 2, z) * spanned(z, z - x, y, last)
}
`;

/** For a list whose usual state allows more than its other one. */
function flawsOf(layout: Layout, number: number): [constraint: string, given: string, wanted: string][] {
  const [usual, other] = stateRuleOf(layout)!.values;
  const slipped = `${usual} + (${other - usual}) * e`;
  const list = (start: string, from: number | string, end: string, to: number | string, bound = 'inf') =>
    callList('list', layout, PLAIN_SPELLING, {
      start,
      from: `${from}`,
      end,
      to: `${to}`,
      bound,
      kind: '',
      usedBound: '',
    });
  return [
    ['a < b', list('a', usual, 'b', 's'), list('a', slipped, 'b', 's')],
    ['a < b', list('a', usual, 'b', 's'), list('a', usual, 'b', 's + e')],
    ['a < c', `${list('a', 's', 'c', slipped)} * ${list('c', usual, 'b', 't')}`, list('a', 's', 'b', 't')],
    ['a < b', list('a', usual, 'b', 's', `${3 + number}`), list('a', usual, 'b', 's', `${3 + number} - e`)],
    ['a < c', `hls(a, c) * c |-> b - c + (${number} * e) * blk(c + 1, b)`, 'hls(a, b)'],
    ['b == 4 && a <= 2 + 2 * e', `hls(a, b; ${1 + number})`, 'blk(a, b)'],
    [`a + ${number} <= b + 9 * e`, 'hls(a, b)', `exists m. m == b - a - ${number} : hls(a, b)`],
    ['a < b', 'a |-> e * hls(a + 1, b)', 'a |-> 0 * span(a + 1, b)'],
    [`b <= c + ${1 + number} * e`, 'hls(a, c) * hls(c, b)', 'span(a, c)'],
    ['c < b', `sized(a, ${number}, c, s) * sized(c, s + e, b, t)`, `sized(a, ${number}, b, t)`],
    ['a < b', `sized(a, ${number}, b, s)`, `spanned(a, ${number} + e, b, s)`],
  ];
}

/** One query with each flaw, and the same without it. */
export const flawedQueries: fc.Arbitrary<RandomQuery[]> = fc
  .tuple(fc.constantFrom(...STATEFUL_LAYOUTS.slice(0, 5)), fc.integer({ min: 1, max: 3 }))
  .map(([layout, number]) =>
    flawsOf(layout, number).flatMap(([constraint, given, wanted]) =>
      [1, 0].map((most) => {
        const file = (box: string) =>
          `${declareList('list', layout, PLAIN_SPELLING)}${LINKED}var a, b, c, e, s, t\n` +
          `entail { ${box}e <= ${most} && ${constraint} : ${given} |= ${wanted} }\n`;
        return { open: file(''), boxed: file('a <= 1 && '), limit: 9, isDecidable: true };
      }),
    ),
  );
