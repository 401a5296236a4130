// The lengths of runs of chunks of one kind.

import { and, compare, foldConstants, or, TRUE, type Constraint } from '../constraint.js';
import { gcd } from '../integers.js';
import type { Change, ChunkCase, Chunks, Sizes } from '../layout.js';
import { literalKey, multiple, toConstraint } from '../literal.js';
import { constant, isConstant, minus, remainder, times, ZERO, type Term } from '../term.js';

/** Past this many steps in the least size, counting the chunks is shorter than the closed form. */
const MOST_STEPS = 8n;

/**
 * Says, without fresh variables, that `length` is a sum of such sizes. With the least size 2 this is the paper's lemma.
 * `undefined` where the sizes are not multiples of their step, or the formula would be long.
 */
export function closedSummary({ guard, least, step, most }: Sizes, length: Term): Constraint | undefined {
  const steps = least / step;
  if (least % step !== 0n || (most.length > 0 && steps > MOST_STEPS)) return undefined;
  const atLeast = (value: bigint): Constraint => compare(constant(value), '<=', length);
  const allows = (size: bigint): Constraint => and(most.map((bound) => compare(constant(size), '<=', bound)));
  const divides = (size: bigint): Constraint => (size === 1n ? TRUE : toConstraint(multiple(length, size)));

  const runs = [atLeast(least)];
  if (most.length > 0) {
    runs[0] = and([allows(least + step), atLeast(steps > 2n ? least * (steps - 1n) : least)]);
    for (let count = 1n; count <= steps - 2n; count++) {
      const largest = most.map((bound) => (count === 1n ? bound : times(count, minus(bound, remainder(bound, step)))));
      runs.push(and([atLeast(count * least), ...largest.map((total) => compare(length, '<=', total))]));
    }
    runs.push(and([allows(least), atLeast(least), divides(least)]));
  }
  const nonEmpty = and([...guard.map(toConstraint), divides(step), or(runs)]);
  return foldConstants(or([compare(length, '==', ZERO), nonEmpty]));
}

/** The largest number that divides every size. */
export function alignmentOf({ cases }: Chunks): bigint {
  const divisorOf = (sizes: Sizes): bigint => (hasOneSize(sizes) ? sizes.least : gcd(sizes.least, sizes.step));
  return cases.reduce((common, sizes) => gcd(common, divisorOf(sizes)), 0n) || 1n;
}

function hasOneSize({ least, step, most }: Sizes): boolean {
  return most.some((bound) => isConstant(bound) && bound.constant < least + step);
}

/** Leaves out each case whose sizes another between the same states, and with the same changes, evidently allows too. */
export function widestSizes(cases: readonly ChunkCase[]): ChunkCase[] {
  if (cases.length < 2) return [...cases];
  const kept: ChunkCase[] = [];
  cases.forEach((chunk, index) => {
    const covers = (other: ChunkCase): boolean =>
      other.from === chunk.from && other.to === chunk.to && changeAlike(other, chunk) && allowsAll(other, chunk);
    if (!kept.some(covers) && !cases.slice(index + 1).some((other) => covers(other) && !allowsAll(chunk, other)))
      kept.push(chunk);
  });
  return kept;
}

/** Whether two cases do the same to each number. */
export function changeAlike(one: ChunkCase, other: ChunkCase): boolean {
  const key = (change: Change): string =>
    change === 'set' ? change : `${change.scale} ${change.perChunk} ${change.perCell}`;
  return one.changes.every((change, index) => key(change) === key(other.changes[index]!));
}

function allowsAll(wide: Sizes, narrow: Sizes): boolean {
  const isBelow = (low: Term, high: Term): boolean => isConstant(minus(high, low)) && low.constant <= high.constant;
  const guards = new Set(narrow.guard.map(literalKey));
  return (
    wide.least <= narrow.least &&
    (narrow.least - wide.least) % wide.step === 0n &&
    narrow.step % wide.step === 0n &&
    wide.most.every((high) => narrow.most.some((low) => isBelow(low, high))) &&
    wide.guard.every((literal) => guards.has(literalKey(literal)))
  );
}
