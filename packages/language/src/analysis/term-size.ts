// How large terms are, so that one that would be too large is refused before it is built.

import { absolute, type Term } from '#logic';
import { TEXT_LIMITS } from '../base/limits.js';

export interface Size {
  /** With those inside divisions. A constant counts as one, and a long number once for each 64 bits. */
  readonly summands: number;
  /** Of divisions inside one another. */
  readonly depth: number;
}

/** That of the term once its variables are replaced by terms of the given sizes. It may be less, as summands cancel. */
export function sizeOf(term: Term, images?: ReadonlyMap<string, Size>): Size {
  let [summands, depth] = [wordsIn(term.constant), 0];
  for (const { coefficient, factor } of term.summands) {
    const inner = typeof factor === 'string' ? images?.get(factor) : sizeOf(factor.dividend, images);
    summands += wordsIn(coefficient) * (inner?.summands ?? 1);
    if (typeof factor !== 'string') summands += wordsIn(factor.divisor);
    depth = Math.max(depth, (inner?.depth ?? 0) + (typeof factor === 'string' ? 0 : 1));
  }
  return { summands, depth };
}

export function wordsIn(value: bigint): number {
  return BigInt.asIntN(64, value) === value ? 1 : Math.ceil(absolute(value).toString(16).length / 16);
}

export function isTooLarge(value: bigint): boolean {
  return absolute(value) >= TOO_LARGE;
}

/** Whether its constant or a coefficient is. */
export function hasTooLargeNumber({ constant, summands }: Term): boolean {
  return isTooLarge(constant) || summands.some(({ coefficient }) => isTooLarge(coefficient));
}

const TOO_LARGE = 1n << BigInt(TEXT_LIMITS.productBits);
