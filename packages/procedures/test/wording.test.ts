// What is known before a statement reads as the user would write it.

import { expect, test } from 'vitest';
import { mainOf, printRemainder } from '#logic';
import { statesBefore } from '../src/index.js';
import { PATIENT, programOf, z3 } from './harness.js';

const TAGS = `const USED = 1
  const LEAST = 4
  fun padded(n) = (n + 3) & ~1
  pred tagged(p, z, u) { u <= USED && (z - p) % 2 == 0 : p |-> z - p + u * blk(p + 1, z) }
  pred chunks(x, before, y, last; most) {
    x == y && before == last : emp
    | exists z, u. u == USED || before == USED && z - x <= most : tagged(x, z, u) * chunks(z, u, y, last; most)
  }`;

/** Before the last statement of the body. */
function known(procedure) {
  const program = programOf(`${TAGS}\n${procedure}`);
  return statesBefore(program, mainOf(program).body.at(-1).site, PATIENT, z3).states.map(printRemainder);
}

test.each([
  ['a constant in a test', 'proc f(n) { if (n < LEAST) return; return; }', 'n >= LEAST : emp'],
  ['a constant in a value', 'proc f(n) { let m = n + LEAST; return; }', 'm == n + LEAST : emp'],
  ['a multiple of a constant', 'proc f(n) { let m = n * LEAST; return; }', 'm == n * LEAST : emp'],
  [
    'a call that keeps its mask, and the local that has its value',
    'proc f(p, n) requires blk(p, p + 1) { let want = padded(n); *p = want; return; }',
    'want == padded(n) : p |-> want',
  ],
  [
    'the name of an existential',
    'proc f() requires exists flag. chunks(b, USED, e, flag) { return; }',
    'exists flag. chunks(b, USED, e, flag)',
  ],
  [
    'a flag that a cut has found',
    'proc f() requires b < e : chunks(b, USED, e, 0) { if (*b % 2 == 0) return; return; }',
    'exists z. tagged(b, z, USED) * chunks(z, USED, e, 0)',
  ],
  ['a constraint that a later one implies', 'proc f(n) requires 0 < n { if (n < 9) return; return; }', 'n >= 9 : emp'],
])('%s', (_, procedure, state) => expect(known(procedure)).toEqual([state]));
