// Turns numbers of chunks into runs of a heap.

import {
  cellAddress,
  cellVariable,
  ceilDivide,
  evaluate,
  floorDivide,
  leastSolution,
  minimum,
  overlay,
  SIZE,
  START,
  type ChunkCase,
  type Run,
  type Values,
} from '#logic';
import { Undecided } from '../basics/deadline.js';

/** `count` chunks of one case that together are `slack` steps larger than their least size. */
export interface Portion {
  readonly kind: ChunkCase;
  readonly count: bigint;
  readonly slack: bigint;
}

/** `repeat` rounds, each with one chunk of every portion in `cycle`. */
export interface Rounds {
  readonly cycle: readonly Portion[];
  readonly repeat: bigint;
}

/** Chunks whose cells neither stay nor move with the address, such as twice the next address, are written out. */
const MOST_RUNS = 20_000;

/** How many steps a chunk may be larger than its least size, if it is bounded. */
export function widthOf({ least, step, most }: ChunkCase, values: Values): bigint | undefined {
  return most.length === 0
    ? undefined
    : most.map((bound) => floorDivide(evaluate(bound, values) - least, step)).reduce(minimum);
}

/** For a length that the case's closed summary allows. */
export function fewestChunks(kind: ChunkCase, length: bigint, values: Values): Portion {
  if (length === 0n) return { kind, count: 0n, slack: 0n };
  const width = widthOf(kind, values);
  const count = width === undefined ? 1n : ceilDivide(length, kind.least + width * kind.step);
  return { kind, count, slack: (length - count * kind.least) / kind.step };
}

/** Gives each portion's slack to its first chunks, so that there are few runs. */
export function layOut(start: bigint, trail: readonly Rounds[], values: Values): Run[] {
  const slackLeft = new Map<Portion, bigint>();
  const runs: Run[] = [];
  for (const { cycle, repeat: rounds } of trail) {
    for (let left = rounds; left > 0n;) {
      const chunks = cycle.map((portion) => {
        const slack = slackLeft.get(portion) ?? portion.slack;
        const extra = minimum(slack, widthOf(portion.kind, values) ?? slack);
        return { portion, slack, extra, size: portion.kind.least + extra * portion.kind.step };
      });
      const repeat = chunks.reduce(
        (most, { slack, extra }) => (extra > 0n ? minimum(most, slack / extra) : most),
        left,
      );
      for (const { portion, slack, extra } of chunks) slackLeft.set(portion, slack - repeat * extra);
      const pattern = chunks.map(({ portion, size }) => ({ kind: portion.kind, size }));
      repeated(pattern, start, repeat, values, runs);
      start += repeat * sizeOf(pattern);
      left -= repeat;
    }
  }
  return runs;
}

type Pattern = readonly { readonly kind: ChunkCase; readonly size: bigint }[];

/** One run where each cell stays or moves with its address throughout, and else the runs of two halves. */
function repeated(pattern: Pattern, start: bigint, repeat: bigint, values: Values, runs: Run[]): void {
  const size = sizeOf(pattern);
  const cells = cellsOf(pattern, start, values);
  const later =
    repeat === 1n
      ? []
      : [1n, repeat - 1n].map((index) => ({ index, cells: cellsOf(pattern, start + index * size, values) }));
  const grows = (offset: bigint, by: bigint): boolean =>
    later.every((copy) => copy.cells.get(offset)! === cells.get(offset)! + copy.index * by);
  const moving = [...cells.keys()].filter((offset) => !grows(offset, 0n));
  if (moving.every((offset) => grows(offset, size))) {
    runs.push({ start, size, repeat, cells, moving });
    return;
  }
  if (runs.length > MOST_RUNS) {
    throw new Undecided(
      'incomplete',
      `the model found has over ${MOST_RUNS} chunks that all differ, too many to check`,
    );
  }
  const half = repeat / 2n;
  repeated(pattern, start, half, values, runs);
  repeated(pattern, start + half * size, repeat - half, values, runs);
}

function cellsOf(pattern: Pattern, start: bigint, values: Values): Map<bigint, bigint> {
  const cells = new Map<bigint, bigint>();
  let offsetInPattern = 0n;
  for (const { kind, size } of pattern) {
    const known = new Map([
      [START, start + offsetInPattern],
      [SIZE, size],
    ]);
    for (const { offset, literals } of kind.fillers) {
      const value = leastSolution(literals, cellVariable(offset), overlay(known, values)) ?? 0n;
      known.set(cellVariable(offset), value);
      cells.set(cellAddress(offsetInPattern, size, offset), value);
    }
    offsetInPattern += size;
  }
  return cells;
}

function sizeOf(pattern: Pattern): bigint {
  return pattern.reduce((total, { size }) => total + size, 0n);
}
