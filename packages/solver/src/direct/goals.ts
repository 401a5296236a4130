// An entailment as goals, each of which is refuted by its own faults.

import { and, variable, type Atom, type Constraint, type Entailment, type List, type PointsTo } from '#logic';
import { atMost } from '../search/formulas.js';

/** Some atoms of both sides, of which the antecedent's must entail the consequent's. */
export interface Frame {
  /** Indices of the antecedent's atoms. */
  readonly left: readonly number[];
  readonly right: readonly Atom[];
}

/** Each is to hold in every model of the whole antecedent. */
export type Goal =
  | { readonly kind: 'pure'; readonly constraint: Constraint }
  /** The atoms on the right are well formed and disjoint, and own what those on the left own. */
  | ({ readonly kind: 'cover' } & Frame)
  /** The atom is true of its cells, given that the atoms on the left own them. */
  | { readonly kind: 'atom'; readonly left: readonly number[]; readonly atom: PointsTo | List };

/** Goals that all hold exactly when the entailment does. */
export function goalsOf(query: Entailment): Goal[] {
  const frame = wholeFrame(query);
  return [pureGoal(pureObligation(query)), ...(query.consequent.spatial ? coverGoals(frame) : [])];
}

export function wholeFrame({ antecedent, consequent }: Entailment): Frame {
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

export function coverGoals(frame: Frame): Goal[] {
  return [{ kind: 'cover', ...frame }, ...atomGoals(frame)];
}

export function atomGoals({ left, right }: Frame): Goal[] {
  return right.flatMap((atom) => (atom.kind === 'block' ? [] : [{ kind: 'atom', left, atom }]));
}
