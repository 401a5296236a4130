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

/** Runs whose cells neither stay nor move with the address are written out, up to this many copies. */
const MOST_COPIES = 1000n;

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
      runs.push(...repeated(pattern, start, repeat, values));
      start += repeat * sizeOf(pattern);
      left -= repeat;
    }
  }
  return runs;
}

type Pattern = readonly { readonly kind: ChunkCase; readonly size: bigint }[];

function repeated(pattern: Pattern, start: bigint, repeat: bigint, values: Values): Run[] {
  const size = sizeOf(pattern);
  const copy = (index: bigint): Run => ({
    start: start + index * size,
    size,
    repeat: 1n,
    cells: cellsOf(pattern, start + index * size, values),
    moving: [],
  });
  const first = copy(0n);
  if (repeat === 1n) return [first];
  const growth = [...copy(1n).cells]
    .map(([offset, value]) => ({ offset, by: value - first.cells.get(offset)! }))
    .filter(({ by }) => by !== 0n);
  if (growth.every(({ by }) => by === size) || repeat > MOST_COPIES)
    return [{ ...first, repeat, moving: growth.map(({ offset }) => offset) }];
  return Array.from({ length: Number(repeat) }, (_, index) => copy(BigInt(index)));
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
