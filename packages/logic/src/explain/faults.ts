// Puts what the checker found into terms that a person can act on. No verdict rests on this folder.

import { findBreach, type Breach } from '../check/breach.js';
import { findWitness } from '../check/witness.js';
import type { Fault } from '../fault.js';
import { floorDivide } from '../integers.js';
import { readCell, type Model } from '../model.js';
import type { Entailment, List, SymbolicHeap } from '../query.js';
import { evaluate } from '../term.js';
import { explainHalt } from './defect.js';

/** Why the formula is false, if it is. The stack gives its existentials too. */
export function findFault(formula: SymbolicHeap, model: Model): Fault | undefined {
  const breach = findBreach(formula, model);
  return breach && explain(breach, formula, model);
}

/** Why the consequent is false, if the checker finds it so. The fault is that of the values that determine its existentials. */
export function findConsequentFault(query: Entailment, given: Model): Fault | undefined {
  const { consequent, witnesses } = query;
  const model = withWitnesses(query, given);
  const negative = witnesses.find(({ variable }) => (model.stack.get(variable) ?? 0n) < 0n);
  const breach = findBreach(consequent, model);
  if (!breach && !negative) return undefined;
  if (consequent.existentials.length > 0 && findWitness(consequent, given)) return undefined;
  // A cell that was not there to be read explains more than what follows from reading 0.
  for (const witness of witnesses) {
    if (witness === negative) return { kind: 'witness', variable: witness.variable, by: witness.by };
    if (witness.kind !== 'read') continue;
    const address = evaluate(witness.address, model.stack);
    if (address >= 0n && readCell(model.heap, address) === undefined)
      return { kind: 'missing', atom: witness.by.index, address };
  }
  return explain(breach!, consequent, model);
}

/** The model with the values of the consequent's existentials. */
export function withWitnesses({ witnesses }: Entailment, model: Model): Model {
  if (witnesses.length === 0) return model;
  const stack = new Map(model.stack);
  for (const witness of witnesses) {
    const value =
      witness.kind === 'read'
        ? (readCell(model.heap, evaluate(witness.address, stack)) ?? 0n)
        : floorDivide(evaluate(witness.value, stack), witness.divisor);
    stack.set(witness.variable, value);
  }
  for (const { kind, variable } of witnesses) if (kind === 'read') stack.delete(variable);
  return { stack, heap: model.heap };
}

function explain(breach: Breach, { atoms }: SymbolicHeap, model: Model): Fault {
  return breach.kind === 'halt'
    ? { ...explainHalt(atoms[breach.atom] as List, breach, model), atom: breach.atom }
    : breach;
}
