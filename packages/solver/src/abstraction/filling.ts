// Gives the cells of a sequence of chunks their values, as few runs as possible.

import {
  cellAddress,
  cellVariable,
  leastSolution,
  overlay,
  SIZE,
  START,
  type ChunkCase,
  type Run,
  type Values,
} from '#logic';
import { Undecided } from '../basics/deadline.js';
import { sizeOf, type Group } from './chunking.js';

/** Chunks whose cells neither stay nor move with the address, such as twice the next address, are written out up to this many. */
const MOST_RUNS = 20_000;

/** A chunk of a sequence: the one at `index` in a copy of a group's pattern. */
export interface Position {
  readonly group: number;
  readonly copy: bigint;
  readonly index: number;
}

/** Adds the numbers that a chunk is handed and hands on to its `known` values, and gives the case that it then has. */
export type Handing = (position: Position, known: Map<string, bigint>) => ChunkCase;

export function fillGroups(start: bigint, groups: readonly Group[], values: Values, handing?: Handing): Run[] {
  const runs: Run[] = [];
  groups.forEach((group, position) => {
    const [first, size] = [start, sizeOf(group)];
    const cellsAt = (copy: bigint): Map<bigint, bigint> =>
      cellsOf(group, first + copy * size, values, (index, known) =>
        handing ? handing({ group: position, copy, index }, known) : group.pattern[index]!.kind,
      );

    // One run will do where each cell stays or moves with its address throughout, and else each half is tried.
    const addRuns = (copy: bigint, repeat: bigint): void => {
      const cells = cellsAt(copy);
      const later = (repeat === 1n ? [] : [1n, repeat - 1n]).map((steps) => ({ steps, cells: cellsAt(copy + steps) }));
      const grows = (offset: bigint, by: bigint): boolean =>
        later.every((other) => other.cells.get(offset) === cells.get(offset)! + other.steps * by);
      const moving = [...cells.keys()].filter((offset) => !grows(offset, 0n));
      if (moving.every((offset) => grows(offset, size)))
        return void runs.push({ start: first + copy * size, size, repeat, cells, moving });
      if (runs.length > MOST_RUNS)
        throw new Undecided(
          'incomplete',
          `the model found has over ${MOST_RUNS} chunks that all differ, too many to check`,
        );
      addRuns(copy, repeat / 2n);
      addRuns(copy + repeat / 2n, repeat - repeat / 2n);
    };
    addRuns(0n, group.repeat);
    start += group.repeat * size;
  });
  return runs;
}

/** By offset in the pattern. */
function cellsOf(
  { pattern }: Group,
  start: bigint,
  values: Values,
  kindOf: (index: number, known: Map<string, bigint>) => ChunkCase,
): Map<bigint, bigint> {
  const cells = new Map<bigint, bigint>();
  let offsetInPattern = 0n;
  pattern.forEach(({ size }, index) => {
    const known = new Map([
      [START, start + offsetInPattern],
      [SIZE, size],
    ]);
    for (const { offset, literals } of kindOf(index, known).fillers) {
      const value = leastSolution(literals, cellVariable(offset), overlay(known, values)) ?? 0n;
      known.set(cellVariable(offset), value);
      cells.set(cellAddress(offsetInPattern, size, offset), value);
    }
    offsetInPattern += size;
  });
  return cells;
}
