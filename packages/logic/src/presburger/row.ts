// Linear forms over numbered variables. They are what terms become inside the integer solver, where names would be slow.

import { floorDivide, gcd } from '../integers.js';

/** The sum of `constant` and each coefficient times its variable. The variables ascend, and no coefficient is 0. */
export interface Row {
  readonly variables: readonly number[];
  readonly coefficients: readonly bigint[];
  readonly constant: bigint;
  /** The choices from which it follows, one bit for each depth of the search. */
  readonly choices: number;
}

export function constantRow(constant: bigint, choices = 0): Row {
  return { variables: [], coefficients: [], constant, choices };
}

export function variableRow(variable: number, coefficient = 1n): Row {
  return { variables: [variable], coefficients: [coefficient], constant: 0n, choices: 0 };
}

export function shifted({ variables, coefficients, constant, choices }: Row, by: bigint, moreChoices = 0): Row {
  return { variables, coefficients, constant: constant + by, choices: choices | moreChoices };
}

export function negated({ variables, coefficients, constant, choices }: Row): Row {
  return { variables, coefficients: coefficients.map((value) => -value), constant: -constant, choices };
}

/** `a * first + b * second` */
export function combine(a: bigint, first: Row, b: bigint, second: Row): Row {
  const variables: number[] = [];
  const coefficients: bigint[] = [];
  const keepsFirst = a === 1n;
  const keepsSecond = b === 1n;
  for (let i = 0, j = 0; i < first.variables.length || j < second.variables.length;) {
    const left = i < first.variables.length ? first.variables[i]! : Infinity;
    const right = j < second.variables.length ? second.variables[j]! : Infinity;
    let coefficient: bigint;
    if (left < right) coefficient = keepsFirst ? first.coefficients[i++]! : a * first.coefficients[i++]!;
    else if (right < left) coefficient = keepsSecond ? second.coefficients[j++]! : b * second.coefficients[j++]!;
    else if ((coefficient = a * first.coefficients[i++]! + b * second.coefficients[j++]!) === 0n) continue;
    variables.push(left < right ? left : right);
    coefficients.push(coefficient);
  }
  const constant = a * first.constant + b * second.constant;
  return { variables, coefficients, constant, choices: first.choices | second.choices };
}

/** Adds up a row in place, which is quicker than to `combine` its summands one by one. */
export class RowSum {
  private readonly variables: number[] = [];
  private readonly coefficients: bigint[] = [];

  constructor(
    public constant: bigint,
    private readonly choices: number,
  ) {}

  add(coefficient: bigint, variable: number): void {
    const { variables, coefficients } = this;
    let index = variables.length;
    while (index > 0 && variables[index - 1]! >= variable) index--;
    if (index === variables.length) {
      variables.push(variable);
      coefficients.push(coefficient);
    } else if (variables[index] !== variable) {
      variables.splice(index, 0, variable);
      coefficients.splice(index, 0, coefficient);
    } else if ((coefficients[index]! += coefficient) === 0n) {
      variables.splice(index, 1);
      coefficients.splice(index, 1);
    }
  }

  /** For a row that follows from no choice. */
  addRow(scale: bigint, { variables, coefficients, constant }: Row): void {
    this.constant += scale * constant;
    variables.forEach((variable, index) => this.add(scale * coefficients[index]!, variable));
  }

  /** Nothing may be added afterwards. */
  total(): Row {
    const { variables, coefficients, constant, choices } = this;
    return { variables, coefficients, constant, choices };
  }
}

export function coefficientIn({ variables, coefficients }: Row, variable: number): bigint {
  const index = variables.indexOf(variable);
  return index < 0 ? 0n : coefficients[index]!;
}

export function valueOfRow({ variables, coefficients, constant }: Row, values: readonly bigint[]): bigint {
  let total = constant;
  for (let index = 0; index < variables.length; index++) total += coefficients[index]! * values[variables[index]!]!;
  return total;
}

export function commonFactor({ coefficients }: Row): bigint {
  let factor = 0n;
  for (let index = 0; index < coefficients.length; index++) {
    const coefficient = coefficients[index]!;
    if (coefficient === 1n || coefficient === -1n) return 1n;
    factor = gcd(factor, coefficient);
  }
  return factor;
}

/** Divides by the common factor and rounds the constant down, which keeps the integer solutions of `row >= 0`. */
export function tightened(row: Row): Row {
  const factor = commonFactor(row);
  if (factor <= 1n) return row;
  const coefficients = row.coefficients.map((coefficient) => coefficient / factor);
  return { variables: row.variables, coefficients, constant: floorDivide(row.constant, factor), choices: row.choices };
}

/** 1 if two rows differ only in their constants, -1 if one and the other's negation do, and else 0. */
export function direction(first: Row, second: Row): number {
  const { length } = first.variables;
  if (length !== second.variables.length) return 0;
  for (let index = 0; index < length; index++) if (first.variables[index] !== second.variables[index]) return 0;
  const isSame = first.coefficients[0] === second.coefficients[0];
  for (let index = 0; index < length; index++) {
    const other = second.coefficients[index]!;
    if (first.coefficients[index] !== (isSame ? other : -other)) return 0;
  }
  return isSame ? 1 : -1;
}
