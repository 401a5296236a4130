// The oracle's own terms and constraints, over plain numbers. Variables are slots in a frame.

import type { Constraint, Relation, Term } from '#logic';

export type Frame = number[];

export interface Expression {
  readonly constant: number;
  readonly summands: readonly { readonly scale: number; readonly slot: number }[];
  readonly divisions: readonly Division[];
}

interface Division {
  readonly scale: number;
  readonly operator: '/' | '%';
  readonly dividend: Expression;
  readonly divisor: number;
}

export interface Condition {
  readonly slots: readonly number[];
  readonly holds: (frame: Frame) => boolean;
  /** For an equation, the difference of its sides. */
  readonly zero?: Expression;
  /** For `x <= t`, the slot of `x`. */
  readonly capped?: number;
}

/** What each name stands for. */
export type Scope = (name: string) => Expression;

export function numberExpression(constant: number): Expression {
  return { constant, summands: [], divisions: [] };
}

export function slotExpression(slot: number): Expression {
  return { constant: 0, summands: [{ scale: 1, slot }], divisions: [] };
}

export function compileTerm(term: Term, scope: Scope): Expression {
  let total = numberExpression(Number(term.constant));
  for (const { coefficient, factor } of term.summands) {
    const part =
      typeof factor === 'string'
        ? scope(factor)
        : divisionExpression(factor.operator, compileTerm(factor.dividend, scope), Number(factor.divisor));
    total = addScaled(total, Number(coefficient), part);
  }
  return total;
}

export function compileConstraint(constraint: Constraint, scope: Scope): Condition {
  if (constraint.kind === 'compare') {
    const left = compileTerm(constraint.left, scope);
    const difference = addScaled(left, -1, compileTerm(constraint.right, scope));
    const accepts = ACCEPTS_DIFFERENCE[constraint.relation];
    return {
      slots: slotsOf(difference),
      holds: (frame) => accepts(valueOf(difference, frame)),
      zero: constraint.relation === '==' ? difference : undefined,
      capped: constraint.relation === '<=' ? asSlot(left) : undefined,
    };
  }
  if (constraint.kind === 'not') {
    const { slots, holds } = compileConstraint(constraint.operand, scope);
    return { slots, holds: (frame) => !holds(frame) };
  }
  const operands = constraint.operands.map((operand) => compileConstraint(operand, scope));
  return {
    slots: operands.flatMap(({ slots }) => slots),
    holds:
      constraint.kind === 'and'
        ? (frame) => operands.every(({ holds }) => holds(frame))
        : (frame) => operands.some(({ holds }) => holds(frame)),
  };
}

export function valueOf(expression: Expression, frame: Frame): number {
  let total = expression.constant;
  for (const { scale, slot } of expression.summands) total += scale * frame[slot];
  for (const { scale, operator, dividend, divisor } of expression.divisions) {
    const whole = valueOf(dividend, frame);
    const quotient = Math.floor(whole / divisor);
    total += scale * (operator === '/' ? quotient : whole - quotient * divisor);
  }
  return total;
}

/** The slot, if the expression is nothing else. */
export function asSlot({ constant, summands, divisions }: Expression): number | undefined {
  const isPlain = constant === 0 && divisions.length === 0 && summands.length === 1 && summands[0].scale === 1;
  return isPlain ? summands[0].slot : undefined;
}

/** Lists a slot once for each place where it stands. */
export function slotsOf(expression: Expression): number[] {
  return [
    ...expression.summands.map(({ slot }) => slot),
    ...expression.divisions.flatMap(({ dividend }) => slotsOf(dividend)),
  ];
}

/** The expression's only unknown, if it has just one, which stands in no division. */
export function soleUnknown(expression: Expression, known: ReadonlySet<number>): number | undefined {
  const unknown = slotsOf(expression).filter((slot) => !known.has(slot));
  return unknown.length === 1 && expression.summands.some(({ slot }) => slot === unknown[0]) ? unknown[0] : undefined;
}

/** The value of the expression's `soleUnknown` that makes it equal `target`. It may be negative, or a fraction. */
export function solveFor(slot: number, expression: Expression, target: number, frame: Frame): number {
  frame[slot] = 0;
  const atZero = valueOf(expression, frame);
  frame[slot] = 1;
  return (target - atZero) / (valueOf(expression, frame) - atZero);
}

const ACCEPTS_DIFFERENCE: Record<Relation, (difference: number) => boolean> = {
  '==': (difference) => difference === 0,
  '!=': (difference) => difference !== 0,
  '<': (difference) => difference < 0,
  '<=': (difference) => difference <= 0,
  '>': (difference) => difference > 0,
  '>=': (difference) => difference >= 0,
};

function divisionExpression(operator: Division['operator'], dividend: Expression, divisor: number): Expression {
  return { constant: 0, summands: [], divisions: [{ scale: 1, operator, dividend, divisor }] };
}

function addScaled(left: Expression, factor: number, right: Expression): Expression {
  const scales = new Map(left.summands.map(({ slot, scale }) => [slot, scale]));
  for (const { slot, scale } of right.summands) scales.set(slot, (scales.get(slot) ?? 0) + factor * scale);
  return {
    constant: left.constant + factor * right.constant,
    summands: [...scales].map(([slot, scale]) => ({ slot, scale })).filter(({ scale }) => scale !== 0),
    divisions: [...left.divisions, ...right.divisions.map((part) => ({ ...part, scale: factor * part.scale }))],
  };
}
