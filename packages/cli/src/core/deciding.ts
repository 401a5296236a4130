// Decides the queries of a file, with few questions where each only adds constraints to the one before.

import type { Result } from '#logic';
import type { Check } from '#smtlib';
import type { Request, Solver } from '#solver';

type Decidable = Pick<Check, 'query' | 'strengthensPrevious'>;

/** One result for each claim, or `undefined` for one that has no query. */
export function decideAll(
  claims: readonly Decidable[],
  solver: Solver,
  request: Request,
): (Promise<Result> | undefined)[] {
  const allSeries: Decidable[][] = [];
  for (const claim of claims) {
    if (claim.strengthensPrevious) allSeries.at(-1)!.push(claim);
    else allSeries.push([claim]);
  }
  return allSeries.flatMap((series) => {
    if (!series[0]!.query) return [undefined];
    return decideSeries(series.length, (index) => solver.decide(series[index]!.query!, request));
  });
}

/**
 * Adding constraints only takes models away. So along a series `sat` can only turn to `unsat`, and `invalid` to `valid`
 * and then to vacuous. A model or counter-model serves all earlier queries, an antecedent without a model settles all
 * later ones, and between two valid queries all are valid. Halving finds the places where the verdict turns.
 */
function decideSeries(length: number, decide: (index: number) => Promise<Result>): Promise<Result>[] {
  const asked = new Map<number, Promise<Result>>();
  const ask = (index: number): Promise<Result> => {
    if (!asked.has(index)) asked.set(index, decide(index));
    return asked.get(index)!;
  };
  const resultAt = async (index: number): Promise<Result> => {
    let [low, high] = [0, length - 1];
    while (low < index && index < high) {
      const earlier = await ask(low);
      if (earlier.verdict === 'unsat' || (earlier.verdict === 'valid' && earlier.vacuous)) return borrowed(earlier);
      const later = await ask(high);
      if ('model' in later) return borrowed(later);
      // The frame and the witnesses of the weaker antecedent serve the stronger one too.
      if (earlier.verdict === 'valid' && later.verdict === 'valid' && !later.vacuous) return borrowed(earlier);
      const middle = (low + high) >> 1;
      if (index <= middle) high = middle;
      else low = middle;
    }
    return ask(index);
  };
  return Array.from({ length }, (_, index) => resultAt(index));
}

/** The result for another query of the series, on which no work was spent. */
function borrowed(result: Result): Result {
  return { ...result, ms: 0, ...(result.trace && { trace: [] }) };
}
