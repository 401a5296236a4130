// A shortcut: pairs the consequent's atoms with chains of the antecedent's, and proves what it can of each pair by `Facts`.
//
// The goals that are left imply the entailment, but may ask more than it does. So they can only prove it: if one fails, the
// engine goes back to the entailment's own goals.

import { and, conjunctsOf, equal, isOrdered, spanOf, type Atom, type Constraint, type Entailment } from '#logic';
import { splitOffChains, type Pairing } from '../abstraction/chains.js';
import { atomGoals, coverGoals, pureGoal, type Goal } from '../direct/goals.js';
import type { Facts } from './facts.js';
import { foldChain } from './fold.js';

/** Constraints are searched this many at a time: each search has a cost, and Z3 is slow on a long disjunction. */
const BATCH = 20;

/** Atoms of both sides, by index. In every model, those of the consequent are true of the cells of those of the antecedent. */
export interface Settled {
  readonly left: ReadonlySet<number>;
  readonly right: ReadonlySet<number>;
}

export const NOTHING_SETTLED: Settled = { left: new Set(), right: new Set() };

/** Goals that together imply the entailment, which has no witnesses. One of them may fail although it is valid. */
export function simplifiedGoals(query: Entailment, facts: Facts): { goals: Goal[]; settled: Settled } {
  const { antecedent, consequent } = query;
  const constraints: Constraint[] = [];
  const spatial: Goal[] = [];
  /** Gives whether nothing was left of them. */
  const addOpen = (goals: readonly Goal[]): boolean => {
    const before = constraints.length + spatial.length;
    for (const goal of goals) {
      if (goal.kind === 'pure') conjunctsOf(facts.leftToProve(goal.constraint)).forEach((one) => constraints.push(one));
      else spatial.push(goal);
    }
    return constraints.length + spatial.length === before;
  };

  addOpen(consequent.constraints.map(({ constraint }) => pureGoal(constraint)));
  const settled = { left: new Set<number>(), right: new Set<number>() };
  if (consequent.spatial) {
    const { pairs, rest } = splitOffChains(antecedent.atoms, consequent.atoms);
    for (const pair of pairs) {
      if (!addOpen(pairGoals(antecedent.atoms, pair, facts))) continue;
      pair.left.forEach((index) => settled.left.add(index));
      pair.positions.forEach((index) => settled.right.add(index));
    }
    if (rest.left.length + rest.right.length > 0) addOpen(coverGoals(rest));
  }
  const batches = Array.from({ length: Math.ceil(constraints.length / BATCH) }, (_, index) =>
    pureGoal(and(constraints.slice(index * BATCH, (index + 1) * BATCH))),
  );
  return { goals: [...batches, ...spatial], settled };
}

function pairGoals(antecedent: readonly Atom[], { left, right }: Pairing, facts: Facts): Goal[] {
  if (right.length > 1)
    return [...right.map((atom) => pureGoal(isOrdered(spanOf(atom)))), ...atomGoals({ left, right })];
  const atom = right[0]!;
  if (atom.kind === 'list') return foldChain(antecedent, left, atom, facts);
  if (atom.kind === 'block')
    return left.some((index) => antecedent[index]!.kind !== 'list') ? [] : [pureGoal(isOrdered(spanOf(atom)))];
  const faced = antecedent[left[0]!]!;
  return left.length === 1 && faced.kind === 'points-to'
    ? [pureGoal(equal(faced.value, atom.value))]
    : [{ kind: 'atom', left, atom }];
}
