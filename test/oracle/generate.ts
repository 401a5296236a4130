// All the models of a formula, by unfolding.

import { valueOf, type Frame } from './arithmetic.js';
import { cellsOf, Memory, type Cell } from './memory.js';
import type { Definition, Rule } from './rules.js';
import { planSearch, search, stepsOf, type World } from './search.js';

export interface Bounds {
  /** Variables and the ends of atoms are at most this. */
  readonly limit: number;
  /** How many times an atom may be tried before the oracle gives up, with `TooLarge`. */
  readonly budget: number;
}

export class TooLarge extends Error {}

/**
 * Visits each stack on which the formula may have a model. `forEachHeap` then visits that stack's heaps. Both stop when
 * their visitor returns true. The frame has the values of the variables and of the formula's existentials.
 */
export function forEachStack(
  formula: Rule,
  variableCount: number,
  { limit, budget }: Bounds,
  visit: (frame: Frame, forEachHeap: (visitHeap: (heap: Memory) => boolean) => boolean) => boolean,
): void {
  const unfoldings = new Map<Definition, Map<string, Cell[][]>>();
  const unknowns = [...Array(variableCount).keys(), ...formula.existentials.map(({ slot }) => slot)];
  const stackSteps = planSearch({ conditions: formula.conditions, atoms: [] }, unknowns, false);
  const heapSteps = planSearch({ conditions: [], atoms: formula.atoms }, [], false);
  const stack: Frame = [];
  const heap = new Memory();
  const world = building(heap);
  search(stackSteps, stack, world, () =>
    visit(stack, (visitHeap) => {
      if (formula.spatial) return search(heapSteps, stack, world, () => visitHeap(heap));
      // Any heap will do, and no spatial formula describes both of these.
      return visitHeap(heap) || heap.claim([{ address: limit, value: 0 }], () => visitHeap(heap));
    }),
  );

  function building(memory: Memory): World {
    return {
      limit,
      read: () => undefined,
      own(atom, frame, next) {
        const choices =
          atom.kind === 'call'
            ? heapsOf(
                atom.callee,
                atom.arguments.map((argument) => valueOf(argument, frame)),
              )
            : [cellsOf(atom, frame)];
        budget -= choices.length;
        if (budget < 0) throw new TooLarge();
        return choices.some(
          (cells) => cells?.every(({ address }) => address < limit) === true && memory.claim(cells, next),
        );
      },
    };
  }

  function heapsOf(callee: Definition, frame: Frame): Cell[][] {
    if (!unfoldings.has(callee)) unfoldings.set(callee, new Map());
    const key = frame.join();
    let heaps = unfoldings.get(callee)!.get(key);
    if (!heaps) {
      unfoldings.get(callee)!.set(key, (heaps = []));
      const memory = new Memory();
      for (const rule of callee.rules) {
        search(stepsOf(rule, false), frame, building(memory), () => {
          heaps!.push(memory.cells());
          return false;
        });
      }
    }
    return heaps;
  }
}
