import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readQuery } from '../oracle/files.js';
import { forAll, TEST_OPTIONS } from './campaign.js';
import {
  compareFramedVerdicts,
  compareListings,
  compareOpenVerdicts,
  compareSimplifications,
  compareVerdicts,
  countVerdict,
  unknownRate,
} from './comparisons.js';
import { frames, withFrame } from './frames.js';
import { randomQueries, type RandomQuery } from './queries.js';
import { LARGE, SMALL } from './sketches.js';
import { tangledQueries } from './tangled.js';

const smallQueries = fc.oneof(randomQueries(SMALL), tangledQueries);

const boxed = (random: RandomQuery) => random.boxed;
const open = (random: RandomQuery) => random.open;

test('about half of the random queries are valid, and few of them vacuously', TEST_OPTIONS, () => {
  const tally = forAll(randomQueries(SMALL), 150, boxed, countVerdict);
  const [valid, invalid, vacuous] = ['valid', 'invalid', 'vacuous'].map((label) => tally.of(label));
  expect(Math.min(valid, invalid) / (valid + invalid)).toBeGreaterThan(0.35);
  expect(vacuous / (valid + invalid + vacuous)).toBeLessThan(0.25);
});

test('both engines, with and without their simplifications, give the verdicts of the oracle', TEST_OPTIONS, () => {
  const tally = forAll(randomQueries(SMALL), 50, boxed, compareVerdicts);
  console.log(`Bounded queries: ${unknownRate(tally)}`);
});

test('they do so on tangled queries too', TEST_OPTIONS, () => {
  const tally = forAll(tangledQueries, 100, boxed, compareVerdicts);
  console.log(`Tangled queries: ${unknownRate(tally)}`);
  expect(Math.min(tally.of('valid'), tally.of('invalid'), tally.of('vacuous'))).toBeGreaterThan(15);
});

test('they agree on unbounded queries, and miss no model that the oracle finds', TEST_OPTIONS, () => {
  const tally = forAll(smallQueries, 40, open, compareOpenVerdicts);
  console.log(`Unbounded queries: ${unknownRate(tally)}`);
});

test('they list the preorders of the oracle, and their derivations fail where those do', TEST_OPTIONS, () => {
  const tally = forAll(smallQueries, 30, boxed, compareListings);
  console.log(`Preorders: ${unknownRate(tally)}`);
  expect(tally.of('some fail')).toBeGreaterThan(0);
});

test('the simplifications keep the verdicts of queries with 10 to 30 atoms', TEST_OPTIONS, () => {
  const large = randomQueries(LARGE).filter((random) => {
    const { length } = readQuery(random.open).query.antecedent.atoms;
    return 10 <= length && length <= 30;
  });
  const tally = forAll(large, 12, open, compareSimplifications);
  console.log(`Large queries: ${unknownRate(tally)}`);
  expect(Math.min(tally.of('valid'), tally.of('invalid'))).toBeGreaterThan(0);
});

test('a frame of over 40 atoms changes no verdict', TEST_OPTIONS, () => {
  const framed = fc
    .tuple(smallQueries, frames)
    .map(([random, frame]) => ({ random, text: withFrame(random.boxed, frame) }));
  const tally = forAll(
    framed,
    10,
    ({ text }) => text,
    ({ random, text }, tally) => compareFramedVerdicts(random, text, tally),
  );
  console.log(`Framed queries: ${unknownRate(tally)}`);
});
