// Chooses values to show for free existentials when none makes the formula true: those that make much of it true.

import { findWitness } from '../check/witness.js';
import type { Model } from '../model.js';
import { unlessTooHard } from '../presburger/effort.js';
import { freeExistentials, spanOf, type Consequent, type SymbolicHeap } from '../query.js';
import type { Stack } from '../term.js';

/** The model has the values of the determined existentials already. */
export function withNearestWitnesses(alternative: Consequent, model: Model): Model {
  const existentials = freeExistentials(alternative);
  if (existentials.length === 0) return model;
  const { consequent } = alternative;
  let kept: SymbolicHeap = { ...consequent, existentials, constraints: [], atoms: [], hasRest: true };
  let stack: Stack = new Map([...model.stack, ...existentials.map((name) => [name, 0n] as const)]);
  const keep = (change: Partial<SymbolicHeap>): boolean => {
    const found = unlessTooHard(() => findWitness({ ...kept, ...change }, model));
    if (found) [kept, stack] = [{ ...kept, ...change }, found];
    return found !== undefined;
  };
  const keepConstraints = (): void => {
    for (const conjunct of consequent.constraints) keep({ constraints: [...kept.constraints, conjunct] });
  };

  // Where the atoms can all hold, a constraint is to blame. Where they cannot, the constraints say which values are meant.
  const atomsHold = keep({ atoms: consequent.atoms, hasRest: consequent.hasRest });
  keepConstraints();
  if (atomsHold) return { stack, heap: model.heap };
  const lists = consequent.atoms.filter(({ kind }) => kind === 'list');
  const asBlocks = consequent.atoms.map((atom): SymbolicHeap['atoms'][number] =>
    atom.kind === 'points-to'
      ? { kind: 'block', ...spanOf(atom), origin: atom.origin }
      : atom.kind === 'list'
        ? { kind: 'block', ...spanOf(atom), span: 'span', origin: atom.origin }
        : atom,
  );
  const isPlaced = keep({ atoms: asBlocks, hasRest: consequent.hasRest });
  for (const atom of [...consequent.atoms.filter((other) => !lists.includes(other)), ...lists]) {
    const index = consequent.atoms.indexOf(atom);
    keep({ atoms: isPlaced ? kept.atoms.with(index, atom) : [...kept.atoms, atom] });
  }
  return { stack, heap: model.heap };
}
