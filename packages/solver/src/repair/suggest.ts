import {
  antecedentsOf,
  compare,
  consequentsOf,
  constraintVariables,
  queryFrom,
  sidesOf,
  type AnyEntailment,
  type Suggestion,
} from '#logic';
import { fromConstraint, lengthOf, type Assumption } from './assumption.js';
import { EntailmentTrials } from './entailment-trials.js';
import type { Questions } from './questions.js';
import { inReadingOrder } from './reading-order.js';
import { writableNames } from './scope.js';
import { ALTERNATIVES_MS, searchMends } from './search.js';
import { weaken } from './weaken.js';

const MOST_SUGGESTIONS = 3;
const MOST_LISTS_COMPARED = 8;

/** Assumptions that make the entailment valid, and leave its antecedent a model. */
type Remedy = readonly Assumption[];

/** Of an antecedent with alternatives, only those get the assumptions that need any. */
export async function suggest(query: AnyEntailment, questions: Questions): Promise<Suggestion[]> {
  const [lefts, right] = [antecedentsOf(query), consequentsOf(query)];
  if (lefts.length === 1) return suggestForAll(query, questions);
  // The cases of a predicate stand at one place in the text, so what is written there is assumed of them all.
  const places = new Set<number>();
  for (const left of lefts) {
    const { start } = left.antecedent.origin;
    if (!places.has(start) && (await questions.ask(queryFrom([left], right))).verdict !== 'valid') places.add(start);
  }
  const antecedents = [...lefts.keys()].filter((index) => places.has(lefts[index]!.antecedent.origin.start));
  if (antecedents.length === 0) return [];
  const failing = queryFrom(
    antecedents.map((index) => lefts[index]!),
    right,
  ) as AnyEntailment;
  return (await suggestForAll(failing, questions)).map((suggestion) => ({ ...suggestion, antecedents }));
}

/** No suggestion implies another, so each is a weakest one among those found. */
async function suggestForAll(query: AnyEntailment, questions: Questions): Promise<Suggestion[]> {
  const trials = new EntailmentTrials(query, questions);
  let mends: readonly Remedy[] = [];
  for await (const found of searchMends(trials)) {
    const admitted = await admit(await weaken(found, trials), mends, trials);
    // An alternative counts only if there was time to compare it with the others.
    if (mends.length === 0 || !questions.areOver) mends = admitted;
    if (questions.areOver) break;
    questions.finishWithin(ALTERNATIVES_MS);
  }
  const ranked: { mend: Remedy; emptied: number }[] = [];
  for (const mend of mends)
    ranked.push({ mend, emptied: mends.length > 1 ? await listsEmptiedBy(mend, query, trials) : 0 });
  return ranked
    .sort((a, b) => a.emptied - b.emptied || a.mend.length - b.mend.length)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ mend }) => ({ assumptions: mend.map(({ constraint }) => inReadingOrder(constraint, query)) }));
}

/** A mend takes the place of those that are stronger, or that say the same at greater length. */
async function admit(mend: Remedy, mends: readonly Remedy[], trials: EntailmentTrials): Promise<readonly Remedy[]> {
  const stronger: Remedy[] = [];
  for (const other of mends) {
    const redundant = await trials.implies(mend, other);
    if (redundant && lengthOf(other) <= lengthOf(mend)) return mends;
    if (await trials.implies(other, mend)) stronger.push(other);
    else if (redundant) return mends;
  }
  const kept = mends.filter((other) => !stronger.includes(other));
  return kept.toSpliced(stronger[0] ? mends.indexOf(stronger[0]) : kept.length, 0, mend);
}

/** Of two mends that do not imply one another, the one that forces a list to be empty gives up more. */
async function listsEmptiedBy(mend: Remedy, query: AnyEntailment, trials: EntailmentTrials): Promise<number> {
  const writable = writableNames(query);
  const emptiness = sidesOf(query)
    .flatMap(({ atoms }) => atoms)
    .filter((atom) => atom.kind === 'list')
    .map(({ start, end }) => compare(start, '==', end))
    .filter((constraint) => [...constraintVariables(constraint)].every((name) => writable.has(name)));
  let count = 0;
  for (const empty of emptiness.slice(0, MOST_LISTS_COMPARED).map(fromConstraint)) {
    if (empty && (await trials.implies(mend, [empty]))) count++;
  }
  return count;
}
