// Compares the engines with the oracle on one query. A disagreement throws.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  antecedentsOf,
  endOf,
  printOrder,
  queryFrom,
  sameTerm,
  startOf,
  type Entailment,
  type Order,
  type Outcome,
  type Valid,
} from '#logic';
import { continueListing, explain } from '../../packages/solver/src/engine.js';
import { readQuery, type ReadQuery } from '../oracle/files.js';
import { judge, listPreorders, orderKey, satisfies, TooLarge, type Bounds } from '../oracle/oracle.js';
import type { Tally } from './campaign.js';
import { ask, DIRECT, ENGINES, isAnswer, patiently, z3, type Engine } from './engines.js';
import type { RandomQuery } from './queries.js';

const MOST_PREORDERS = 24;
const MOST_EXPLAINED = 3;

/** About a twentieth of a second. */
const ORACLE_BUDGET = 40_000;

/**
 * The engines must agree on `text`, which has all the counter-models of the boxed query. The oracle confirms each
 * model of theirs, and where they find none, looks for one in the box. It returns their proof, if there is one.
 */
export function compareVerdicts(
  random: RandomQuery,
  text: string,
  engines: readonly Engine[],
  tally: Tally,
): Valid | undefined {
  const read = readQuery(text);
  const valid = agreedProof(read, engines, random, tally);
  if (!valid) return undefined;
  const boxed = askOracle(judge, random.boxed, random, tally);
  if (boxed) tally.add(boxed.satisfiable ? 'confirmed' : 'confirmed without a model');
  assert.ok(boxed?.valid ?? true, 'the engines find no counter-model, and the oracle has one');
  if (valid.vacuous) assert.ok(!boxed?.satisfiable, 'the engines find no model, and the oracle has one');
  else if (!boxed?.satisfiable) {
    const found = ask(DIRECT, queryFrom(antecedentsOf(read.query), []), random.isDecidable);
    if (isAnswer(found, DIRECT, random.isDecidable, tally))
      assert.ok(
        found.verdict === 'sat' && satisfies(found.model, read.written.antecedents, read.predicates),
        'it is vacuous',
      );
  }
  return valid;
}

/** For queries beyond the oracle's reach, of which it only confirms the counter-models. */
export function agreedProof(
  read: ReadQuery,
  engines: readonly Engine[],
  random: RandomQuery,
  tally: Tally,
): Valid | undefined {
  let agreed: Outcome | undefined;
  for (const engine of engines) {
    const result = ask(engine, read.query, random.isDecidable);
    if (!isCheckedAnswer(result, engine, read, random, tally)) continue;
    assert.equal(labelOf(result), labelOf((agreed ??= result)), `${engine.name}, against the one before`);
  }
  if (agreed) tally.add(labelOf(agreed));
  return agreed?.verdict === 'valid' ? agreed : undefined;
}

export function compareListings(random: RandomQuery, tally: Tally): void {
  const read = readQuery(random.boxed);
  const query = read.query as Entailment;
  const expected = askOracle(listPreorders, random.boxed, random, tally);
  fc.pre(expected !== undefined && expected.size <= MOST_PREORDERS);
  const failing = [...expected.values()].filter(Boolean).length;
  tally.add(failing === 0 ? 'none fail' : failing === expected.size ? 'all fail' : 'some fail');
  for (const engine of ENGINES) {
    // In two instalments, as when a user asks for more.
    const listing = patiently(
      engine,
      (options) => {
        const first = continueListing(query, undefined, { limit: 2, sliceMs: Infinity }, options, z3);
        return continueListing(query, first, { limit: MOST_PREORDERS + 1, sliceMs: Infinity }, options, z3);
      },
      ({ stopped, preorders }) => stopped ?? preorders.find((one) => one.verdict === 'unknown'),
    );
    const outcomes = listing.preorders.map((one): Outcome =>
      one.verdict === 'valid' ? { ...one, vacuous: false } : one,
    );
    if (listing.stopped) outcomes.unshift(listing.stopped);
    if (!outcomes.every((outcome) => isCheckedAnswer(outcome, engine, read, random, tally))) continue;

    const listed = listing.preorders.map(({ order, verdict }) => [keyOf(order, query), verdict === 'invalid'] as const);
    assert.deepEqual(listed.toSorted(), [...expected].sort(), `the preorders of ${engine.name}`);
    assert.ok(listing.complete && listing.allFailing, `${engine.name} does not say that its listing is complete`);
    assert.ok(
      listed.every(([, fails], index) => fails === index < failing),
      `${engine.name} must list failures first`,
    );
    if (engine !== DIRECT) continue;
    for (const { order } of [...listing.preorders.slice(0, 1), ...listing.preorders.slice(1 - MOST_EXPLAINED)]) {
      compareDerivation(order, expected.get(keyOf(order, query))!, query, random, tally);
    }
  }
}

/** `undefined` if the query is too large for the oracle. */
export function askOracle<Answer>(
  question: (query: ReadQuery['written'], predicates: ReadQuery['predicates'], bounds: Bounds) => Answer,
  query: string | Omit<ReadQuery, 'query'>,
  { limit }: Pick<RandomQuery, 'limit'>,
  tally: Tally,
): Answer | undefined {
  const { written, predicates } = typeof query === 'string' ? readQuery(query) : query;
  try {
    return question(written, predicates, { limit, budget: ORACLE_BUDGET });
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    tally.add('too large for the oracle');
    return undefined;
  }
}

function compareDerivation(order: Order, fails: boolean, query: Entailment, random: RandomQuery, tally: Tally): void {
  const derivation = patiently(
    DIRECT,
    (options) => explain(query, order, options, z3),
    (answer) => ('verdict' in answer ? answer : undefined),
  );
  const subject = `the derivation under ${printOrder(order)}`;
  if ('verdict' in derivation) return void isAnswer(derivation, DIRECT, random.isDecidable, tally);
  const outcomes = [derivation, ...derivation.matches].flatMap(({ obligations }) =>
    obligations.map(({ outcome }) => outcome),
  );
  if (outcomes.includes('unknown') && !random.isDecidable) return;
  assert.ok(!outcomes.includes('unknown'), `${subject} leaves an obligation open`);
  assert.equal(outcomes.includes('fails'), fails, subject);
  tally.add(fails ? 'derivations that fail' : 'derivations that hold');
}

/** Also has the oracle confirm a counter-model. */
function isCheckedAnswer(
  outcome: Outcome,
  engine: Engine,
  read: ReadQuery,
  random: RandomQuery,
  tally: Tally,
): boolean {
  if (outcome.verdict === 'invalid') {
    const [given, wanted] = [read.written.antecedents, read.written.consequents!];
    assert.ok(
      satisfies(outcome.model, given, read.predicates) && !satisfies(outcome.model, wanted, read.predicates),
      `the oracle rejects the counter-model of ${engine.name}`,
    );
  }
  return isAnswer(outcome, engine, random.isDecidable, tally);
}

function labelOf(outcome: Outcome): string {
  return outcome.verdict === 'valid' && outcome.vacuous ? 'vacuous' : outcome.verdict;
}

function keyOf(order: Order, { antecedent, consequent }: Entailment): string {
  const addresses = [...antecedent.atoms, ...consequent.atoms].flatMap((atom) => [startOf(atom), endOf(atom)]);
  return orderKey(
    addresses.map((address) => order.findIndex((equal) => equal.some((term) => sameTerm(term, address)))),
  );
}
