// Says when an exact execution has too many states, or is about to.

import type { Heap, Piece } from '#solver/heaps';
import type { Term } from '#logic';
import type { State } from './state.js';

export class Crowded extends Error {
  /** `isOneMatch`: a single match has split one state into that many. */
  constructor(readonly isOneMatch = false) {
    super();
  }
}

/** What to do when the states become many: throw `Crowded`, or go on with a sample, which proves nothing. */
export type WhenCrowded = 'stop' | 'sample' | undefined;

/** The most states after a statement that has multiplied them, and after one that has added only a few. */
const MOST_STATES = { multiplied: 14, grown: 112 };
/** The addresses adrift in one state. The cases of each further one are more than all before. */
const MOST_ADRIFT = 2;
const SAMPLE = 24;
/** The cases of one match. They may have no end, as where a block is taken from a list at no known chunk. */
const MOST_CASES = { stop: 24, sample: 6 };

/** `states` are those after a statement. */
export function keepFew(
  states: readonly State[],
  before: readonly State[],
  whenCrowded: WhenCrowded,
): readonly State[] {
  if (whenCrowded === 'sample' && states.length > SAMPLE)
    return Array.from({ length: SAMPLE }, (_, index) => states[Math.floor((index * states.length) / SAMPLE)]!);
  if (whenCrowded !== 'stop' || states.length <= before.length) return states;
  const most = areMultiplied(states, before) ? MOST_STATES.multiplied : MOST_STATES.grown;
  if (states.length > most || states.some(({ adrift }) => adrift.length > MOST_ADRIFT)) throw new Crowded();
  return states;
}

/** Whether a match that has split a state into so many cases should end there. */
export function hasEnoughCases(count: number, whenCrowded: WhenCrowded): boolean {
  if (whenCrowded === 'stop' && count > MOST_CASES.stop) throw new Crowded(true);
  return whenCrowded === 'sample' && count >= MOST_CASES.sample;
}

/**
 * Whether a statement has made half as many states again. It has not where each `if` divides only one state, as in a search.
 * Such states are easier apart than joined.
 */
export function areMultiplied(states: readonly State[], before: readonly State[]): boolean {
  return states.length >= 1.5 * before.length;
}

/**
 * The address may lie in a block, and is at no evident distance from the end of any piece. Each cut at such an address makes
 * more cases than the last, as the cells may lie in any order.
 */
export function isAdrift(address: Term, heap: Heap): boolean {
  const { knowledge, pieces } = heap;
  const values = knowledge.solution();
  const owner = values && heap.ownerOf(address, values);
  const isAnchor = ({ start, end }: Piece): boolean =>
    knowledge.distance(address, start) !== undefined || knowledge.distance(address, end) !== undefined;
  return owner !== undefined && owner.kind !== 'segment' && !isAnchor(owner) && !pieces.some(isAnchor);
}
