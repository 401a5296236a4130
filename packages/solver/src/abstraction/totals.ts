// Facts about the totals along a run of chunks. The run's full summary implies them, but is far more costly to ask.

import {
  and,
  atMost,
  equal,
  isPassedOn,
  maximum,
  minimum,
  minus,
  or,
  SIZE,
  times,
  TRUE,
  variable,
  type ChunkCase,
  type Constraint,
  type Layout,
  type Term,
} from '#logic';

const known = new WeakMap<Layout, Constraint>();

/**
 * A free link and a total move together. Either no chunk of the run replaces the link, and then it comes out as it went in, and
 * so does a total that only such chunks add to. Or one does, and a total that all chunks move one way has moved by that chunk's
 * share at least. It speaks of each number's `before` and `after`.
 */
export function totalsWithLinks(layout: Layout): Constraint {
  if (!known.has(layout)) known.set(layout, and(layout.numbers.map((_, link) => totalsWith(link, layout))));
  return known.get(layout)!;
}

function totalsWith(link: number, { cases, numbers }: Layout): Constraint {
  const totals = [...numbers.keys()].filter((index) => cases.every(({ changes }) => changes[index] !== 'set'));
  const setting = cases.filter(({ changes }) => changes[link] === 'set');
  const others = cases.filter((kind) => !setting.includes(kind));
  const othersKeep = (index: number): boolean => others.every(({ changes }) => isPassedOn(changes[index]!));
  if (totals.length === 0 || setting.length === 0 || others.length === 0 || !othersKeep(link)) return TRUE;

  const moved = (index: number): Term => minus(variable(numbers[index]!.after), variable(numbers[index]!.before));
  const hasMoved = (index: number, sign: bigint): Constraint =>
    cases.every((kind) => leastShare(kind, index, sign) !== undefined)
      ? atMost(setting.map((kind) => leastShare(kind, index, sign)!).reduce(minimum), times(sign, moved(index)))
      : TRUE;
  return or([
    and([link, ...totals.filter(othersKeep)].map((index) => equal(moved(index), 0))),
    and(totals.flatMap((index) => [hasMoved(index, 1n), hasMoved(index, -1n)])),
  ]);
}

/** How far a chunk of the case moves a total in the direction of the sign, unless it may move it the other way. */
function leastShare({ changes, least }: ChunkCase, index: number, sign: bigint): bigint | undefined {
  const change = changes[index]!;
  if (change === 'set' || sign * change.perCell < 0n) return undefined;
  const scaled = sign * (change.perChunk + change.perCell * least);
  return scaled < 0n ? undefined : scaled / change.scale;
}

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
