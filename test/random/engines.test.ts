import { expect, test } from 'vitest';
import { readQuery } from '../oracle/files.js';
import { forAll, TEST_OPTIONS, type Tally } from './campaign.js';
import {
  compareListings,
  compareOpenVerdicts,
  compareSimplifications,
  compareVerdicts,
  unknownRate,
} from './comparisons.js';
import { randomQueries, type RandomQuery } from './queries.js';
import { LARGE, SMALL } from './sketches.js';

const boxed = (random: RandomQuery) => random.boxed;
const open = (random: RandomQuery) => random.open;

function expectAboutHalfValid(tally: Tally) {
  const all = tally.of('valid') + tally.of('invalid') + tally.of('vacuous');
  expect(tally.of('valid') / all).toBeGreaterThan(0.3);
  expect(tally.of('invalid') / all).toBeGreaterThan(0.3);
}

test('both engines, with and without their simplifications, give the verdicts of the oracle', TEST_OPTIONS, () => {
  const tally = forAll(randomQueries(SMALL), 100, boxed, compareVerdicts);
  console.log(`Bounded queries: ${unknownRate(tally)}`);
  expectAboutHalfValid(tally);
});

test('they agree on unbounded queries, and miss no model that the oracle finds', TEST_OPTIONS, () => {
  const tally = forAll(randomQueries(SMALL), 50, open, compareOpenVerdicts);
  console.log(`Unbounded queries: ${unknownRate(tally)}`);
});

test('they list the preorders of the oracle, and their derivations fail where those do', TEST_OPTIONS, () => {
  const tally = forAll(randomQueries(SMALL), 30, boxed, compareListings);
  console.log(`Preorders: ${unknownRate(tally)}`);
  expect(tally.of('some fail')).toBeGreaterThan(0);
});

test('the simplifications keep the verdicts of queries with 10 to 30 atoms', TEST_OPTIONS, () => {
  const large = randomQueries(LARGE).filter((random) => {
    const { length } = readQuery(random.open).query.antecedent.atoms;
    return 10 <= length && length <= 30;
  });
  const tally = forAll(large, 20, open, compareSimplifications);
  console.log(`Large queries: ${unknownRate(tally)}`);
  expect(Math.min(tally.of('valid'), tally.of('invalid'))).toBeGreaterThan(0);
});
