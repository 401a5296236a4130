// One use of a list's rule, and what it asks of the numbers.

import { and, type Constraint } from './constraint.js';
import type { Bound } from './declaration.js';
import { applyRule, type Rule, type Span } from './definition.js';
import { allDisjoint, atMost, equal, isOrdered } from './formulas.js';
import { plus, termKey, type Substitution, type Term } from './term.js';

export interface Unfolding extends Pick<Rule, 'cells' | 'blocks' | 'next'> {
  /** The rule's own constraints, that its existentials and stored values are natural, and that its blocks are ordered. */
  readonly constraint: Constraint;
}

/** `witnesses` stand for the rule's existentials, and `outer` replaces the file's variables. */
export function unfold(
  rule: Rule,
  values: readonly Bound[],
  witnesses: readonly Term[],
  outer?: Substitution,
): Unfolding {
  const { constraints, cells, blocks, next } = applyRule(rule, values, witnesses, outer);
  const naturals = [...witnesses, ...cells.map(({ value }) => value)].map((term) => atMost(0, term));
  return { constraint: and([...constraints, ...naturals, ...blocks.map(isOrdered)]), cells, blocks, next };
}

export function spansOf({ cells, blocks }: Unfolding): Span[] {
  return [...cells.map(({ address }) => ({ start: address, end: plus(address, 1n), mayBeEmpty: false })), ...blocks];
}

export function ownsDisjointCells(unfolding: Unfolding): Constraint {
  return and(allDisjoint(spansOf(unfolding)));
}

export function sameArguments(values: readonly Bound[], others: readonly Bound[]): Constraint {
  return and(
    values.map((value, index) => {
      const other = others[index]!;
      return value === 'inf' || other === 'inf' ? equal(Number(value === other), 1) : equal(value, other);
    }),
  );
}

export function argumentsKey(values: readonly Bound[]): string {
  return values.map((value) => (value === 'inf' ? value : termKey(value))).join();
}
