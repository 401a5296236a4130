// Short forms for the constraints that we make up. Each gives a truth value where its operands differ by a constant.

import { and, compare, FALSE, or, relates, TRUE, type Constraint, type Relation } from './constraint.js';
import type { Range, Span } from './definition.js';
import { constant, minus, sum, ZERO, type Term } from './term.js';

export type Operand = Term | bigint | number;

export function equal(left: Operand, right: Operand): Constraint {
  return relate(left, '==', right);
}

/** `a <= b <= c …` */
export function atMost(...chain: Operand[]): Constraint {
  return inOrder(chain, '<=');
}

/** `a < b < c …` */
export function below(...chain: Operand[]): Constraint {
  return inOrder(chain, '<');
}

export function inside(address: Term, { start, end }: Range): Constraint {
  return and([atMost(start, address), below(address, end)]);
}

export function isEmptySpan({ start, end, mayBeEmpty }: Span): Constraint {
  return mayBeEmpty ? equal(start, end) : FALSE;
}

/** Its ends are in order, and apart unless it may be empty. */
export function isOrdered({ start, end, mayBeEmpty }: Span): Constraint {
  return mayBeEmpty ? atMost(start, end) : below(start, end);
}

export function disjoint(one: Span, other: Span): Constraint {
  return or([atMost(one.end, other.start), atMost(other.end, one.start), isEmptySpan(one), isEmptySpan(other)]);
}

export function allDisjoint(spans: readonly Span[]): Constraint[] {
  return spans.flatMap((one, index) => spans.slice(0, index).map((other) => disjoint(other, one)));
}

export function liesWithin(span: Span, { start, end }: Range): Constraint {
  return or([and([atMost(start, span.start), atMost(span.end, end)]), isEmptySpan(span)]);
}

export function totalLength(ranges: readonly Range[]): Term {
  return sum(ranges.map(({ start, end }) => minus(end, start)));
}

/** Spans that are ordered and disjoint own exactly the range. */
export function tile(spans: readonly Span[], range: Range): Constraint {
  return and([...spans.map((span) => liesWithin(span, range)), equal(totalLength(spans), totalLength([range]))]);
}

function inOrder(chain: readonly Operand[], relation: Relation): Constraint {
  if (chain.length === 2) return relate(chain[0]!, relation, chain[1]!);
  return and(chain.slice(1).map((right, index) => relate(chain[index]!, relation, right)));
}

function relate(leftOperand: Operand, relation: Relation, rightOperand: Operand): Constraint {
  const left = asTerm(leftOperand);
  const right = asTerm(rightOperand);
  if (!haveSameSummands(left, right)) return compare(left, relation, right);
  return relates(left.constant, relation, right.constant) ? TRUE : FALSE;
}

function haveSameSummands({ summands }: Term, { summands: others }: Term): boolean {
  if (summands.length !== others.length) return false;
  for (let index = 0; index < summands.length; index++) {
    const { coefficient, factor } = summands[index]!;
    if (others[index]!.factor !== factor || others[index]!.coefficient !== coefficient) return false;
  }
  return true;
}

function asTerm(operand: Operand): Term {
  return typeof operand === 'object' ? operand : operand === 0 ? ZERO : constant(BigInt(operand));
}
