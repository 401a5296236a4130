import { compare, constraintVariables, type Entailment, type Suggestion } from '#logic';
import { fromConstraint, lengthOf, type Assumption } from './assumption.js';
import type { Questions } from './questions.js';
import { inReadingOrder } from './reading-order.js';
import { searchMends } from './search.js';
import { Trials } from './trials.js';
import { weaken } from './weaken.js';

const MOST_SUGGESTIONS = 3;
const MOST_LISTS_COMPARED = 8;
/** Once there is one suggestion, how long the search for others may take. */
const ALTERNATIVES_MS = 1000;

/** Assumptions that make the entailment valid, and leave its antecedent a model. */
type Mend = readonly Assumption[];

/** No suggestion implies another, so each is a weakest one among those found. */
export async function suggest(query: Entailment, questions: Questions): Promise<Suggestion[]> {
  const trials = new Trials(query, questions);
  let mends: readonly Mend[] = [];
  for await (const found of searchMends(query, trials)) {
    const admitted = await admit(await weaken(found, trials), mends, trials);
    // An alternative counts only if there was time to compare it with the others.
    if (mends.length === 0 || !questions.areOver) mends = admitted;
    if (questions.areOver) break;
    questions.finishWithin(ALTERNATIVES_MS);
  }
  const ranked: { mend: Mend; emptied: number }[] = [];
  for (const mend of mends)
    ranked.push({ mend, emptied: mends.length > 1 ? await listsEmptiedBy(mend, query, trials) : 0 });
  return ranked
    .sort((a, b) => a.emptied - b.emptied || a.mend.length - b.mend.length)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ mend }) => ({ assumptions: mend.map(({ constraint }) => inReadingOrder(constraint, query)) }));
}

/** A mend takes the place of those that are stronger, or that say the same at greater length. */
async function admit(mend: Mend, mends: readonly Mend[], trials: Trials): Promise<readonly Mend[]> {
  const stronger: Mend[] = [];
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
async function listsEmptiedBy(mend: Mend, query: Entailment, trials: Trials): Promise<number> {
  const emptiness = [...query.antecedent.atoms, ...query.consequent.atoms]
    .filter((atom) => atom.kind === 'list')
    .map(({ start, end }) => compare(start, '==', end))
    .filter((constraint) => [...constraintVariables(constraint)].every((name) => query.variables.includes(name)));
  let count = 0;
  for (const empty of emptiness.slice(0, MOST_LISTS_COMPARED).map(fromConstraint)) {
    if (empty && (await trials.implies(mend, [empty]))) count++;
  }
  return count;
}
