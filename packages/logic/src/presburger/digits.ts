// A shortcut: divides a row as one divides a numeral: by dropping its low digits.
//
// A mask is a sum of remainders of one value, by several powers of 2. With a variable for each quotient, the search must find out
// again and again how they hang together. So the value is written in digits instead, each a variable between two bounds. A
// quotient is then a sum of digits, also that of a value which was put together from others' bits.

import { absolute, ascending, floorDivide, gcd } from '../integers.js';
import { RowSum, type Row } from './row.js';

/** What the rows with a single variable say of it. */
export interface Limits {
  low?: Row;
  high?: Row;
}

/** The quotient is `whole`, and the high part of the `digit` if there is one. */
export interface Dividing {
  /** It has the choices under which this is so. */
  readonly whole: Row;
  readonly digit?: Digit;
}

/** `sign * variable + offset` is to be written as `base * high + low`, with `low` from 0 to just below `base`. */
export interface Digit {
  readonly variable: number;
  readonly sign: bigint;
  readonly offset: bigint;
  readonly base: bigint;
}

export function limitsOf(rows: readonly Row[], variable: number): Limits {
  const limits: Limits = {};
  for (const row of rows) {
    if (row.variables.length === 1 && row.variables[0] === variable)
      limits[row.coefficients[0]! > 0n ? 'low' : 'high'] = row;
  }
  return limits;
}

/** `undefined` if the low summands may carry into the quotient. The `rows` are tightened, and each is at least 0. */
export function divideByDigits(dividend: Row, divisor: bigint, rows: readonly Row[]): Dividing | undefined {
  const summands = summandsOf(dividend);
  const low = summands.filter(({ coefficient }) => coefficient % divisor !== 0n);
  const high = summands
    .filter(({ coefficient }) => coefficient % divisor === 0n)
    .map(({ variable, coefficient }) => ({ variable, coefficient: coefficient / divisor }));
  const settled = soleQuotient(low, dividend.constant, divisor, rows);
  if (settled) return { whole: rowOf(high, settled.value, dividend.choices | settled.choices) };

  const top = low.reduce((one, other) => (absolute(other.coefficient) > absolute(one.coefficient) ? other : one));
  const weight = absolute(top.coefficient);
  const rest = low.filter((summand) => summand !== top);
  const carry = divisor % weight === 0n ? soleQuotient(rest, dividend.constant, weight, rows) : undefined;
  if (!carry) return undefined;
  const digit = { variable: top.variable, sign: top.coefficient / weight, offset: carry.value, base: divisor / weight };
  // Digits that are written anew for each of `i + 1`, `i + 2` and so on would hang together worse than quotients do.
  const own = rangeOf([{ variable: top.variable, coefficient: digit.sign }], digit.offset, rows);
  if (own && own.least % digit.base !== 0n) return undefined;
  return { whole: rowOf(high, 0n, dividend.choices | carry.choices), digit };
}

/** What a limit of the variable says of its high part. If that `isExact`, it says no more. */
export function limitOfHighPart(
  limit: Row,
  { sign, offset, base }: Digit,
  high: number,
): { row: Row; isExact: boolean } {
  // The limit says that `direction * (base * high + low) + rest` is at least 0.
  const direction = limit.coefficients[0]! * sign;
  const rest = limit.constant - direction * offset;
  const [least, most] = direction > 0n ? [rest, rest + base - 1n] : [rest - base + 1n, rest];
  const row = rowOf([{ variable: high, coefficient: direction }], floorDivide(most, base), limit.choices);
  return { row, isExact: least % base === 0n };
}

/** Two equations that together say `row == 0`, if its low digits cannot carry into the others. */
export function splitByDigits(row: Row, rows: readonly Row[]): [Row, Row] | undefined {
  const summands = summandsOf(row).sort((a, b) => ascending(absolute(a.coefficient), absolute(b.coefficient)));
  for (let count = 1; count < summands.length; count++) {
    const [low, high] = [summands.slice(0, count), summands.slice(count)];
    const range = rangeOf(low, row.constant, rows);
    if (!range) return undefined;
    // The low part must be a multiple of this, as the high part is.
    const unit = high.reduce((divisor, { coefficient }) => gcd(divisor, coefficient), 0n);
    const carry = floorDivide(range.most, unit) * unit;
    if (carry - unit >= range.least) continue;
    const choices = row.choices | range.choices;
    return [rowOf(low, row.constant - carry, choices), rowOf(high, carry, choices)];
  }
  return undefined;
}

interface Summand {
  readonly variable: number;
  readonly coefficient: bigint;
}

/** The quotient of a sum, if the limits of its variables leave it only one. */
function soleQuotient(
  summands: readonly Summand[],
  constant: bigint,
  divisor: bigint,
  rows: readonly Row[],
): { value: bigint; choices: number } | undefined {
  const range = rangeOf(summands, constant, rows);
  if (!range) return undefined;
  const value = floorDivide(range.least, divisor);
  return value === floorDivide(range.most, divisor) ? { value, choices: range.choices } : undefined;
}

/** What the limits of its variables leave a sum, if each has both. */
function rangeOf(
  summands: readonly Summand[],
  constant: bigint,
  rows: readonly Row[],
): { least: bigint; most: bigint; choices: number } | undefined {
  const range = { least: constant, most: constant, choices: 0 };
  for (const { variable, coefficient } of summands) {
    const { low, high } = limitsOf(rows, variable);
    if (!low || !high) return undefined;
    const [atLow, atHigh] = [-low.constant * coefficient, high.constant * coefficient];
    range.least += coefficient > 0n ? atLow : atHigh;
    range.most += coefficient > 0n ? atHigh : atLow;
    range.choices |= low.choices | high.choices;
  }
  return range;
}

function summandsOf({ variables, coefficients }: Row): Summand[] {
  return variables.map((variable, index) => ({ variable, coefficient: coefficients[index]! }));
}

function rowOf(summands: readonly Summand[], constant: bigint, choices: number): Row {
  const row = new RowSum(constant, choices);
  for (const { variable, coefficient } of summands) row.add(coefficient, variable);
  return row.total();
}
