import type { Entailment, Suggestion } from '#logic';
import { lengthOf, type Assumption } from './assumption.js';
import type { Questions } from './questions.js';
import { inReadingOrder } from './reading-order.js';
import { searchMends } from './search.js';
import { Trials } from './trials.js';
import { weaken } from './weaken.js';

const MOST_SUGGESTIONS = 3;

type Mend = readonly Assumption[];

/** No suggestion implies another, so each is a weakest one among those found. */
export async function suggest(query: Entailment, questions: Questions): Promise<Suggestion[]> {
  const trials = new Trials(query, questions);
  let mends: readonly Mend[] = [];
  for await (const found of searchMends(query, trials)) {
    mends = await admit(await weaken(found, trials), mends, trials);
    if (questions.areOver) break;
  }
  return mends
    .toSorted((a, b) => a.length - b.length)
    .slice(0, MOST_SUGGESTIONS)
    .map((mend) => ({ assumptions: mend.map(({ constraint }) => inReadingOrder(constraint, query)) }));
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
