// Says when an exact execution has too many states.

import type { State } from './state.js';

export class Crowded extends Error {}

/** The states that a statement may multiply to. Those that grow slowly may become more. */
const MOST_STATES = { multiplied: 14, grown: 112 };
/** The addresses adrift in one state. The cases of each further one are more than all before. */
const MOST_ADRIFT = 3;
const SAMPLE = 24;

/** `states` are those after a statement. */
export function keepFew(
  states: readonly State[],
  before: readonly State[],
  whenCrowded: 'stop' | 'sample' | undefined,
): readonly State[] {
  if (whenCrowded === 'sample' && states.length > SAMPLE)
    return Array.from({ length: SAMPLE }, (_, index) => states[Math.floor((index * states.length) / SAMPLE)]!);
  if (whenCrowded !== 'stop' || states.length <= before.length) return states;
  const most = areMultiplied(states, before) ? MOST_STATES.multiplied : MOST_STATES.grown;
  if (states.length > most || states.some(({ adrift }) => adrift.length > MOST_ADRIFT)) throw new Crowded();
  return states;
}

/** Where each `if` divides only one state, as in a search, they are not. Such states are easier apart than joined. */
export function areMultiplied(states: readonly State[], before: readonly State[]): boolean {
  return states.length >= 1.5 * before.length;
}
