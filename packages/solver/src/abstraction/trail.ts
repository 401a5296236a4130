// Builds Euler's trail through the automaton, given how often each transition is taken.

import { minimum } from '#logic';
import type { Portion, Rounds } from './chunking.js';

/**
 * Orders the chunks of a run from one state to another: a simple path, with repeats of simple cycles spliced in.
 * The counts must balance at each state and hang together.
 */
export function eulerianTrail(portions: readonly Portion[], from: number, to: number): Rounds[] {
  const left = new Map(portions.map((portion) => [portion, portion.count]));
  const take = (path: readonly Portion[], times: bigint): void =>
    path.forEach((portion) => left.set(portion, left.get(portion)! - times));
  const once = (path: readonly Portion[]): Rounds[] => path.map((portion) => ({ cycle: [portion], repeat: 1n }));

  const path = from === to ? [] : (shortestPath(left, from, to) ?? []);
  take(path, 1n);
  const trail = once(path);
  for (let position = 0; position <= trail.length; position++) {
    const state = trail[position]?.cycle[0]!.kind.from ?? to;
    for (let cycle = shortestPath(left, state, state); cycle; cycle = shortestPath(left, state, state)) {
      const repeat = cycle.map((portion) => left.get(portion)!).reduce(minimum);
      take(cycle, repeat);
      // The last round is written out, so that other cycles can start from its states.
      trail.splice(
        position,
        0,
        ...(cycle.length === 1 ? [{ cycle, repeat }] : [{ cycle, repeat: repeat - 1n }, ...once(cycle)]),
      );
    }
  }
  return trail;
}

/** Of at least one chunk, among the portions that have some left. */
function shortestPath(left: ReadonlyMap<Portion, bigint>, from: number, to: number): Portion[] | undefined {
  const paths = new Map<number, Portion[]>([[from, []]]);
  for (const [state, path] of paths) {
    for (const [portion, count] of left) {
      if (count === 0n || portion.kind.from !== state) continue;
      if (portion.kind.to === to) return [...path, portion];
      if (!paths.has(portion.kind.to)) paths.set(portion.kind.to, [...path, portion]);
    }
  }
  return undefined;
}
