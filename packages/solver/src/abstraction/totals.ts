// A fact about the totals along a run of chunks. The run's full summary implies it, but is far more costly to ask.

import {
  and,
  atMost,
  maximum,
  minimum,
  minus,
  SIZE,
  times,
  TRUE,
  variable,
  type Constraint,
  type Layout,
} from '#logic';

/**
 * Each cell of a run adds to a total at a rate between the least and the greatest that any chunk has. A chunk's rate lies
 * between those of its least size and of an endless one. It speaks of `SIZE` too.
 */
export function totalsWithLength({ cases, numbers }: Layout): Constraint {
  return and(
    numbers.map(({ before, after }, index) => {
      const adding = cases.flatMap(({ changes, least }) => {
        const change = changes[index]!;
        return change === 'set' ? [] : [{ ...change, least }];
      });
      if (adding.length === 0 || adding.length < cases.length) return TRUE;
      const denominators = adding.map(({ scale, perChunk, least }) => (perChunk === 0n ? scale : scale * least));
      const common = [...new Set(denominators)].reduce((product, factor) => product * factor);
      const rates = adding.flatMap(({ scale, perChunk, perCell, least }) => [
        (common * perCell) / scale,
        (common * (perCell * least + perChunk)) / (scale * least),
      ]);
      const [length, moved] = [variable(SIZE), times(common, minus(variable(after), variable(before)))];
      return atMost(times(rates.reduce(minimum), length), moved, times(rates.reduce(maximum), length));
    }),
  );
}
