// The truth of a formula in a given heap, by unfolding.

import { valueOf, type Frame } from './arithmetic.js';
import { ANY, cellsOf, Memory } from './memory.js';
import type { Rule } from './rules.js';
import { search, stepsOf, type World } from './search.js';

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
export function matches(formula: Rule, stack: Frame, heap: Memory, limit: number): boolean | Undecided {
  const owned = new Memory();
  let undecided: Undecided | undefined;
  const world: World = {
    limit,
    read(address) {
      if (heap.values[address] !== ANY) return heap.values[address];
      undecided ??= new Undecided(address);
      return undefined;
    },
    own(atom, frame, next) {
      if (atom.kind === 'call') {
        const inner = atom.arguments.map((argument) => valueOf(argument, frame));
        return atom.callee.rules.some((rule) => search(stepsOf(rule, true), inner, world, next));
      }
      if (atom.kind === 'block' && heap.values[valueOf(atom.end, frame) - 1] === undefined) return false;
      const cells = cellsOf(atom, frame);
      const present = cells?.every(({ address, value }) =>
        value === ANY ? heap.values[address] !== undefined : world.read(address) === value,
      );
      return present === true && owned.claim(cells!, next);
    },
  };
  const ownsAll = () => !formula.spatial || owned.addresses.length === heap.addresses.length;
  return search(stepsOf(formula, true), [...stack], world, ownsAll) || (undecided ?? false);
}
