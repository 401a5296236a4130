// Turns values for some variables into terms over the others that serve as well: model-based projection.
//
// Nothing has to trust this file. Whatever terms it gives, the constraint with them in place implies that the variables
// have values. It only aims at terms that also serve in as many other solutions as possible, and that are few in all.

import { visitSupport, type Comparison, type Constraint } from '../constraint.js';
import { absolute, ceilDivide, floorDivide, modulo } from '../integers.js';
import {
  coefficientOf,
  constant,
  evaluate,
  minus,
  overlay,
  plain,
  plus,
  quotient,
  substitute,
  sum,
  termKey,
  termVariables,
  times,
  variable,
  without,
  type Term,
  type Values,
} from '../term.js';

/** `solution` satisfies the constraint, and still does once the terms replace the unknowns. */
export function witnessTerms(constraint: Constraint, unknowns: readonly string[], solution: Values): Map<string, Term> {
  const projection = new Projection(unknowns, solution);
  projection.support(constraint);
  const terms = projection.solve();
  return new Map(unknowns.map((name) => [name, terms.get(name)!]));
}

class Projection {
  /** Terms that are 0, and terms that are at least 0. No unknown stands inside a division in them. */
  private zeros: Term[] = [];
  private naturals: Term[] = [];
  private readonly unknowns: Set<string>;
  private readonly ownValues = new Map<string, bigint>();
  private readonly values: Values;
  private readonly quotients = new Map<string, Term>();
  private readonly terms = new Map<string, Term>();

  constructor(unknowns: readonly string[], solution: Values) {
    this.unknowns = new Set(unknowns);
    this.values = overlay(this.ownValues, solution);
  }

  /** Collects the comparisons by which the solution satisfies the constraint. */
  support(constraint: Constraint): void {
    visitSupport(constraint, this.values, (comparison) => this.collect(comparison));
  }

  private collect({ left, relation, right }: Comparison): void {
    const written = minus(plain(left), plain(right));
    if (!this.isOpen(written)) return;
    const gap = this.withoutDivisions(written);
    if (relation === '==') return void this.zeros.push(gap);
    const isAbove = relation === '!=' ? evaluate(gap, this.values) > 0n : relation[0] === '>';
    this.naturals.push(minus(times(isAbove ? 1n : -1n, gap), relation === '<=' || relation === '>=' ? 0n : 1n));
  }

  solve(): Map<string, Term> {
    while (this.unknowns.size > 0) {
      this.zeros = this.zeros.filter((term) => this.isOpen(term));
      this.naturals = this.naturals.filter((term) => this.isOpen(term));
      const equation = this.zeros.find((term) => absolute(this.pivotOf(term).coefficient) === 1n) ?? this.zeros[0];
      if (equation) this.useEquation(equation);
      else this.useBound();
    }
    return this.terms;
  }

  private useEquation(equation: Term): void {
    const { name, coefficient } = this.pivotOf(equation);
    const scale = absolute(coefficient);
    const rest = times(coefficient > 0n ? -1n : 1n, without(equation, name));
    if (scale === 1n || !this.isOpen(rest)) return this.define(name, quotient(rest, scale));
    // A step of Euclid's algorithm, which leaves the other unknowns with smaller coefficients.
    const whole = sum(
      rest.summands
        .filter(({ factor }) => typeof factor === 'string' && this.unknowns.has(factor))
        .map((summand) => times(floorDivide(summand.coefficient, scale), variable(summand.factor as string))),
    );
    this.define(name, plus(whole, this.newUnknown(evaluate(minus(variable(name), whole), this.values))));
  }

  /** An unknown that is bounded on one side only, or else any, moves to its nearest bound. That breaks no other. */
  private useBound(): void {
    const boundsOf = (name: string, sign: bigint): Term[] =>
      this.naturals.filter((term) => sign * coefficientOf(term, name) > 0n);
    const names = [...this.unknowns];
    const name = names.find((one) => boundsOf(one, -1n).length === 0) ?? names[0]!;
    const sign = boundsOf(name, 1n).length > 0 ? 1n : -1n;
    const room = (term: Term): bigint => evaluate(term, this.values) / absolute(coefficientOf(term, name));
    // Of bounds that are as near, one with variables is likelier to stay the nearest than a constant.
    const [nearest] = boundsOf(name, sign).sort(
      (a, b) => Number(room(a) - room(b)) || b.summands.length - a.summands.length,
    );
    if (!nearest) return this.define(name, constant(0n));
    const scale = absolute(coefficientOf(nearest, name));
    const rest = without(nearest, name);
    if (scale === 1n || !this.isOpen(rest))
      return this.define(name, times(sign, quotient(minus(constant(scale - 1n), rest), scale)));
    const restValue = evaluate(rest, this.values);
    this.ownValues.set(name, sign * ceilDivide(-restValue, scale));
    this.zeros.push(minus(nearest, modulo(restValue, scale)));
  }

  private define(name: string, term: Term): void {
    const replace = (old: Term): Term => substitute(old, (other) => (other === name ? term : undefined));
    this.zeros = this.zeros.map(replace);
    this.naturals = this.naturals.map(replace);
    for (const [other, old] of this.terms) this.terms.set(other, replace(old));
    this.terms.set(name, term);
    this.unknowns.delete(name);
  }

  /** The unknown with the smallest coefficient. */
  private pivotOf({ summands }: Term): { name: string; coefficient: bigint } {
    return summands
      .flatMap(({ coefficient, factor }) =>
        typeof factor === 'string' && this.unknowns.has(factor) ? [{ name: factor, coefficient }] : [],
      )
      .reduce((best, next) => (absolute(next.coefficient) < absolute(best.coefficient) ? next : best));
  }

  /** A quotient of unknowns becomes one more unknown, between two bounds. */
  private withoutDivisions(term: Term): Term {
    const parts = term.summands.map((summand): Term => {
      const { coefficient, factor } = summand;
      if (typeof factor === 'string' || !this.isOpen(factor.dividend)) return { constant: 0n, summands: [summand] };
      const { operator, divisor } = factor;
      const dividend = this.withoutDivisions(factor.dividend);
      const key = `${termKey(dividend)}/${divisor}`;
      const known = this.quotients.get(key);
      const whole = known ?? this.newUnknown(floorDivide(evaluate(dividend, this.values), divisor));
      const rest = minus(dividend, times(divisor, whole));
      if (!known) this.naturals.push(rest, minus(constant(divisor - 1n), rest));
      this.quotients.set(key, whole);
      return times(coefficient, operator === '/' ? whole : rest);
    });
    return plus(sum(parts), term.constant);
  }

  private newUnknown(value: bigint): Term {
    const name = `$projected${this.ownValues.size}`;
    this.ownValues.set(name, value);
    this.unknowns.add(name);
    return variable(name);
  }

  private isOpen(term: Term): boolean {
    for (const name of termVariables(term)) if (this.unknowns.has(name)) return true;
    return false;
  }
}
