// A conjunction in solved form: equations have become definitions of variables, inequalities are rows over the other
// variables, and disjunctions wait to be chosen from. Every change keeps exactly the integer solutions.

import { constraintVariables, OPPOSITE, type Comparison, type Constraint } from '../constraint.js';
import { absolute, floorDivide, gcd, modulo } from '../integers.js';
import { termKey, type Division, type Term, type Values } from '../term.js';
import { divideByDigits, limitOfHighPart, limitsOf, splitByDigits, type Digit } from './digits.js';
import {
  coefficientIn,
  combine,
  commonFactor,
  constantRow,
  direction,
  negated,
  RowSum,
  shifted,
  tightened,
  valueOfRow,
  variableRow,
  type Row,
} from './row.js';

/** A constraint that is to have this truth value, and that can have it in several ways. */
export interface Disjunction {
  readonly constraint: Constraint;
  readonly truth: boolean;
  readonly choices: number;
}

export class Store implements Values {
  /** The choices that led to a contradiction, once there is one. */
  conflict: number | undefined;
  /** Each is at least 0. */
  rows: Row[] = [];
  disjunctions: Disjunction[] = [];
  /** By variable. They are a solution after a search, and before it the values to stay near. */
  values: bigint[] = [];
  /** The variables' numbers, by name, and those of quotients by a key. Copies share it until one adds to it. */
  private ids = new Map<string, number>();
  private ownsIds = true;
  /** By variable: a row that is 0, has it with the coefficient -1, and otherwise only variables that are defined later. */
  private definitions: (Row | undefined)[] = [];
  private defined: number[] = [];
  /** The variables that stand for some of a value's low digits. */
  private digits: ReadonlySet<number> = new Set();

  copy(): Store {
    const copy = new Store();
    copy.conflict = this.conflict;
    copy.rows = this.rows.slice();
    copy.disjunctions = this.disjunctions.slice();
    copy.values = this.values.slice();
    copy.ids = this.ids;
    copy.ownsIds = this.ownsIds = false;
    copy.definitions = this.definitions.slice();
    copy.defined = this.defined.slice();
    copy.digits = this.digits;
    return copy;
  }

  /** A variable that nothing has mentioned is 0. */
  get(name: string): bigint {
    const id = this.ids.get(name);
    return id === undefined ? 0n : this.values[id]!;
  }

  assert(constraint: Constraint, truth: boolean, choices: number): void {
    if (this.conflict !== undefined) return;
    if (constraint.kind === 'not') this.assert(constraint.operand, !truth, choices);
    else if (constraint.kind === 'compare') this.assertComparison(constraint, truth, choices);
    else if ((constraint.kind === 'and') === truth)
      for (const operand of constraint.operands) this.assert(operand, truth, choices);
    else if (constraint.operands.length === 0) this.conflict = choices;
    else this.postpone({ constraint, truth, choices });
  }

  /** `row >= 0` */
  assertNatural(given: Row): void {
    const row = tightened(this.reduced(given));
    if (row.variables.length === 0) {
      if (row.constant < 0n) this.conflict ??= row.choices;
      return;
    }
    const { rows } = this;
    const first = row.variables[0];
    let weaker = rows.length;
    for (let index = 0; index < rows.length; index++) {
      const other = rows[index]!;
      const sign = other.variables[0] === first ? direction(row, other) : 0;
      if (sign === 0) continue;
      if (sign > 0 && other.constant <= row.constant) return;
      if (sign > 0) weaker = index;
      else if (row.constant + other.constant < 0n) this.conflict ??= row.choices | other.choices;
      else if (row.constant + other.constant === 0n) return this.assertZero(shifted(row, 0n, other.choices));
    }
    rows[weaker] = row;
  }

  /** `row == 0` */
  assertZero(given: Row): void {
    const reduced = this.reduced(given);
    const factor = commonFactor(reduced);
    if (factor === 0n ? reduced.constant !== 0n : reduced.constant % factor !== 0n) this.conflict ??= reduced.choices;
    if (factor === 0n || this.conflict !== undefined) return;

    // Of the variables with the smallest coefficient, the newest is defined, as the fewest rows mention it. A digit is
    // kept if another will do.
    const row = tightened(reduced);
    let pivot = 0;
    row.coefficients.forEach((coefficient, index) => {
      const gap = absolute(coefficient) - absolute(row.coefficients[pivot]!);
      if (gap < 0n || (gap === 0n && !this.digits.has(row.variables[index]!))) pivot = index;
    });
    const variable = row.variables[pivot]!;
    const halves = this.digits.has(variable) ? splitByDigits(row, this.rows) : undefined;
    if (halves) return halves.forEach((half) => this.assertZero(half));
    const oriented = row.coefficients[pivot]! < 0n ? row : negated(row);
    const scale = -oriented.coefficients[pivot]!;
    if (scale === 1n) return this.define(variable, oriented);

    // A step of Euclid's algorithm: a change of variable that leaves the other coefficients smaller than this one.
    let quotients = constantRow(0n);
    oriented.variables.forEach((other, index) => {
      const quotient = floorDivide(oriented.coefficients[index]!, scale);
      if (quotient !== 0n) quotients = combine(1n, quotients, quotient, variableRow(other));
    });
    const rest = this.newVariable(-valueOfRow(quotients, this.values));
    this.define(variable, combine(1n, quotients, 1n, variableRow(rest)));
    this.assertZero(row);
  }

  /** Takes values for the variables of the rows, and works out the defined ones. */
  adopt(values: bigint[]): void {
    for (let index = this.defined.length - 1; index >= 0; index--) {
      const variable = this.defined[index]!;
      values[variable]! += valueOfRow(this.definitions[variable]!, values);
    }
    this.values = values;
  }

  /** The term's value, if the equations alone fix it. */
  fixedValue(term: Term): bigint | undefined {
    const row = new RowSum(term.constant, 0);
    for (const { coefficient, factor } of term.summands) {
      if (typeof factor !== 'string') return this.copy().fixedRow(term);
      const id = this.ids.get(factor);
      if (id === undefined) return undefined;
      row.add(coefficient, id);
    }
    return this.constantOf(row.total());
  }

  /** The greatest number that the equations alone show to divide the term. It is 0 if they fix it at 0. */
  divisorOf(term: Term): bigint {
    const copy = this.copy();
    const row = copy.reduced(copy.rowOf(term));
    return gcd(commonFactor(row), row.constant);
  }

  private fixedRow(term: Term): bigint | undefined {
    return this.constantOf(this.rowOf(term));
  }

  private constantOf(row: Row): bigint | undefined {
    const { variables, constant } = this.reduced(row);
    return variables.length === 0 ? constant : undefined;
  }

  private assertComparison(comparison: Comparison, truth: boolean, choices: number): void {
    const relation = truth ? comparison.relation : OPPOSITE[comparison.relation];
    if (relation === '!=') return this.postpone({ constraint: comparison, truth, choices });
    const isUpward = relation === '<' || relation === '<=';
    const row = new RowSum(relation === '<' || relation === '>' ? -1n : 0n, choices);
    this.addTerm(row, isUpward ? -1n : 1n, comparison.left);
    this.addTerm(row, isUpward ? 1n : -1n, comparison.right);
    if (relation === '==') this.assertZero(row.total());
    else this.assertNatural(row.total());
  }

  /** Its variables are numbered at once, so that a solution found by choosing from it keeps their values. */
  private postpone(disjunction: Disjunction): void {
    if (disjunction.choices === 0) for (const name of constraintVariables(disjunction.constraint)) this.idOf(name);
    this.disjunctions.push(disjunction);
  }

  private rowOf(term: Term): Row {
    const row = new RowSum(0n, 0);
    this.addTerm(row, 1n, term);
    return row.total();
  }

  private addTerm(row: RowSum, sign: 1n | -1n, { constant, summands }: Term): void {
    row.constant += sign * constant;
    for (let index = 0; index < summands.length; index++) {
      const { coefficient, factor } = summands[index]!;
      const scale = sign === 1n ? coefficient : -coefficient;
      if (typeof factor === 'string') row.add(scale, this.idOf(factor));
      else row.addRow(scale, this.rowOfDivision(factor));
    }
  }

  private rowOfDivision({ operator, dividend, divisor }: Division): Row {
    const key = `(${termKey(dividend)})/${divisor}`;
    const whole = this.rowOf(dividend);
    const quotient = variableRow(this.ids.get(key) ?? this.newQuotient(key, whole, divisor));
    return operator === '/' ? quotient : combine(1n, whole, -divisor, quotient);
  }

  /** It is defined by digits where it can be. Otherwise it is a variable that leaves a remainder from 0 to just below the divisor. */
  private newQuotient(key: string, dividend: Row, divisor: bigint): number {
    const dividing = divideByDigits(this.reduced(dividend), divisor, this.rows);
    const value = dividing?.digit ? combine(1n, dividing.whole, 1n, this.highPartOf(dividing.digit)) : dividing?.whole;
    const id = this.idOf(key, floorDivide(valueOfRow(dividend, this.values), divisor));
    if (value) this.define(id, combine(1n, this.reduced(value), -1n, variableRow(id)));
    else this.assertDigit(combine(1n, dividend, -divisor, variableRow(id)), divisor);
    return id;
  }

  /** Changes one variable for two, which keeps the solutions. The high one takes over its limits. */
  private highPartOf(digit: Digit): Row {
    const { variable, sign, offset, base } = digit;
    const value = sign * this.values[variable]! + offset;
    const [high, low] = [this.newVariable(floorDivide(value, base)), this.newVariable(modulo(value, base))];
    this.digits = new Set([...this.digits, low, ...(this.digits.has(variable) ? [high] : [])]);
    this.assertDigit(variableRow(low), base);
    for (const limit of Object.values(limitsOf(this.rows, variable))) {
      const { row, isExact } = limitOfHighPart(limit, digit, high);
      if (isExact) this.rows = this.rows.filter((other) => other !== limit);
      this.assertNatural(row);
    }
    const whole = this.reduced(shifted(combine(base, variableRow(high), 1n, variableRow(low)), -offset));
    this.define(variable, combine(sign, whole, -1n, variableRow(variable)));
    return variableRow(high);
  }

  private assertDigit(row: Row, base: bigint): void {
    this.assertNatural(row);
    this.assertNatural(shifted(negated(row), base - 1n));
  }

  private idOf(name: string, hint = 0n): number {
    let id = this.ids.get(name);
    if (id === undefined) {
      if (!this.ownsIds) [this.ids, this.ownsIds] = [new Map(this.ids), true];
      this.ids.set(name, (id = this.newVariable(hint)));
    }
    return id;
  }

  private newVariable(hint: bigint): number {
    this.definitions.push(undefined);
    return this.values.push(hint) - 1;
  }

  private define(variable: number, definition: Row): void {
    this.definitions[variable] = definition;
    this.defined.push(variable);
    const changed = this.rows.filter((row) => row.variables.includes(variable));
    if (changed.length === 0) return;
    this.rows = this.rows.filter((row) => !row.variables.includes(variable));
    for (const row of changed) this.assertNatural(row);
  }

  /** The row with its defined variables replaced. */
  private reduced(row: Row): Row {
    for (let index = row.variables.length - 1; index >= 0; index--) {
      const variable = row.variables[index]!;
      const definition = this.definitions[variable];
      if (!definition) continue;
      row = combine(1n, row, coefficientIn(row, variable), definition);
      index = row.variables.length;
    }
    return row;
  }
}
