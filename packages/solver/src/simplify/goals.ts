// A shortcut: pairs the consequent's atoms with chains of the antecedent's, and proves what it can of each pair by `Facts`.
//
// The goals that are left imply the entailment, but may ask more than it does. So they can only prove it: if one fails, the
// engine goes back to the entailment's own goals.

import { and, conjunctsOf, equal, isOrdered, spanOf, type Atom, type Entailment } from '#logic';
import { splitOffChains, type Pairing } from '../abstraction/chains.js';
import { atomGoals, coverGoals, pureGoal, type Goal } from '../direct/goals.js';
import type { Facts } from './facts.js';
import { foldChain } from './fold.js';

/** Constraints are searched this many at a time: each search has a cost, and Z3 is slow on a long disjunction. */
const BATCH = 20;

/** Goals that together imply the entailment, which has no witnesses. One of them may fail although it is valid. */
export function simplifiedGoals(query: Entailment, facts: Facts): Goal[] {
  const { antecedent, consequent } = query;
  const goals: Goal[] = consequent.constraints.map(({ constraint }) => pureGoal(constraint));
  if (consequent.spatial) {
    const { pairs, rest } = splitOffChains(antecedent.atoms, consequent.atoms);
    for (const pair of pairs) for (const goal of pairGoals(antecedent.atoms, pair, facts)) goals.push(goal);
    goals.push(...coverGoals(rest));
  }
  const open = goals.flatMap((goal) => (goal.kind === 'pure' ? conjunctsOf(facts.leftToProve(goal.constraint)) : []));
  const batches = Array.from({ length: Math.ceil(open.length / BATCH) }, (_, index) =>
    open.slice(index * BATCH, (index + 1) * BATCH),
  );
  return [...batches.map((batch) => pureGoal(and(batch))), ...goals.filter(({ kind }) => kind !== 'pure')];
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
