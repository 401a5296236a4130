// Solves inequalities over the integers, by Fourier and Motzkin's elimination with the case split of Pugh's Omega test
// ("A practical algorithm for exact array dependence analysis", 1992).
//
// A variable is eliminated by adding each of its lower bounds to each of its upper ones. Every new row follows from the
// old, so a false one is a proof. If none appears, the variables get values in the reverse order, each between its
// bounds. Those leave room for a real number, but perhaps not for an integer. Then the answer is a case split.

import { ceilDivide, floorDivide } from '../integers.js';
import type { Effort } from './effort.js';
import { coefficientIn, combine, direction, shifted, tightened, valueOfRow, variableRow, type Row } from './row.js';

export type Shadow =
  | { readonly kind: 'solved'; readonly values: bigint[] }
  | { readonly kind: 'conflict'; readonly choices: number }
  /** Every integer solution makes one of `naturals` at least 0, or one of `zeros` 0, given these choices. */
  | { readonly kind: 'split'; readonly naturals: Row[]; readonly zeros: Row[]; readonly choices: number };

/** A split has at most this many equations. Beyond that it halves the variable's range instead. */
const MOST_SPLINTERS = 16n;
/** Each new row is compared with those of one of its variables. Where they are thousands, that is most of the work. */
const COMPARISONS_PER_EFFORT = 64;

/** Each row is to be at least 0. A variable gets the allowed value that is nearest to its hint. */
export function solveRows(rows: readonly Row[], hints: readonly bigint[], effort: Effort): Shadow {
  const bounds = new Bounds(hints.length, effort);
  rows.forEach((row) => bounds.add(row));
  const eliminated: Variable[] = [];
  for (let next = bounds.takeCheapest(); next && bounds.conflict === undefined; next = bounds.takeCheapest()) {
    effort.spend(1 + next.lower.length * next.upper.length);
    eliminated.push(next);
    for (const lower of next.lower) {
      const a = coefficientIn(lower, next.id);
      for (const upper of next.upper) bounds.add(tightened(combine(-coefficientIn(upper, next.id), lower, a, upper)));
    }
  }
  if (bounds.conflict !== undefined) return { kind: 'conflict', choices: bounds.conflict };

  const values = hints.slice();
  for (const variable of eliminated.reverse()) {
    const split = assign(variable, values);
    if (split) return split;
  }
  return { kind: 'solved', values };
}

interface Variable {
  readonly id: number;
  /** The rows in which its coefficient is positive, and those in which it is negative. */
  readonly lower: Row[];
  readonly upper: Row[];
  /** Some row has had a coefficient other than 1, or other than -1. */
  scaledLower: boolean;
  scaledUpper: boolean;
}

/** The rows that are left, by variable. Of two that differ only in their constants it keeps the stronger. */
class Bounds {
  conflict: number | undefined;
  /** By their numbers, and in the order of their first rows. */
  private readonly variables: (Variable | undefined)[];
  private readonly remaining: Variable[] = [];

  constructor(
    count: number,
    private readonly effort: Effort,
  ) {
    this.variables = new Array<undefined>(count).fill(undefined);
  }

  add(row: Row): void {
    if (row.variables.length === 0) {
      if (row.constant < 0n) this.conflict ??= row.choices;
      return;
    }
    const last = row.variables.length - 1;
    const others = this.side(row, last);
    this.effort.spend(Math.floor(others.length / COMPARISONS_PER_EFFORT));
    for (let index = 0; index < others.length; index++) {
      const other = others[index]!;
      if (direction(row, other) !== 1) continue;
      if (other.constant <= row.constant) return;
      this.remove(other, -1);
      break;
    }
    for (let index = 0; index <= last; index++) this.side(row, index).push(row);
  }

  /** Takes out the variable that makes the fewest new rows, of those that lose no integer solution if there are any. */
  takeCheapest(): Variable | undefined {
    const { remaining } = this;
    let cheapest = 0;
    let leastCost = Infinity;
    for (let index = 0; index < remaining.length && leastCost >= 0; index++) {
      const variable = remaining[index]!;
      const lower = variable.lower.length;
      const upper = variable.upper.length;
      const isExact = !variable.scaledLower || !variable.scaledUpper;
      const cost = lower * upper - lower - upper + (isExact ? 0 : 2 ** 20);
      if (cost < leastCost) cheapest = index;
      leastCost = Math.min(leastCost, cost);
    }
    const best = remaining.splice(cheapest, 1)[0];
    best?.lower.forEach((row) => this.remove(row, best.id));
    best?.upper.forEach((row) => this.remove(row, best.id));
    return best;
  }

  private remove(row: Row, keptBy: number): void {
    for (let index = 0; index < row.variables.length; index++) {
      if (row.variables[index] === keptBy) continue;
      const rows = this.side(row, index);
      rows[rows.indexOf(row)] = rows.at(-1)!;
      rows.pop();
    }
  }

  /** The list in which the row belongs for its variable at this index. */
  private side(row: Row, index: number): Row[] {
    const id = row.variables[index]!;
    let variable = this.variables[id];
    if (!variable) {
      variable = { id, lower: [], upper: [], scaledLower: false, scaledUpper: false };
      this.remaining.push((this.variables[id] = variable));
    }
    const coefficient = row.coefficients[index]!;
    if (coefficient > 0n) {
      variable.scaledLower ||= coefficient !== 1n;
      return variable.lower;
    }
    variable.scaledUpper ||= coefficient !== -1n;
    return variable.upper;
  }
}

/** Gives the variable a value, or says how to split if no integer lies between its bounds. */
function assign({ id, lower, upper }: Variable, values: bigint[]): Shadow | undefined {
  for (const row of lower) {
    const value = valueOfRow(row, values);
    if (value < 0n) values[id]! += ceilDivide(-value, coefficientIn(row, id));
  }
  let loweredBy: Row | undefined;
  for (const row of upper) {
    const value = valueOfRow(row, values);
    if (value >= 0n) continue;
    values[id]! += floorDivide(value, -coefficientIn(row, id));
    loweredBy = row;
  }
  if (!loweredBy) return undefined;
  const broken = lower.find((row) => valueOfRow(row, values) < 0n);
  return broken && splitGap(id, broken, loweredBy, values[id]!);
}

/**
 * Either the two bounds are so far apart that an integer always fits (Pugh's dark shadow), or the variable lies within
 * a few steps of one of them (his splinters). `below` is the integer just under the gap.
 */
function splitGap(id: number, lower: Row, upper: Row, below: bigint): Shadow {
  const [a, b] = [coefficientIn(lower, id), -coefficientIn(upper, id)];
  const [near, otherScale] = a <= b ? [lower, b] : [upper, a];
  const count = (a * b - a - b) / otherScale + 1n;
  if (count > MOST_SPLINTERS) {
    const naturals = [shifted(variableRow(id, -1n), below), shifted(variableRow(id), -below - 1n)];
    return { kind: 'split', naturals, zeros: [], choices: 0 };
  }
  return {
    kind: 'split',
    naturals: [shifted(combine(b, lower, a, upper), -(a - 1n) * (b - 1n))],
    zeros: Array.from({ length: Number(count) }, (_, slack) => shifted(near, -BigInt(slack))),
    choices: lower.choices | upper.choices,
  };
}
