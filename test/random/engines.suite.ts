import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readQuery } from '../oracle/files.js';
import { stories } from './allocators/stories.js';
import { branchingQueries } from './branching.js';
import { forAll, TEST_OPTIONS, type Tally } from './campaign.js';
import { agreedProof, compareListings, compareVerdicts } from './comparisons.js';
import { demandAnswers, DIRECT, ENGINES, UNSIMPLIFIED, type Engine } from './engines.js';
import { checkEvidence } from './evidence.js';
import { flawedQueries } from './flaws.js';
import { frames, withFrame } from './frames.js';
import { randomQueries, type RandomQuery } from './queries.js';
import { LARGE, SMALL } from './sketches.js';
import { strayingQueries } from './strays.js';
import { tangledQueries } from './tangled.js';

const smallQueries = fc.oneof(randomQueries(SMALL), tangledQueries);

/** Each engine must find an eighth of the queries valid and an eighth invalid, and the oracle must confirm a tenth as valid. */
function compare(
  queries: fc.Arbitrary<RandomQuery>,
  runs: number,
  form: 'boxed' | 'open',
  engines: readonly Engine[],
): Tally {
  const tally = forAll(
    queries,
    runs,
    (random) => random[form],
    (random, tally) => void compareVerdicts(random, random[form], engines, tally),
  );
  demandAnswers(tally, engines, { valid: runs / 8, invalid: runs / 8 });
  tally.demand('confirmed', runs / 10);
  return tally;
}

function expectHalfValid(tally: Tally): void {
  const [valid, invalid, vacuous] = ['valid', 'invalid', 'vacuous'].map((label) => tally.of(label));
  expect(Math.min(valid, invalid) / (valid + invalid), `${tally}`).toBeGreaterThan(0.33);
  expect(vacuous / (valid + invalid + vacuous), `${tally}`).toBeLessThan(0.25);
}

test('both engines, with and without their simplifications, give the verdicts of the oracle', TEST_OPTIONS, () => {
  compare(randomQueries(SMALL), 8, 'boxed', ENGINES);
});

test('they do so on tangled queries', TEST_OPTIONS, () => {
  compare(tangledQueries, 24, 'boxed', ENGINES).demand('vacuous', 5);
});

test('they do so on unbounded queries', TEST_OPTIONS, () => {
  compare(smallQueries, 10, 'open', ENGINES);
});

test('the direct engine does so on many more, about half of them valid', TEST_OPTIONS, () => {
  expectHalfValid(compare(randomQueries(SMALL), 50, 'open', [DIRECT]));
});

test('one flaw is enough to make a query invalid', TEST_OPTIONS, () => {
  const engines = [DIRECT, UNSIMPLIFIED];
  const tally = forAll(
    flawedQueries,
    1,
    (some) => some.map(({ open }) => open).join('\n'),
    (some, tally) => some.forEach((random) => compareVerdicts(random, random.open, engines, tally)),
  );
  demandAnswers(tally, [DIRECT], { valid: 11, invalid: 11 });
  demandAnswers(tally, [UNSIMPLIFIED], { valid: 5, invalid: 5 });
});

test("walks off a list's own chunks have the verdicts of the oracle", TEST_OPTIONS, () => {
  compare(strayingQueries, 12, 'open', [DIRECT, UNSIMPLIFIED]);
});

test('so have bit operations, alternatives, `true` and free existentials', TEST_OPTIONS, () => {
  expectHalfValid(compare(branchingQueries, 150, 'open', [DIRECT]));
});

test('so have lists with several rules, links and totals', TEST_OPTIONS, () => {
  expectHalfValid(compare(stories, 60, 'open', [DIRECT]));
});

test("Z3's arithmetic gives those verdicts too", TEST_OPTIONS, () => {
  compare(fc.oneof(branchingQueries, stories), 10, 'open', [DIRECT, UNSIMPLIFIED]);
});

test('frames and the terms for existentials are true', TEST_OPTIONS, () => {
  const hasEvidence = ({ open }: RandomQuery) => /true|exists/.test(open.split('|=')[1]);
  const tally = forAll(
    fc.oneof(branchingQueries, stories).filter(hasEvidence),
    40,
    ({ boxed }) => boxed,
    (random, tally) => {
      const valid = agreedProof(readQuery(random.boxed), [DIRECT], random, tally);
      if (valid) checkEvidence(valid, random, tally);
    },
  );
  for (const label of ['confirmed frames', 'confirmed instances']) tally.demand(label, 3);
});

test('the engines list the preorders of the oracle, and derivations fail where those do', TEST_OPTIONS, () => {
  const tally = forAll(smallQueries, 10, ({ boxed }) => boxed, compareListings);
  demandAnswers(tally, ENGINES, { valid: 2, invalid: 2 });
  for (const label of ['some fail', 'derivations that hold', 'derivations that fail']) tally.demand(label, 1);
});

test('the simplifications keep the verdicts of queries with 10 to 30 atoms', TEST_OPTIONS, () => {
  const large = randomQueries(LARGE).filter((random) => {
    const { length } = readQuery(random.open).query.antecedent.atoms;
    return 10 <= length && length <= 30;
  });
  const engines = [DIRECT, UNSIMPLIFIED];
  const tally = forAll(
    large,
    6,
    ({ open }) => open,
    (random, tally) => void agreedProof(readQuery(random.open), engines, random, tally),
  );
  demandAnswers(tally, engines, { valid: 1, invalid: 1 });
});

test('a frame of over 40 atoms changes no verdict', TEST_OPTIONS, () => {
  const isSpatial = ({ boxed }: RandomQuery) => {
    const { antecedents, consequents } = readQuery(boxed).written;
    return antecedents[0].atoms !== undefined && consequents![0].atoms !== undefined;
  };
  const framed = fc
    .tuple(smallQueries.filter(isSpatial), frames)
    .map(([random, frame]) => ({ random, text: withFrame(random.boxed, frame) }));
  const engines = [DIRECT];
  const tally = forAll(
    framed,
    8,
    ({ text }) => text,
    ({ random, text }, tally) => void compareVerdicts(random, text, engines, tally),
  );
  demandAnswers(tally, engines, { valid: 1, invalid: 1 });
});
