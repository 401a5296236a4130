// Says when an exact execution has too many states.

import type { State } from './state.js';

export class Crowded extends Error {
  /** `isOneMatch`: a single match has split one state into that many. */
  constructor(readonly isOneMatch = false) {
    super();
  }
}

/** What to do when the states become many: throw `Crowded`, or go on with a sample, which proves nothing. */
export type WhenCrowded = 'stop' | 'sample' | undefined;

/** The states that a statement may multiply to. Those that grow slowly may become more. */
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

/** Where each `if` divides only one state, as in a search, they are not. Such states are easier apart than joined. */
export function areMultiplied(states: readonly State[], before: readonly State[]): boolean {
  return states.length >= 1.5 * before.length;
}
