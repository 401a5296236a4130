// Compares the engines with the oracle on one query. A disagreement throws.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { endOf, printOrder, sameTerm, startOf, type Entailment, type Model, type Order, type Outcome } from '#logic';
import { DEFAULT_OPTIONS, type Options } from '../../packages/solver/src/api.js';
import { continueListing, decide, explain, loadZ3 } from '../../packages/solver/src/engine.js';
import { readQuery, type ReadQuery } from '../oracle/files.js';
import { judge, listPreorders, orderKey, satisfies, TooLarge, type Bounds, type Judgement } from '../oracle/oracle.js';
import type { Tally } from './campaign.js';
import type { RandomQuery } from './queries.js';

export const z3 = await loadZ3();

/** A few random queries are hard. They run out of time, which is counted, so that the others get their turn. */
export const OPTIONS: Options = { ...DEFAULT_OPTIONS, timeoutMs: 1000 };

const ENGINES: Record<string, Options> = {
  'the unsimplified direct engine': { ...OPTIONS, simplify: false },
  'the direct engine': OPTIONS,
  'the unsimplified preorder engine': { ...OPTIONS, engine: 'preorders', simplify: false },
  'the preorder engine': { ...OPTIONS, engine: 'preorders' },
};

const MOST_PREORDERS = 24;
const MOST_EXPLAINED = 3;

/** Asks only the oracle. */
export function countVerdict(random: RandomQuery, tally: Tally): void {
  tally.add(labelOf(askOracle(judge, readQuery(random.boxed), random, tally)));
}

export function compareVerdicts(random: RandomQuery, tally: Tally): void {
  const read = readQuery(random.boxed);
  expectJudgement(askOracle(judge, read, random, tally), Object.entries(ENGINES), read, random, tally);
}

/** The open query has all the models of the boxed one. Beyond those, the engines can only be compared with each other. */
export function compareOpenVerdicts(random: RandomQuery, tally: Tally): void {
  const boxed = askOracle(judge, readQuery(random.boxed), random, tally);
  const agreed = agreedJudgement(Object.entries(ENGINES), random, tally);
  if (!agreed) return;
  assert.ok(agreed.satisfiable || !boxed.satisfiable, 'the engines find no model, and the oracle has one');
  assert.ok(!agreed.valid || boxed.valid, 'the engines find no counter-model, and the oracle has one');
}

/** For queries beyond the oracle's reach. */
export function compareSimplifications(random: RandomQuery, tally: Tally): void {
  const direct = Object.entries(ENGINES).filter(([, { engine }]) => engine === 'direct');
  agreedJudgement(direct, random, tally);
}

/** `framed` is the boxed query with a frame, so the oracle's verdict on the small one is its verdict too. */
export function compareFramedVerdicts(random: RandomQuery, framed: string, tally: Tally): void {
  const small = readQuery(random.boxed);
  fc.pre(small.written.antecedents[0].atoms !== undefined && small.written.consequents![0].atoms !== undefined);
  const simplified = Object.entries(ENGINES).filter(([, { simplify }]) => simplify);
  expectJudgement(askOracle(judge, small, random, tally), simplified, readQuery(framed), random, tally);
}

export function compareListings(random: RandomQuery, tally: Tally): void {
  const read = readQuery(random.boxed);
  const query = read.query as Entailment;
  const expected = askOracle(listPreorders, read, random, tally);
  fc.pre(expected !== undefined && expected.size <= MOST_PREORDERS);
  const failing = [...expected.values()].filter(Boolean).length;
  tally.add(failing === 0 ? 'none fail' : failing === expected.size ? 'all fail' : 'some fail');
  for (const [engine, options] of Object.entries(ENGINES)) {
    // In two instalments, as when a user asks for more.
    const first = continueListing(query, undefined, { limit: 2, sliceMs: Infinity }, options, z3);
    const listing = continueListing(query, first, { limit: MOST_PREORDERS + 1, sliceMs: Infinity }, options, z3);
    const outcomes = listing.preorders.map((one): Outcome =>
      one.verdict === 'valid' ? { ...one, vacuous: false } : one,
    );
    if (listing.stopped) outcomes.push(listing.stopped);
    if (!outcomes.every((outcome) => isAnswer(outcome, `the listing of ${engine}`, read, random, tally))) continue;

    const listed = listing.preorders.map(({ order, verdict }) => [keyOf(order, query), verdict === 'invalid'] as const);
    assert.deepEqual(listed.toSorted(), [...expected].sort(), `the preorders of ${engine}`);
    assert.ok(listing.complete && listing.allFailing, `${engine} does not say that its listing is complete`);
    assert.ok(
      listed.every(([, fails], index) => fails === index < failing),
      `${engine} must list failures first`,
    );
    if (options !== OPTIONS) continue;
    for (const { order } of [...listing.preorders.slice(0, 1), ...listing.preorders.slice(1 - MOST_EXPLAINED)]) {
      compareDerivation(order, expected.get(keyOf(order, query))!, read, random, tally);
    }
  }
}

/** The share of answers that were `unknown`, in words. */
export function unknownRate(tally: Tally): string {
  return `${((100 * tally.of('unknown')) / tally.of('answers')).toFixed(2)}% unknown, time-outs aside (${tally})`;
}

function compareDerivation(order: Order, fails: boolean, read: ReadQuery, random: RandomQuery, tally: Tally): void {
  const derivation = explain(read.query as Entailment, order, OPTIONS, z3);
  const subject = `the derivation under ${printOrder(order)}`;
  if ('verdict' in derivation) return void isAnswer(derivation, 'a derivation', read, random, tally);
  const outcomes = [derivation, ...derivation.matches].flatMap(({ obligations }) =>
    obligations.map(({ outcome }) => outcome),
  );
  if (outcomes.includes('unknown') && !random.readsSizeAlike) return;
  assert.ok(!outcomes.includes('unknown'), `${subject} leaves an obligation open`);
  assert.equal(outcomes.includes('fails'), fails, subject);
}

function expectJudgement(
  expected: Judgement,
  engines: [string, Options][],
  read: ReadQuery,
  random: RandomQuery,
  tally: Tally,
): void {
  tally.add(labelOf(expected));
  for (const [engine, options] of engines) {
    const result = decide(read.query, options, z3);
    if (isAnswer(result, engine, read, random, tally)) assert.deepEqual(judgementOf(result), expected, engine);
  }
}

function agreedJudgement(engines: [string, Options][], random: RandomQuery, tally: Tally): Judgement | undefined {
  const read = readQuery(random.open);
  let agreed: Judgement | undefined;
  for (const [engine, options] of engines) {
    const result = decide(read.query, options, z3);
    if (!isAnswer(result, engine, read, random, tally)) continue;
    assert.deepEqual(judgementOf(result), (agreed ??= judgementOf(result)), `${engine}, against the one before`);
  }
  if (agreed) tally.add(labelOf(agreed));
  return agreed;
}

/** Also has the oracle confirm a counter-model. */
function isAnswer(outcome: Outcome, engine: string, read: ReadQuery, random: RandomQuery, tally: Tally): boolean {
  tally.add('answers');
  if (outcome.verdict === 'unknown' && outcome.cause === 'timeout') {
    // That depends on the machine, so it is counted and is no failure.
    tally.add(`time-outs of ${engine}`);
  } else if (outcome.verdict === 'unknown') {
    assert.ok(outcome.cause === 'incomplete' && !random.readsSizeAlike, `${engine} gives up: ${outcome.reason}`);
    tally.add('unknown');
  } else if (outcome.verdict === 'invalid') {
    assert.ok(isCounterModel(outcome.model, read), `the oracle rejects the counter-model of ${engine}`);
  }
  return outcome.verdict !== 'unknown';
}

function isCounterModel(model: Model, { written, predicates }: ReadQuery): boolean {
  return satisfies(model, written.antecedents[0], predicates) && !satisfies(model, written.consequents![0], predicates);
}

function askOracle<Answer>(
  ask: (query: ReadQuery['written'], predicates: ReadQuery['predicates'], bounds: Bounds) => Answer,
  { written, predicates }: ReadQuery,
  { limit }: RandomQuery,
  tally: Tally,
): Answer {
  try {
    return ask(written, predicates, { limit, budget: 100_000 });
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    tally.add('too large for the oracle');
    throw new fc.PreconditionFailure();
  }
}

function labelOf({ satisfiable, valid }: Judgement): string {
  return !satisfiable ? 'vacuous' : valid ? 'valid' : 'invalid';
}

function judgementOf(outcome: Outcome): Judgement {
  return { satisfiable: outcome.verdict !== 'valid' || !outcome.vacuous, valid: outcome.verdict === 'valid' };
}

function keyOf(order: Order, { antecedent, consequent }: Entailment): string {
  const addresses = [...antecedent.atoms, ...consequent.atoms].flatMap((atom) => [startOf(atom), endOf(atom)]);
  return orderKey(
    addresses.map((address) => order.findIndex((equal) => equal.some((term) => sameTerm(term, address)))),
  );
}
