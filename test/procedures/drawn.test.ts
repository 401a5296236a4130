// Drawn procedures, each with a claim about one of its own runs.

import fc from 'fast-check';
import { test } from 'vitest';
import { forAll, TEST_OPTIONS } from '../random/campaign.js';
import { CRAMPED, CROWDED, JOINED, LISTS, NESTED, RECURSIVE, SHADOWING, STRAIGHT } from './drawn.js';
import { judge, judgeStatesBefore } from './judge.js';
import { entryStates, run } from './oracle.js';
import { ownName, Source } from './source.js';

/**
 * One claim denies a run that the oracle has made, so it is `valid` only if the verifier has lost that run. The others say
 * what that run returns, or next to nothing.
 */
function withClaim({ sketch: { before, after }, claim, index }) {
  const plain = new Source(`${before}0 <= result${after}`);
  const states = entryStates(plain, 'f');
  const state = states[index % states.length];
  const outcome = state && run(plain, 'f', state);
  if (claim === 'none' || outcome?.kind !== 'returns') return plain;
  const differs = ['p', 'q', 'x', 'y', 'u', 'v'].map((name) => `${name} != ${state.stack.get(ownName(name))}`);
  return new Source(`${before}(${differs.join(' || ')} || result ${claim} ${outcome.result})${after}`);
}

function demand(tally, least) {
  for (const [label, count] of Object.entries(least)) tally.demand(label, count);
}

test.each([
  ['assignments and calls', STRAIGHT, 20, { 'valid and run': 4, 'fails when run': 4, covered: 50 }],
  ['nested statements', NESTED, 24, { 'valid and run': 3, 'fails when run': 5, covered: 50 }],
  ['shadowed names', SHADOWING, 12, { 'valid and run': 2, 'fails when run': 2 }],
  ['joined states', JOINED, 14, { 'valid and run': 4, 'fails when run': 1, unreachable: 1 }],
  ['crowded states', CROWDED, 16, { 'proved roughly': 2, 'fails when run': 2 }],
  ['lists', LISTS, 10, { 'valid and run': 1, 'fails when run': 2 }],
])('%s', TEST_OPTIONS, (_, sketches, runs, least) => {
  const inputs = fc.record({
    sketch: sketches,
    claim: fc.constantFrom('none', 'none', '==', '!='),
    index: fc.nat(999),
  });
  const check = (input, tally) => {
    const source = withClaim(input);
    judge(source, 'f', tally);
    if (sketches !== SHADOWING && sketches !== CROWDED && input.claim === 'none')
      judgeStatesBefore(source, 'f', input.index, tally);
  };
  demand(
    forAll(inputs, runs, (input) => withClaim(input).text, check),
    least,
  );
});

test('recursion', TEST_OPTIONS, () => {
  const tally = forAll(RECURSIVE, 20, String, (text, seen) => void judge(new Source(text), 'f', seen));
  demand(tally, { 'valid and run': 4, 'fails when run': 3 });
});

test('what is vacuous has no state', TEST_OPTIONS, () => {
  const tally = forAll(CRAMPED, 24, String, (text, seen) => void judge(new Source(text), 'f', seen));
  demand(tally, { vacuous: 4, 'fails when run': 4 });
});
