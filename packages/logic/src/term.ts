import { modulo } from './integers.js';

/** A linear sum over the integers. No factor occurs twice, and no coefficient is zero. */
export interface Term {
  readonly constant: bigint;
  /** In the order of first mention, so that a term prints as it was written. */
  readonly summands: readonly Summand[];
}

export interface Summand {
  readonly coefficient: bigint;
  readonly factor: Factor;
}

/** A variable's name, or a remainder. */
export type Factor = string | Remainder;

export interface Remainder {
  readonly dividend: Term;
  readonly divisor: bigint;
}

/** The values of variables. */
export type Stack = ReadonlyMap<string, bigint>;

/** As much of a stack as evaluation needs. */
export type Values = Pick<Stack, 'get'>;

/** Gives the term that replaces a variable, or `undefined` to keep it. */
export type Substitution = (name: string) => Term | undefined;

export function constant(value: bigint): Term {
  return { constant: value, summands: [] };
}

export const ZERO: Term = constant(0n);

export function variable(name: string): Term {
  return { constant: 0n, summands: [{ coefficient: 1n, factor: name }] };
}

/** Takes time linear in the number of summands, so prefer it to a chain of `plus`. */
export function sum(terms: readonly Term[]): Term {
  let total = 0n;
  const merged = new Map<string, Summand>();
  for (const term of terms) {
    total += term.constant;
    for (const summand of term.summands) {
      const key = factorKey(summand.factor);
      const earlier = merged.get(key);
      merged.set(
        key,
        earlier ? { coefficient: earlier.coefficient + summand.coefficient, factor: earlier.factor } : summand,
      );
    }
  }
  const summands: Summand[] = [];
  for (const summand of merged.values()) if (summand.coefficient !== 0n) summands.push(summand);
  return { constant: total, summands };
}

export function plus(left: Term, right: Term | bigint): Term {
  if (typeof right === 'bigint') return { constant: left.constant + right, summands: left.summands };
  return right.summands.length === 0 ? plus(left, right.constant) : sum([left, right]);
}

export function minus(left: Term, right: Term | bigint): Term {
  return plus(left, typeof right === 'bigint' ? -right : times(-1n, right));
}

export function times(scale: bigint, term: Term): Term {
  if (scale === 0n) return ZERO;
  if (scale === 1n) return term;
  return {
    constant: scale * term.constant,
    summands: term.summands.map(({ coefficient, factor }) => ({ coefficient: scale * coefficient, factor })),
  };
}

/** `dividend % divisor`, which is never negative. `divisor` is positive. */
export function remainder(dividend: Term, divisor: bigint): Term {
  if (dividend.summands.every(({ coefficient }) => coefficient % divisor === 0n)) {
    return constant(modulo(dividend.constant, divisor));
  }
  return { constant: 0n, summands: [{ coefficient: 1n, factor: { dividend, divisor } }] };
}

export function isConstant(term: Term): boolean {
  return term.summands.length === 0;
}

/** The variable's name, if the term is nothing else. */
export function asVariable(term: Term): string | undefined {
  const [only] = term.summands;
  if (term.constant !== 0n || term.summands.length !== 1 || only?.coefficient !== 1n) return undefined;
  return typeof only.factor === 'string' ? only.factor : undefined;
}

/** The coefficient of a variable, not counting its uses inside remainders. */
export function coefficientOf(term: Term, name: string): bigint {
  return term.summands.find(({ factor }) => factor === name)?.coefficient ?? 0n;
}

/** The term less the summand of one variable. */
export function without(term: Term, name: string): Term {
  return { constant: term.constant, summands: term.summands.filter(({ factor }) => factor !== name) };
}

export function substitute(term: Term, substitution: Substitution): Term {
  let changed = false;
  const parts = term.summands.map((summand): Term => {
    const image = substituteFactor(summand.factor, substitution);
    changed ||= image !== undefined;
    return image ? times(summand.coefficient, image) : { constant: 0n, summands: [summand] };
  });
  if (!changed) return term;
  return plus(parts.length === 1 ? parts[0]! : sum(parts), term.constant);
}

/** Adds the term's variables to `names`, and returns that set. */
export function termVariables(term: Term, names = new Set<string>()): Set<string> {
  for (const { factor } of term.summands) {
    if (typeof factor === 'string') names.add(factor);
    else termVariables(factor.dividend, names);
  }
  return names;
}

/** The stack must give every variable of the term. */
export function evaluate(term: Term, stack: Values): bigint {
  let total = term.constant;
  for (const { coefficient, factor } of term.summands) {
    const value =
      typeof factor === 'string' ? stack.get(factor) : modulo(evaluate(factor.dividend, stack), factor.divisor);
    if (value === undefined) throw new Error(`the stack has no value for ${factorKey(factor)}`);
    total += coefficient * value;
  }
  return total;
}

/** The values of `upper`, and else those of `lower`. */
export function overlay(upper: Values, lower: Values): Values {
  return { get: (name) => upper.get(name) ?? lower.get(name) };
}

/** Equal for terms that differ only in the order of their summands. */
export function termKey(term: Term): string {
  const parts = term.summands.map(({ coefficient, factor }) => `${factorKey(factor)} ${coefficient} `);
  return `${parts.sort().join('')}${term.constant}`;
}

export function sameTerm(left: Term, right: Term): boolean {
  return left.constant === right.constant && termKey(left) === termKey(right);
}

function factorKey(factor: Factor): string {
  return typeof factor === 'string' ? factor : `(${termKey(factor.dividend)})%${factor.divisor}`;
}

function substituteFactor(factor: Factor, substitution: Substitution): Term | undefined {
  if (typeof factor === 'string') return substitution(factor);
  const dividend = substitute(factor.dividend, substitution);
  return dividend === factor.dividend ? undefined : remainder(dividend, factor.divisor);
}
