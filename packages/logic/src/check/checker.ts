// The checker: says whether a concrete stack and heap are a model, by the declarations as they are written.
//
// It knows nothing of layouts, summaries or engines, so a model that passes it is right whatever they got wrong. Its time
// depends on the runs of a heap, not on its cells. Where it cannot tell, it throws `TooHard`.

import { endOfRun, type Heap, type Model, type Run } from '../model.js';
import { antecedentsOf, consequentsOf, type Antecedent, type AnyQuery } from '../query.js';
import { findBreach } from './breach.js';
import { findWitness } from './witness.js';

/** Whether this is a model of a `sat` query, or a counter-model of an entailment. */
export function checkModel(query: AnyQuery, model: Model): boolean {
  return (
    antecedentsOf(query).some((antecedent) => satisfiesAntecedent(antecedent, model)) &&
    consequentsOf(query).every(({ consequent }) => !findWitness(consequent, model))
  );
}

/** The stack gives the antecedent's existentials too. */
export function satisfiesAntecedent({ variables, antecedent }: Antecedent, model: Model): boolean {
  const isNatural = (name: string): boolean => (model.stack.get(name) ?? -1n) >= 0n;
  return (
    variables.every(isNatural) &&
    antecedent.existentials.every(isNatural) &&
    isHeap(model.heap) &&
    !findBreach(antecedent, model)
  );
}

function isHeap(heap: Heap): boolean {
  return heap.every((run, index) => isRun(run) && run.start >= (index === 0 ? 0n : endOfRun(heap[index - 1]!)));
}

function isRun({ size, repeat, cells, moving }: Run): boolean {
  const inPattern = (offset: bigint): boolean => 0n <= offset && offset < size;
  return (
    size > 0n &&
    repeat > 0n &&
    [...cells].every(([offset, value]) => inPattern(offset) && value >= 0n) &&
    moving.every(inPattern)
  );
}
