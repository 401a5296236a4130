// The truth of a formula in a given heap, by unfolding.

import { valueOf, type Frame } from './arithmetic.js';
import { ANY, cellsOf, Memory } from './memory.js';
import type { Rule } from './rules.js';
import { search, stepsOf, type Budget, type World } from './search.js';

/** What a look at a heap gives when it needed the value of a cell that holds `ANY`. */
export class Undecided {
  constructor(readonly address: number) {}
}

/**
 * Calls `look`, and where that needs a value, again with each value up to `limit` in that cell. So cells that are never
 * read cost nothing. Stops when `look` returns true.
 */
export function someFilling(heap: Memory, limit: number, look: () => boolean | Undecided): boolean {
  const answer = look();
  if (!(answer instanceof Undecided)) return answer;
  let found = false;
  for (let value = limit; value >= 0 && !found; value--) {
    heap.values[answer.address] = value;
    found = someFilling(heap, limit, look);
  }
  heap.values[answer.address] = ANY;
  return found;
}

/** `stack` has the values of the free variables. Existentials that nothing determines are guessed up to `limit`. */
export function matches(
  alternatives: readonly Rule[],
  stack: Frame,
  heap: Memory,
  limit: number,
  budget: Budget,
): boolean | Undecided {
  const owned = new Memory();
  let undecided: Undecided | undefined;
  /** How many of the rules in use may leave cells over. */
  let rests = 0;
  const world: World = {
    limit,
    budget,
    read(address) {
      if (heap.values[address] !== ANY) return heap.values[address];
      undecided ??= new Undecided(address);
      return undefined;
    },
    own(atom, frame, next) {
      if (atom.kind === 'block' && heap.values[valueOf(atom.end, frame) - 1] === undefined) return false;
      const cells = cellsOf(atom, frame);
      const present = cells?.every(({ address, value }) =>
        value === ANY ? heap.values[address] !== undefined : world.read(address) === value,
      );
      return present === true && owned.claim(cells!, next);
    },
    call: ({ rules }, given, open, next) => useAny(rules, given, open, next),
  };
  const useAny = (rules: readonly Rule[], given: Frame, open: readonly number[], next: (frame: Frame) => boolean) =>
    rules.some((rule) => {
      const [frame, isLoose] = [[...given], Number(rule.hasRest || (rules === alternatives && !rule.spatial))];
      rests += isLoose;
      const found = search(stepsOf(rule, true, open), frame, world, () => next(frame));
      rests -= isLoose;
      return found;
    });
  const ownsAll = () => rests > 0 || owned.addresses.length === heap.addresses.length;
  return useAny(alternatives, stack, [], ownsAll) || (undecided ?? false);
}
