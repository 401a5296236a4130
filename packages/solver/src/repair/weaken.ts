import { natural, plus, times } from '#logic';
import { fromLiteral, type Assumption } from './assumption.js';
import type { Trials } from './trials.js';

/** Whether it is still a mend with this assumption in the place of the one that is being relaxed. */
type StillMends = (assumption: Assumption) => Promise<boolean>;

/** A bound that is not needed can be relaxed without end. One may remain where dropping it was not decided in time. */
const MOST_SLACK = 2n ** 64n;

/** Drops the assumptions that a mend does not need, and relaxes each of the others as far as it goes. */
export async function weaken(mend: readonly Assumption[], trials: Trials): Promise<readonly Assumption[]> {
  const mends = async (assumptions: readonly Assumption[]): Promise<boolean> =>
    (await trials.attempt(assumptions)) === 'mends';
  let weakest = mend;
  for (const assumption of mend) {
    const others = weakest.filter((other) => other !== assumption);
    if (await mends(others)) weakest = others;
  }
  for (const [index, assumption] of weakest.entries()) {
    const instead: StillMends = (other) => mends(weakest.with(index, other));
    weakest = weakest.with(index, await relaxBound(await relaxEquation(assumption, instead), instead));
  }
  return weakest;
}

async function relaxEquation(assumption: Assumption, mends: StillMends): Promise<Assumption> {
  const { literal } = assumption;
  if (literal?.kind !== 'zero') return assumption;
  for (const sign of [1n, -1n]) {
    const half = fromLiteral(natural(times(sign, literal.term)))!;
    if (await mends(half)) return half;
  }
  return assumption;
}

/** Doubles the slack until it is too much, and then halves the difference. */
async function relaxBound(assumption: Assumption, mends: StillMends): Promise<Assumption> {
  const { literal } = assumption;
  if (literal?.kind !== 'natural') return assumption;
  const withSlack = (slack: bigint): Assumption => fromLiteral(natural(plus(literal.term, slack)))!;
  let [enough, tooMuch] = [0n, 1n];
  while (await mends(withSlack(tooMuch))) {
    if (tooMuch > MOST_SLACK) return assumption;
    [enough, tooMuch] = [tooMuch, 2n * tooMuch];
  }
  while (enough + 1n < tooMuch) {
    const middle = (enough + tooMuch) / 2n;
    if (await mends(withSlack(middle))) enough = middle;
    else tooMuch = middle;
  }
  return enough === 0n ? assumption : withSlack(enough);
}
