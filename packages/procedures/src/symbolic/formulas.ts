// Says a contract, an invariant or an assertion of a state's terms, and assumes one.

import {
  asVariable,
  atMost,
  mapAtom,
  substituteConstraint,
  variable,
  type Alternatives,
  type SymbolicHeap,
} from '#logic';
import { assumeAtoms, type Heap, type Piece } from '#solver/heaps';
import { termIn, type Locals } from './state.js';

export interface Instance {
  readonly formulas: readonly SymbolicHeap[];
  /** The variables that stand for the `forall` names. They are existentials of each formula. */
  readonly ghosts: Locals;
}

/** Each existential gets a variable of its own, so that none captures a variable of the terms. */
export function instantiate(
  alternatives: Alternatives,
  locals: Locals,
  { fresh }: Heap,
  ghostNames: readonly string[] = [],
): Instance {
  const ghosts = new Map(ghostNames.map((name) => [name, fresh.integer(name)]));
  const formulas = alternatives.map(({ consequent }): SymbolicHeap => {
    const own = new Map(consequent.existentials.map((name) => [name, fresh.integer(name)]));
    const terms = new Map([...locals, ...ghosts, ...own]);
    return {
      ...consequent,
      existentials: [...ghosts.values(), ...own.values()].map((term) => asVariable(term)!),
      constraints: consequent.constraints.map(({ constraint, origin }) => ({
        constraint: substituteConstraint(constraint, (name) => terms.get(name)),
        origin,
      })),
      atoms: consequent.atoms.map((atom) => mapAtom(atom, (term) => termIn(terms, term))),
    };
  });
  return { formulas, ghosts };
}

/** The same formulas, each about a part of the memory. */
export function asParts(formulas: readonly SymbolicHeap[]): SymbolicHeap[] {
  return formulas.map((formula) => ({ ...formula, hasRest: true }));
}

/** The cases of the heap with the cells of the formula added, which are also apart from what is set aside. */
export function produce(heap: Heap, alternatives: Alternatives, locals: Locals, aside: readonly Piece[]): Heap[] {
  return instantiate(alternatives, locals, heap).formulas.flatMap(({ existentials, constraints, atoms }) => {
    const pure = heap
      .knowing(...existentials.map((name) => atMost(0, variable(name))))
      .assuming(...constraints.map(({ constraint }) => constraint));
    return assumeAtoms(pure, atoms, aside).filter(({ isPossible }) => isPossible);
  });
}
