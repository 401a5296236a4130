// Random queries whose consequent walks off the antecedent's own chunks: it starts inside one, and takes other cells for sizes.

import fc from 'fast-check';
import { weighted } from './choices.js';
import type { RandomQuery } from './queries.js';

const choices = fc.record({
  size: fc.integer({ min: 3, max: 4 }),
  /** The antecedent's chunks go round these kinds. The second cell of each leads so many chunks on, give or take a cell. */
  kinds: fc.array(fc.tuple(weighted({ 1: 5, 2: 2, 3: 1 }), weighted({ 0: 20, 1: 1, '-1': 1 })), {
    minLength: 1,
    maxLength: 3,
  }),
  reader: weighted({ plain: 3, footed: 2, 'second cell': 2, 'own chunks': 3 }),
  /** In chunks. */
  length: fc.integer({ min: 1, max: 3 }),
  extent: weighted({ exactly: 6, 'at most': 1, 'a multiple': 1 }),
});

export const strayingQueries: fc.Arbitrary<RandomQuery> = choices.map(({ size, kinds, reader, length, extent }) => {
  const cases = kinds.map(([chunks, slip], state) => {
    return `s == ${state} && c == ${size * Number(chunks) + Number(slip)} && n == ${(state + 1) % kinds.length}`;
  });
  const atoms = {
    plain: 'x |-> z - x * blk(x + 1, z)',
    footed: `x |-> z - x * blk(x + 1, z - 1) * z - 1 |-> ${size}`,
    // For comparison, this one stays on them.
    'own chunks': 'x |-> z - x * blk(x + 1, z)',
    'second cell': 'blk(x, x + 1) * x + 1 |-> z - x * blk(x + 2, z)',
  }[reader];
  const cells = size * length;
  const assumption = { exactly: `b == ${cells}`, 'at most': `b <= ${cells}`, 'a multiple': `b % ${cells} == 0` }[
    extent
  ];
  const wanted = ['second cell', 'own chunks'].includes(reader)
    ? 'right(0, b) * blk(b, b + 1)'
    : 'blk(0, 1) * right(1, b + 1)';
  const text = `pred left(x, s, y) {
  x == y : emp
  | exists c, n. ${cases.join(' || ')} : x |-> ${size} * x + 1 |-> c * blk(x + 2, x + ${size}) * left(x + ${size}, n, y)
}
pred right(x, y) { x == y : emp | exists z. ${atoms} * right(z, y) }
var b
entail {
  ${assumption} : left(0, 0, b) * b |-> ${size}
  |= ${wanted}
}
`;
  return { boxed: text, open: text, limit: 4 * size + 1, isDecidable: false };
});
