// Takes an entailment apart into goals, each of which is refuted by its own faults.
//
// Once its existentials have the values that the heap determines, a consequent is true of a heap exactly when its constraints
// hold, its atoms share out the heap's cells, and each atom is true of its share. These are the three kinds of goal.

import {
  and,
  atMost,
  printAtom,
  printConstraint,
  variable,
  type Constraint,
  type Entailment,
  type List,
  type PointsTo,
} from '#logic';
import type { Pairing } from '../abstraction/chains.js';

/** Each is to hold in every model of the whole antecedent. */
export type Goal =
  | { readonly kind: 'pure'; readonly constraint: Constraint }
  /** The atoms on the right are well formed and disjoint, and own what those on the left own. */
  | ({ readonly kind: 'cover' } & Pairing)
  /** The atom is true of its cells, given that the atoms on the left own them. */
  | { readonly kind: 'atom'; readonly left: readonly number[]; readonly atom: PointsTo | List };

/** Goals that all hold exactly when the entailment does. */
export function goalsOf(query: Entailment): Goal[] {
  const pairing = wholePairing(query);
  return [pureGoal(pureObligation(query)), ...(query.consequent.spatial ? coverGoals(pairing) : [])];
}

export function wholePairing({ antecedent, consequent }: Entailment): Pairing {
  return { left: antecedent.atoms.map((_, index) => index), right: consequent.atoms };
}

/** The consequent's constraints, and that its existentials are natural. */
export function pureObligation({ consequent }: Entailment): Constraint {
  return and([
    ...consequent.existentials.map((name) => atMost(0, variable(name))),
    ...consequent.constraints.map(({ constraint }) => constraint),
  ]);
}

export function pureGoal(constraint: Constraint): Goal {
  return { kind: 'pure', constraint };
}

export function coverGoals(pairing: Pairing): Goal[] {
  return [{ kind: 'cover', ...pairing }, ...atomGoals(pairing)];
}

export function atomGoals({ left, right }: Pairing): Goal[] {
  return right.flatMap((atom) => (atom.kind === 'block' ? [] : [{ kind: 'atom', left, atom }]));
}

/** What is searched for, in words. */
export function describeGoal(goal: Goal, depth: number): string {
  if (goal.kind === 'pure') return `a model in which ${printConstraint(goal.constraint)} is false`;
  if (goal.kind === 'cover') return 'a cell that one side owns and the other does not';
  return `a fault of ${printAtom(goal.atom)}${depth > 0 ? `, with ${depth} chunks shown` : ''}`;
}
