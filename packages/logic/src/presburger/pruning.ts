// Shortens constraints for people to read, without changing what they mean.

import { and, not, or, type Constraint } from '../constraint.js';
import { unlessTooHard } from './effort.js';
import type { System } from './system.js';

/** Each part is held against all the others, so a longer row is left as it is. */
const MOST_PARTS = 40;

/** The conjuncts without those that the others imply, given what is known. Of two that say the same, the first stays. */
export function withoutImplied(conjuncts: readonly Constraint[], known: System): Constraint[] {
  const kept = [...conjuncts];
  for (let index = kept.length <= MOST_PARTS ? kept.length - 1 : -1; index >= 0; index--) {
    if (unlessTooHard(() => known.with(kept.toSpliced(index, 1)).implies(kept[index]!))) kept.splice(index, 1);
  }
  return kept;
}

/** The same at every level of `&&` and `||`. */
export function pruned(constraint: Constraint, known: System): Constraint {
  if (constraint.kind !== 'and' && constraint.kind !== 'or') return constraint;
  if (constraint.kind === 'or') {
    // An alternative adds nothing where the others' negations imply its own.
    const needed = new Map(constraint.operands.map((operand) => [not(operand), operand]));
    return or(withoutImplied([...needed.keys()], known).map((denial) => pruned(needed.get(denial)!, known)));
  }
  const kept = withoutImplied(constraint.operands, known);
  kept.forEach((operand, index) => (kept[index] = pruned(operand, known.with(kept.toSpliced(index, 1)))));
  return and(kept);
}
