// Sees that a predicate is a block that may be empty. As one atom, n of them are one formula and not 2^n alternatives.

import { and } from '../constraint.js';
import type { Formula, Predicate } from '../declaration.js';
import { below, equal } from '../formulas.js';
import { unlessTooHard } from '../presburger/effort.js';
import { System } from '../presburger/system.js';
import { asVariable, variable } from '../term.js';

const known = new WeakMap<Predicate, boolean>();

/** Whether it says `x == y : emp | blk(x, y)` of its two parameters, in whatever spelling. */
export function isSpan(predicate: Predicate): boolean {
  if (predicate.rules.length !== 2 || predicate.parameters.length !== 2 || predicate.bounds.length > 0) return false;
  if (!known.has(predicate)) known.set(predicate, unlessTooHard(() => hasRulesOfSpan(predicate)) ?? false);
  return known.get(predicate)!;
}

function hasRulesOfSpan({ parameters, rules }: Predicate): boolean {
  const [start, end] = parameters.map(({ name }) => name) as [string, string];
  const [empty, full] = rules.toSorted((a, b) => (a.atoms?.length ?? 0) - (b.atoms?.length ?? 0)) as [Formula, Formula];
  const [block, other] = full.atoms ?? [];
  if (rules.some(({ existentials, variables, rest }) => existentials.length + variables.length > 0 || rest))
    return false;
  if (empty.atoms?.length !== 0 || other || block?.kind !== 'block') return false;
  if (asVariable(block.start) !== start || asVariable(block.end) !== end) return false;
  const [whenEmpty, whenFull] = [empty, full].map(({ constraints }) =>
    and(constraints.map(({ constraint }) => constraint)),
  );
  const meet = equal(variable(start), variable(end));
  return (
    System.of([meet]).implies(whenEmpty!) &&
    System.of([whenEmpty!]).implies(meet) &&
    System.of([below(variable(start), variable(end))]).implies(whenFull!)
  );
}
