// Settles what it can of an entailment before any search.

import { and, type Atom, type Entailment } from '#logic';
import { isWellFormed } from '../abstraction/atoms.js';
import { atomGoals, coverGoals, pureGoal, type Frame, type Goal } from '../direct/goals.js';
import { equal } from '../search/formulas.js';
import { splitOffChains } from './chains.js';
import type { Facts } from './facts.js';
import { foldChain } from './fold.js';

/** Goals that together imply the entailment, which has no witnesses. One of them may fail although it is valid. */
export function simplifiedGoals(query: Entailment, facts: Facts): Goal[] {
  const { antecedent, consequent } = query;
  const goals: Goal[] = consequent.constraints.map(({ constraint }) => pureGoal(constraint));
  if (consequent.spatial) {
    const { pairs, rest } = splitOffChains(antecedent.atoms, consequent.atoms);
    for (const pair of pairs) for (const goal of pairGoals(antecedent.atoms, pair, facts)) goals.push(goal);
    goals.push(...coverGoals(rest));
  }
  const open = goals.flatMap((goal) => (goal.kind === 'pure' ? [facts.leftToProve(goal.constraint)] : []));
  return [pureGoal(and(open)), ...goals.filter(({ kind }) => kind !== 'pure')];
}

function pairGoals(antecedent: readonly Atom[], { left, right }: Frame, facts: Facts): Goal[] {
  if (right.length > 1) return [...right.map((atom) => pureGoal(isWellFormed(atom))), ...atomGoals({ left, right })];
  const atom = right[0]!;
  if (atom.kind === 'list') return foldChain(antecedent, left, atom, facts);
  if (atom.kind === 'block')
    return left.some((index) => antecedent[index]!.kind !== 'list') ? [] : [pureGoal(isWellFormed(atom))];
  const faced = antecedent[left[0]!]!;
  return left.length === 1 && faced.kind === 'points-to'
    ? [pureGoal(equal(faced.value, atom.value))]
    : [{ kind: 'atom', left, atom }];
}
