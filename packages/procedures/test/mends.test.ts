import { expect, test } from 'vitest';
import { printConstraint } from '#logic';
import { decide } from '../../solver/src/engine.js';
import { mendProcedure } from '../../solver/src/repair/mend-procedure.js';
import { Questions } from '../../solver/src/repair/questions.js';
import { statesBefore } from '../src/index.js';
import { PATIENT, programOf, verified, z3 } from './harness.js';

async function mendsOf(source) {
  const program = programOf(source);
  // They report no time spent, so that no result depends on the machine.
  const questions = new Questions(async (query) => ({ ...decide(query, PATIENT, z3), ms: 0 }), PATIENT.timeoutMs);
  const verifier = {
    verify: async (mended) => ({ ...verified(mended, { withoutRuns: true }), ms: 0 }),
    statesBefore: async (given, site) => statesBefore(given, site, PATIENT, z3),
  };
  const mends = await mendProcedure(program, verified(program).failures, verifier, questions);
  return mends.map(({ loop, assumptions }) => {
    return `${loop === undefined ? 'requires' : 'invariant'} ${assumptions.map(printConstraint).join(' && ')}`;
  });
}

test.each([
  ['requires b + 2 <= e', 'proc create() requires blk(b, e) ensures hls(b, e) { *b = e - b; }'],
  [
    'requires 2 <= n - p - want',
    `proc split(p, want) forall n requires 2 <= want : chunk(p, n) ensures chunk(p, p + want) * chunk(p + want, n) {
       let rest = *p - want; *p = want; p[want] = rest;
     }`,
  ],
  [
    'requires b + 2 <= e',
    'proc guarded() requires 0 < b : blk(b, e) ensures hls(b, e) { if (b == 0) return; *b = e - b; }',
  ],
  [
    'invariant i <= n',
    `proc guarded(n) ensures result == n {
       let i = 0;
       while (i < n) invariant emp { i += 1; }
       if (i > n) return 0;
       return i;
     }`,
  ],
  [
    'requires 0 < b',
    `proc search(want) requires hls(b, e) ensures result == 0 : hls(b, e; want) | 0 < result : hls(b, e) {
       let t = b;
       while (t < e) invariant hls(b, t; want) * hls(t, e) { if (*t > want) return t; t += *t; }
     }`,
  ],
  [
    'invariant t <= a',
    `proc find(a) requires b <= a < e : hls(b, e) ensures result <= a : hls(b, e) {
       let t = b;
       while (t + *t <= a) invariant t < e : hls(b, t) * hls(t, e) { t += *t; }
       return t;
     }`,
  ],
  [
    'invariant b <= i',
    `proc clear() requires blk(b, e) ensures blk(b, e) {
       let i = b;
       while (i < e) invariant blk(b, e) { *i = 0; i += 1; }
     }`,
  ],
  [
    'invariant i <= n',
    'proc count(n) ensures result == n { let i = 0; while (i < n) invariant emp { i += 1; } return i; }',
  ],
])('it offers %s', async (mend, source) => {
  expect(await mendsOf(source)).toEqual([mend]);
});

test.each([
  ['a leak', 'proc leak(p) requires p |-> 0 { }'],
  ['a branch that is wrong', 'proc f(n) ensures result == 1 { if (n == 3) return 2; return 1; }'],
  [
    'a name that an existential hides',
    'proc f(n) requires exists n. b |-> n ensures b |-> result { *b = 1; return n; }',
  ],
])('it offers nothing for %s', async (_, source) => {
  expect(await mendsOf(source)).toEqual([]);
});
