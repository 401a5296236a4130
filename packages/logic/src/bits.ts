// Bit operations with a constant, as sums of remainders. They work on two's complement without a width, so a negative
// number has ones without end to the left.

import { plain, plus, remainder, sum, times, type Term } from './term.js';

/** `~term` */
export function complement(term: Term): Term {
  return plus(times(-1n, plain(term)), -1n);
}

/** `term & mask` */
export function bitAnd(term: Term, mask: bigint): Term {
  const value = plain(term);
  // `value % 2^k` is the bits below `k`. So a run of ones is the bits below its end, less those below its start.
  const remainders = edgesOf(mask).map((edge) => times((mask >> edge) & 1n ? -1n : 1n, remainder(value, 1n << edge)));
  // The highest run of a negative mask has no end, and all the bits are `value` itself.
  return sum(mask < 0n ? [value, ...remainders] : remainders);
}

/** `term | mask` */
export function bitOr(term: Term, mask: bigint): Term {
  return plus(bitAnd(term, ~mask), mask);
}

/** `term ^ mask` */
export function bitXor(term: Term, mask: bigint): Term {
  return plus(sum([plain(term), times(-2n, bitAnd(term, mask))]), mask);
}

/** The positions of the bits that differ from the bit below, highest first. Each costs one remainder. */
export function edgesOf(mask: bigint): bigint[] {
  const changes = (mask ^ (mask >> 1n)).toString(2);
  return [...changes.matchAll(/1/g)].map(({ index }) => BigInt(changes.length - index));
}
