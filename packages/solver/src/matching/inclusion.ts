// Sees that a list of the consequent passes over a segment because the same list has, and says what it hands on after it.

import {
  constraintVariables,
  equal,
  factsOf,
  holds,
  isBounded,
  minus,
  parameterIndex,
  plus,
  termVariables,
  type Bound,
  type Layout,
  type List,
} from '#logic';
import type { Heap } from '../heaps/heap.js';
import { handedIn, type Handed, type Track } from '../heaps/piece.js';
import { isOpen, type Attempt } from './attempt.js';
import { loosened } from './floors.js';

/**
 * A track with the same layout and arguments has passed over the segment already. With `byChance`, arguments that are equal
 * only in the guiding solution will do; their equality becomes a condition.
 */
export function followTrack(
  list: List,
  track: Track,
  attempt: Attempt,
  heap: Heap,
  byChance: boolean,
): Handed | undefined {
  if (loosened(track.list).layout.key !== list.layout.key) return undefined;
  const agree = (mine: Bound, other: Bound): boolean => {
    if (mine === 'inf' || other === 'inf') return mine === other;
    const term = attempt.resolve(mine);
    if (byChance || isOpen(term)) return attempt.require(equal(term, other));
    return (
      heap.knowledge.distance(term, other) === 0n ||
      (holds(equal(term, other), attempt.values) && heap.knowledge.implies(equal(term, other)))
    );
  };
  const before = handedIn(list.layout, list.arguments);
  const fits =
    chunkParameters(list).every((index) => agree(list.arguments[index]!, track.list.arguments[index]!)) &&
    before.every((value, index) => canShift(list.layout, index) || agree(value, track.before[index]!));
  if (!fits) return undefined;
  return track.after.map((value, index) =>
    canShift(list.layout, index) ? plus(before[index]!, minus(value, track.before[index]!)) : value,
  );
}

/** The positions of the parameters that all chunks get unchanged, and depend on. */
export function chunkParameters({ layout, definition }: List): number[] {
  let found = knownParameters.get(layout);
  if (!found) {
    const names = termVariables(definition.extent.start, constraintVariables(factsOf(layout).step));
    found = [...names]
      .flatMap((name) => parameterIndex(name) ?? [])
      .filter((index) => layout.parameters[index]!.role === 'fixed');
    knownParameters.set(layout, found);
  }
  return found;
}

const knownParameters = new WeakMap<Layout, number[]>();

/** Whether the handed value at this index is a total that chunks only add to, so that it may start anywhere. */
export function canShift({ numbers, cases }: Layout, index: number): boolean {
  const number = numbers[index - 1];
  return number?.role === 'total' && !cases.some((kind) => isBounded(kind, number));
}

export function roleAt({ parameters, numbers }: Layout, index: number): string | undefined {
  return index === 0 ? parameters.find(({ role }) => role === 'state')?.role : numbers[index - 1]!.role;
}
