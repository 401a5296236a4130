// A rough execution must keep every model of each branch that it joins.

import { expect, test } from 'vitest';
import { isProvedRoughly, programOf } from './harness.js';

const LISTS = `
  pred flagged(x, y) { x == y : emp | exists z. x |-> z - x * x + 1 |-> 1 * span(x + 2, z) * flagged(z, y) }
  pred plain(x, y) { x == y : emp | exists z. chunk(x, z) * plain(z, y) }
  pred counted(x, from, y, to) { x == y && from == to : emp | exists z. chunk(x, z) * counted(z, from + 1, y, to) }`;

// prettier-ignore
test.each([
  ['a bound', 'hls(b, e; 2)', 'hls(b, e; 3)', 'hls(b, e; 3)'],
  ['a bound that is absent', 'hls(b, e; 2)', 'hls(b, e)', 'hls(b, e)'],
  ['a list', 'flagged(b, e)', 'plain(b, e)', 'plain(b, e)'],
  ['what a list is handed', 'counted(b, 1, e, 3)', 'counted(b, 2, e, 3)', 'exists n. counted(b, n, e, 3)'],
  ['what a list hands on', 'counted(b, 1, e, 3)', 'counted(b, 1, e, 4)', 'exists n. counted(b, 1, e, n)'],
  ['whether a block is empty', 'blk(b, e)', 'span(b, e)', 'span(b, e)'],
  ['a cell', 'b |-> 1', 'blk(b, b + 1)', 'blk(b, b + 1)'],
  ['a value', 'b |-> 1', 'b |-> 2', 'exists v. 1 <= v <= 2 : b |-> v'],
])('branches that differ in %s', (_, one, other, both) => {
  const proves = (first, second, wanted) =>
    isProvedRoughly(
      programOf(`${LISTS} proc first() ensures ${first} proc second() ensures ${second}
        proc f(x) ensures ${wanted} { if (x == 0) first(); else second(); }`),
    );
  for (const [first, second] of [[one, other], [other, one]])
    expect([proves(first, second, one), proves(first, second, both)]).toEqual([false, true]);
});
