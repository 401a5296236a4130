// The chunks of a list in a model, for drawing them.

import { followList } from '../check/breach.js';
import type { Stretch } from '../check/walk.js';
import { runAt, type Heap, type Model } from '../model.js';
import type { List } from '../query.js';

export type { Stretch };

/** The good chunks, lowest first, up to the first bad one. Those that repeat within a run are one stretch. */
export function walkList(list: List, model: Model): Stretch[] {
  const stretches: Stretch[] = [];
  for (const stretch of followList(list, model).walk.stretches) {
    stretches.push(shortened(stretch));
    gatherCopy(stretches, model.heap);
    const [before, last] = stretches.slice(-2);
    if (last && isContinuedBy(before!, last, model.heap))
      stretches.splice(-2, 2, { ...before!, repeat: before!.repeat + last.repeat });
  }
  return stretches;
}

/** With the shortest sequence of sizes that gives the same chunks. */
function shortened({ start, sizes, repeat }: Stretch): Stretch {
  let period = 1;
  while (sizes.length % period !== 0 || sizes.some((size, index) => size !== sizes[index % period])) period++;
  return { start, sizes: sizes.slice(0, period), repeat: repeat * BigInt(sizes.length / period) };
}

/** Makes one stretch of the last chunks, if they are together as long as the pattern of a run that repeats. */
function gatherCopy(stretches: Stretch[], heap: Heap): void {
  const run = runAt(heap, stretches.at(-1)!.start);
  if (!run || run.repeat === 1n) return;
  const end = endOfStretch(stretches.at(-1)!);
  const first = stretches.findLastIndex(({ start }) => start <= end - run.size);
  const copy = stretches.slice(first);
  if (first < 0 || copy[0]!.start !== end - run.size || copy[0]!.start < run.start || copy.length === 1) return;
  if (copy.some(({ repeat }) => repeat > 1n)) return;
  stretches.splice(first, Infinity, { start: end - run.size, sizes: copy.flatMap(({ sizes }) => sizes), repeat: 1n });
}

function isContinuedBy(before: Stretch, last: Stretch, heap: Heap): boolean {
  const run = runAt(heap, before.start);
  return (
    run === runAt(heap, last.start) && endOfStretch(before) === last.start && before.sizes.join() === last.sizes.join()
  );
}

export function endOfStretch({ start, sizes, repeat }: Stretch): bigint {
  return start + repeat * sizes.reduce((total, size) => total + size, 0n);
}
