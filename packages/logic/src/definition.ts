// A recursive predicate as it was declared, with its abbreviations written out. The checker judges by this alone.

import { compare, foldConstants, mapComparisons, TRUE, type Constraint } from './constraint.js';
import type { Bound } from './declaration.js';
import { asVariable, substitute, termVariables, type Substitution, type Term } from './term.js';

/** Its terms speak of the parameters by `parameterVariable`, and of the file's variables by their names. */
export interface Definition {
  readonly rules: readonly Rule[];
  /** Where its cells begin and end. The checker tests this claim at every chunk that it passes. */
  readonly extent: Range;
  /** Equal for two definitions only if they have the same rules. */
  readonly key: string;
}

export interface Rule {
  readonly existentials: readonly string[];
  readonly constraints: readonly Constraint[];
  readonly cells: readonly Content[];
  readonly blocks: readonly Span[];
  /** The arguments of its recursive call, if it has one. */
  readonly next: readonly Bound[] | undefined;
}

/** The addresses from `start` up to, and without, `end`. */
export interface Range {
  readonly start: Term;
  readonly end: Term;
}

/** Cells that may hold anything. */
export interface Span extends Range {
  readonly mayBeEmpty: boolean;
}

/** One cell. */
export interface Content {
  readonly address: Term;
  readonly value: Term;
}

const PARAMETER = '$argument';
/** Spares reading the digits of a name each time. */
const POSITIONS = new Map<string, number>();

/** The variable for the argument at a position. */
export function parameterVariable(index: number): string {
  return `${PARAMETER}${index}`;
}

/** The position that a variable stands for, if it is a `parameterVariable`. */
export function parameterIndex(name: string): number | undefined {
  if (name[0] !== '$' || !name.startsWith(PARAMETER)) return undefined;
  let index = POSITIONS.get(name);
  if (index === undefined) POSITIONS.set(name, (index = Number(name.slice(PARAMETER.length))));
  return index;
}

/** Replaces the parameters by the arguments that are not `inf`, and the other variables as `others` says. */
export function passing(values: readonly Bound[], others?: Substitution): Substitution {
  return (name) => {
    const index = parameterIndex(name);
    if (index === undefined) return others?.(name);
    const value = values[index];
    return value === 'inf' ? undefined : value;
  };
}

/** Whether a term mentions a bound whose argument is `inf`. Those occur only on the larger side of inequalities. */
export function isInfinite(term: Term, values: readonly Bound[]): boolean {
  return (
    values.includes('inf') && [...termVariables(term)].some((name) => values[parameterIndex(name) ?? -1] === 'inf')
  );
}

/** A constraint over parameters, said of these arguments. */
export function applyConstraint(constraint: Constraint, values: readonly Bound[], others?: Substitution): Constraint {
  const substitution = passing(values, others);
  return foldConstants(
    mapComparisons(constraint, ({ left, relation, right }) =>
      isInfinite(left, values) || isInfinite(right, values)
        ? TRUE
        : compare(substitute(left, substitution), relation, substitute(right, substitution)),
    ),
  );
}

/** The rule said of these arguments, with `witnesses` for its existentials. `outer` replaces the file's variables. */
export function applyRule(
  rule: Rule,
  values: readonly Bound[],
  witnesses: readonly Term[],
  outer?: Substitution,
): Omit<Rule, 'existentials'> {
  const others: Substitution = (name) => witnesses[rule.existentials.indexOf(name)] ?? outer?.(name);
  const substitution = passing(values, others);
  const apply = (term: Term): Term => substitute(term, substitution);
  return {
    constraints: rule.constraints.map((constraint) => applyConstraint(constraint, values, others)),
    cells: rule.cells.map(({ address, value }) => ({ address: apply(address), value: apply(value) })),
    blocks: rule.blocks.map(({ start, end, mayBeEmpty }) => ({ start: apply(start), end: apply(end), mayBeEmpty })),
    next: rule.next?.map((bound) =>
      bound === 'inf' || values[parameterIndex(asVariable(bound) ?? '') ?? -1] === 'inf' ? 'inf' : apply(bound),
    ),
  };
}

/** Where a list with these arguments lies. */
export function extentOf({ extent }: Definition, values: readonly Bound[], outer?: Substitution): Range {
  const substitution = passing(values, outer);
  return { start: substitute(extent.start, substitution), end: substitute(extent.end, substitution) };
}
