// All the models of a formula, by unfolding.

import type { Frame } from './arithmetic.js';
import { cellsOf, Memory, type Cell } from './memory.js';
import type { Definition, Rule } from './rules.js';
import { planSearch, search, stepsOf, type Budget, type World } from './search.js';

/** One way in which a call can hold. */
interface Unfolding {
  readonly cells: readonly Cell[];
  readonly values: Frame;
}

/** The slots of a formula's variables and existentials, by when they get their values. */
export interface Unknowns {
  readonly withStack: readonly number[];
  readonly withHeap: readonly number[];
}

/**
 * Visits each stack on which the formula may have a model. `forEachHeap` then visits that stack's heaps. Both stop when
 * their visitor returns true. No value that is guessed exceeds `limit`, and no atom ends past it.
 */
export function forEachStack(
  formula: Rule,
  { withStack, withHeap }: Unknowns,
  limit: number,
  budget: Budget,
  visit: (frame: Frame, forEachHeap: (visitHeap: (heap: Memory) => boolean) => boolean) => boolean,
): void {
  const unfoldings = new Map<Definition, Map<string, Unfolding[]>>();
  const early = formula.conditions.filter(({ slots }) => slots.every((slot) => withStack.includes(slot)));
  const late = formula.conditions.filter((condition) => !early.includes(condition));
  const stackSteps = planSearch({ conditions: early, atoms: [] }, withStack, false);
  const heapSteps = planSearch({ conditions: late, atoms: formula.atoms }, withHeap, false);
  const stack: Frame = [];
  const heap = new Memory();
  const world = building(heap);
  search(stackSteps, stack, world, () =>
    visit(stack, (visitHeap) =>
      search(heapSteps, stack, world, () => {
        if (formula.spatial) return visitHeap(heap);
        // Any heap will do, and no spatial formula without `true` describes both of these.
        return visitHeap(heap) || heap.claim([{ address: limit, value: 0 }], () => visitHeap(heap));
      }),
    ),
  );

  function building(memory: Memory): World {
    return {
      limit,
      budget,
      read: () => undefined,
      own(atom, frame, next) {
        const cells = cellsOf(atom, frame);
        return cells?.every(({ address }) => address < limit) === true && memory.claim(cells, next);
      },
      call: (callee, given, open, next) =>
        unfoldingsOf(callee, given, open).some(({ cells, values }) => {
          budget.spend();
          return memory.claim(cells, () => next(values));
        }),
    };
  }

  function unfoldingsOf(callee: Definition, given: Frame, open: readonly number[]): Unfolding[] {
    if (!unfoldings.has(callee)) unfoldings.set(callee, new Map());
    const [known, key] = [unfoldings.get(callee)!, given.join()];
    if (!known.has(key)) {
      const found: Unfolding[] = [];
      const memory = new Memory();
      for (const rule of callee.rules) {
        const frame = [...given];
        search(stepsOf(rule, false, open), frame, building(memory), () => {
          found.push({ cells: memory.cells(), values: [...frame] });
          return false;
        });
      }
      known.set(key, found);
    }
    return known.get(key)!;
  }
}
