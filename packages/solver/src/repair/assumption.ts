import {
  asVariable,
  asWritten,
  compare,
  constraintKey,
  isConstant,
  literalKey,
  literalsOf,
  minus,
  printConstraint,
  reduce,
  toConstraint,
  ZERO,
  type Constraint,
  type Literal,
} from '#logic';

/** A constraint that might be added to an antecedent. */
export interface Assumption {
  /** As the user would write it. */
  readonly constraint: Constraint;
  /** The same, where it is one equation, bound or congruence. */
  readonly literal: Literal | undefined;
  /** Equal for two spellings of one literal. */
  readonly key: string;
}

/** `undefined` if the literal has no variable. */
export function fromLiteral(given: Literal): Assumption | undefined {
  const literal = reduce(given);
  if (typeof literal === 'boolean') return undefined;
  return { constraint: spell(literal), literal, key: literalKey(literal) };
}

/** Keeps the user's spelling. */
export function fromConstraint(constraint: Constraint): Assumption | undefined {
  if (constraint.kind !== 'compare' || constraint.relation === '!=') {
    return { constraint, literal: undefined, key: constraintKey(constraint) };
  }
  const assumption = fromLiteral(literalsOf(constraint)[0]!);
  return assumption && { ...assumption, constraint };
}

/** For telling which of two reads more easily. */
export function lengthOf(assumptions: readonly Assumption[]): number {
  const text = assumptions.map(({ constraint }) => printConstraint(constraint)).join(' && ');
  return text.split(' ').length;
}

/** `x < y` for `x + 1 <= y`, `x == 0` for `x <= 0`, and `z == x + s` for `x + s == z`. */
function spell(literal: Literal): Constraint {
  const plain = toConstraint(literal);
  if (plain.kind !== 'compare' || literal.kind === 'multiple') return plain;
  const { left, right } = plain;
  if (literal.kind === 'zero') {
    const swap = isConstant(left) || (asVariable(left) === undefined && asVariable(right) !== undefined);
    return swap ? compare(right, '==', left) : plain;
  }
  if (asWritten(left).constant === 1n) return compare(minus(left, 1n), '<', right);
  // A phrase may be negative, whereas a plain side is not.
  return isConstant(right) && right.constant === 0n && !left.spelling ? compare(left, '==', ZERO) : plain;
}
