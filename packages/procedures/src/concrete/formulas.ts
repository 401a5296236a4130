// Holds concrete memory against a contract, an invariant or an assertion, by way of the checker.

import {
  divideHeap,
  endOf,
  evaluate,
  findWitness,
  refutation,
  startOf,
  type Alternatives,
  type Heap,
  type Invalid,
  type Model,
} from '#logic';

/** The part of the memory that some alternative describes, and the rest. `ghosts` may have any values. */
export function findPart(
  alternatives: Alternatives,
  model: Model,
  ghosts: readonly string[] = [],
): { inside: Heap; outside: Heap } | Invalid {
  const open = alternatives.map(({ consequent, witnesses }) => ({
    consequent: { ...consequent, existentials: [...ghosts, ...consequent.existentials], hasRest: true },
    witnesses: ghosts.length === 0 ? witnesses : [],
  }));
  // Where a formula fits several parts, the whole is the one that is meant.
  for (const hasRest of [false, true]) {
    for (const { consequent } of open) {
      const stack = findWitness({ ...consequent, hasRest }, model);
      if (!stack) continue;
      return divideHeap(
        model.heap,
        consequent.atoms.map((atom) => ({ start: evaluate(startOf(atom), stack), end: evaluate(endOf(atom), stack) })),
      );
    }
  }
  return refutation(open, model)!;
}
