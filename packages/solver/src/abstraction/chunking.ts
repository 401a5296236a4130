// Turns numbers of chunks into a sequence of chunks with sizes.

import { ceilDivide, evaluate, floorDivide, minimum, type ChunkCase, type Values } from '#logic';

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

/** `repeat` copies of a sequence of chunks. */
export interface Group {
  readonly pattern: readonly { readonly kind: ChunkCase; readonly size: bigint }[];
  readonly repeat: bigint;
}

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

/** Gives each portion's slack to its first chunks, so that there are few groups. */
export function giveSizes(trail: readonly Rounds[], values: Values): Group[] {
  const slackLeft = new Map<Portion, bigint>();
  const groups: Group[] = [];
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
      groups.push({ pattern: chunks.map(({ portion, size }) => ({ kind: portion.kind, size })), repeat });
      left -= repeat;
    }
  }
  return groups;
}

export function sizeOf({ pattern }: Group): bigint {
  return pattern.reduce((total, { size }) => total + size, 0n);
}
