import { compare, FALSE, TRUE, type Comparison, type Constraint } from './constraint.js';
import { floorDivide, gcd, modulo } from './integers.js';
import { positivePart } from './spelling.js';
import {
  coefficientOf,
  constant,
  evaluate,
  isConstant,
  minus,
  plus,
  remainder,
  substitute,
  termKey,
  termVariables,
  times,
  without,
  type Substitution,
  type Term,
  type Values,
} from './term.js';

/** `term == 0`, `term >= 0`, or `term % modulus == 0`. */
export type Literal =
  | { readonly kind: 'zero' | 'natural'; readonly term: Term }
  | { readonly kind: 'multiple'; readonly term: Term; readonly modulus: bigint };

export function zero(term: Term): Literal {
  return { kind: 'zero', term };
}

export function natural(term: Term): Literal {
  return { kind: 'natural', term };
}

export function multiple(term: Term, modulus: bigint): Literal {
  return { kind: 'multiple', term, modulus };
}

/** The literals of which one must hold: two for `!=`, else one. */
export function literalsOf({ left, relation, right }: Comparison): Literal[] {
  switch (relation) {
    case '==':
      return [asCongruence(minus(left, right))];
    case '!=':
      return [exceeds(right, left), exceeds(left, right)];
    case '<':
      return [exceeds(right, left)];
    case '>':
      return [exceeds(left, right)];
    case '<=':
      return [natural(minus(right, left))];
    case '>=':
      return [natural(minus(left, right))];
  }
}

function exceeds(high: Term, low: Term): Literal {
  return natural(minus(minus(high, low), 1n));
}

/** Divides out common factors, and gives the truth of a literal that has no variable left. */
export function reduce(literal: Literal): Literal | boolean {
  const term = literal.kind === 'multiple' ? dropMultiples(literal.term, literal.modulus) : literal.term;
  if (isConstant(term)) return literal.kind === 'natural' ? term.constant >= 0n : term.constant === 0n;
  let divisor = literal.kind === 'multiple' ? literal.modulus : 0n;
  for (let index = 0; index < term.summands.length && divisor !== 1n; index++)
    divisor = gcd(divisor, term.summands[index]!.coefficient);
  if (divisor === 1n) return term === literal.term ? literal : { ...literal, term };
  if (literal.kind !== 'natural' && term.constant % divisor !== 0n) return false;
  const quotient: Term = {
    constant: floorDivide(term.constant, divisor),
    summands: term.summands.map(({ coefficient, factor }) => ({ coefficient: coefficient / divisor, factor })),
  };
  return literal.kind === 'multiple'
    ? multiple(quotient, literal.modulus / divisor)
    : { kind: literal.kind, term: quotient };
}

export function substituteLiteral(literal: Literal, substitution: Substitution): Literal {
  const term = substitute(literal.term, substitution);
  if (term === literal.term) return literal;
  return literal.kind === 'multiple' ? multiple(term, literal.modulus) : { kind: literal.kind, term };
}

/** The literal without a variable, given that `scale` times that variable is `value`. `scale` is positive. */
export function substituteScaled(literal: Literal, name: string, scale: bigint, value: Term): Literal {
  const term = plus(times(scale, without(literal.term, name)), times(coefficientOf(literal.term, name), value));
  return literal.kind === 'multiple' ? multiple(term, literal.modulus * scale) : { kind: literal.kind, term };
}

export function literalHolds(literal: Literal, stack: Values): boolean {
  const value = evaluate(literal.term, stack);
  if (literal.kind === 'multiple') return value % literal.modulus === 0n;
  return literal.kind === 'zero' ? value === 0n : value >= 0n;
}

export function mentions(literal: Literal, name: string): boolean {
  return termVariables(literal.term).has(name);
}

export function literalKey(literal: Literal): string {
  if (literal.kind === 'natural') return `${termKey(literal.term)}>=`;
  const [key] = [termKey(literal.term), termKey(times(-1n, literal.term))].sort();
  return literal.kind === 'multiple' ? `${key}%${literal.modulus}` : `${key}=`;
}

/** As a person would write it, with no negative coefficient on either side. */
export function toConstraint(literal: Literal): Constraint {
  const reduced = reduce(literal);
  if (typeof reduced === 'boolean') return reduced ? TRUE : FALSE;
  const { term } = reduced;
  if (reduced.kind === 'multiple') {
    return compare(
      remainder(linearPart(term), reduced.modulus),
      '==',
      constant(modulo(-term.constant, reduced.modulus)),
    );
  }
  const positive = positivePart(term);
  const negative = minus(positive, term);
  return reduced.kind === 'zero' ? compare(positive, '==', negative) : compare(negative, '<=', positive);
}

/** The term without its constant. */
export function linearPart(term: Term): Term {
  return term.constant === 0n ? term : { constant: 0n, summands: term.summands };
}

/** Reads `t % m == r` and `t % m == u % m` as congruences, and anything else as an equation. */
function asCongruence(term: Term): Literal {
  const first = term.summands[0];
  if (!first || typeof first.factor === 'string' || term.summands.length > 2) return zero(term);
  const second = term.summands[1];
  if (term.summands.some(({ factor }) => typeof factor !== 'string' && factor.operator === '/')) return zero(term);
  const { dividend, divisor } = first.factor;
  if (second) {
    const cancels = term.constant === 0n && second.coefficient === -first.coefficient;
    if (!cancels || typeof second.factor === 'string' || second.factor.divisor !== divisor) return zero(term);
    return multiple(minus(dividend, second.factor.dividend), divisor);
  }
  const rest = -term.constant / first.coefficient;
  const possible = term.constant % first.coefficient === 0n && 0n <= rest && rest < divisor;
  return possible ? multiple(minus(dividend, rest), divisor) : zero(constant(1n));
}

function dropMultiples(term: Term, modulus: bigint): Term {
  return {
    constant: modulo(term.constant, modulus),
    summands: term.summands.filter(({ coefficient }) => coefficient % modulus !== 0n),
  };
}

/** The terms that the equations among the literals say are 0. */
export function equationsOf(literals: readonly Literal[]): Term[] {
  return literals.filter(({ kind }) => kind === 'zero').map(({ term }) => term);
}
