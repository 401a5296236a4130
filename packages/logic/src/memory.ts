// Concrete memory, kept as runs so that a block of a billion cells costs nothing.

import { ascending, maximum, minimum } from './integers.js';
import { endOfRun, type Addresses, type Heap, type Run } from './model.js';

export function withCell(heap: Heap, address: bigint, value: bigint): Heap {
  const cell = { start: address, size: 1n, repeat: 1n, cells: new Map([[0n, value]]), moving: [] };
  return joinHeaps([divideHeap(heap, [{ start: address, end: address + 1n }]).outside, [cell]]);
}

/** The heaps are disjoint. */
export function joinHeaps(heaps: readonly Heap[]): Heap {
  return heaps.flat().sort((a, b) => ascending(a.start, b.start));
}

/** The cells that lie in the intervals, and the others. The intervals are disjoint. */
export function divideHeap(heap: Heap, intervals: readonly Addresses[]): { inside: Heap; outside: Heap } {
  const sorted = intervals.filter(({ start, end }) => start < end).sort((a, b) => ascending(a.start, b.start));
  const [inside, outside]: [Run[], Run[]] = [[], []];
  for (const run of heap) {
    let at = run.start;
    for (const { start, end } of sorted) {
      if (end <= at || start >= endOfRun(run)) continue;
      outside.push(...slice(run, at, start));
      inside.push(...slice(run, start, end));
      at = end;
    }
    outside.push(...slice(run, at, endOfRun(run)));
  }
  return { inside, outside };
}

/** The end of a copy, whole copies, and the start of a copy, as far as there are any. */
function slice(run: Run, from: bigint, to: bigint): Run[] {
  const [start, end] = [maximum(from, run.start), minimum(to, endOfRun(run))];
  if (start === run.start && end === endOfRun(run)) return [run];
  const runs: Run[] = [];
  for (let at = start; at < end; at = endOfRun(runs.at(-1)!)) {
    const offset = (at - run.start) % run.size;
    const repeat = offset === 0n ? (end - at) / run.size : 0n;
    const size = repeat > 0n ? run.size : minimum(run.size - offset, end - at);
    const growth = at - offset - run.start;
    const listed = [...new Set([...run.cells.keys(), ...run.moving])].filter(
      (place) => offset <= place && place < offset + size,
    );
    const cells = new Map(
      listed.map((place) => [
        place - offset,
        (run.cells.get(place) ?? 0n) + (run.moving.includes(place) ? growth : 0n),
      ]),
    );
    runs.push({ start: at, size, repeat: maximum(repeat, 1n), cells, moving: repeat > 1n ? run.moving : [] });
  }
  return runs;
}
