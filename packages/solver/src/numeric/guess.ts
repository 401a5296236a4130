// A shortcut: tries to solve constraints without a solver, by raising variables from 0 until all constraints hold.
//
// It never says that there is no solution, and what it finds has been evaluated, so it cannot make a verdict wrong.

import {
  atMost,
  components,
  equal,
  evaluate,
  holds,
  isConstant,
  isEvidentlyNatural,
  literalsOf,
  negationNormalForm,
  termVariables,
  type Comparison,
  type Constraint,
  type Literal,
  type Span,
  type Values,
} from '#logic';
import { overlaps, type Placement } from '../abstraction/disjointness.js';
import { asDifference } from './difference.js';
import { RaisedValues } from './raised-values.js';

/** The rules that it may look at. A chain of differences needs a few for each link, so this is ample where it works at all. */
const EFFORT = { least: 2000, perConstraint: 300 };

/** A small solution. Choices, once made, are not taken back. */
export function guess({ constraints, regions }: Placement): Values | undefined {
  const literals: Literal[] = [];
  const choices: Constraint[] = [];
  const sort = (constraint: Constraint): void => {
    if (constraint.kind === 'and') constraint.operands.forEach(sort);
    else if (constraint.kind === 'not') sort(negationNormalForm(constraint));
    else if (constraint.kind !== 'compare' || constraint.relation === '!=') choices.push(constraint);
    else if (!isNaturalAnyway(constraint)) literals.push(literalsOf(constraint)[0]!);
  };
  constraints.forEach(sort);
  const addresses = new Set<string>();
  for (const { start, end } of regions) termVariables(start, termVariables(end, addresses));
  for (const literal of literals) if (differenceOf(literal)) termVariables(literal.term, addresses);
  const values = new RaisedValues(EFFORT.least + EFFORT.perConstraint * (literals.length + choices.length), addresses);

  const rank = ranking(literals, []);
  // A literal comes once its addresses have their values, so that raising one does not ripple along a whole chain.
  const position = (literal: Literal): number =>
    literal.term.summands.length < 2 && literal.kind !== 'multiple'
      ? -1
      : Math.max(...[...termVariables(literal.term)].map((name) => rank.get(name) ?? 0)) +
        (differenceOf(literal) ? 0 : 0.5);
  const ordered = literals.map((literal) => ({ literal, at: position(literal) })).sort((a, b) => a.at - b.at);
  if (!ordered.every(({ literal }) => values.require(literal))) return undefined;

  const placed: Span[] = [];
  let waiting: Span[] | undefined;
  while (!values.exhausted) {
    let changed = false;
    for (const choice of choices) {
      if (holds(choice, values)) continue;
      if (!satisfy(negationNormalForm(choice), values)) return undefined;
      changed = true;
    }
    if (changed) continue;
    if (overlaps(regions, values).length === 0) return values;
    waiting ??= inLikelyOrder(regions, literals);
    const empty: Span[] = [];
    for (const region of waiting) {
      if (evaluate(region.start, values) === evaluate(region.end, values)) empty.push(region);
      else if (!place(region, placed, values)) return undefined;
    }
    if (empty.length === waiting.length) return undefined;
    waiting = empty;
  }
  return undefined;
}

/** Half of all constraints say that a variable is natural, which values that are only raised from 0 always are. */
function isNaturalAnyway({ left, relation, right }: Comparison): boolean {
  return relation === '<=' && isConstant(left) && left.constant <= 0n && isEvidentlyNatural(right);
}

/** Makes a constraint in negation normal form hold from now on, by its first alternative that works. */
function satisfy(constraint: Constraint, values: RaisedValues): boolean {
  if (constraint.kind === 'compare')
    return literalsOf(constraint).some((literal) => values.attempt(() => values.require(literal)));
  if (constraint.kind === 'not') return false;
  if (constraint.kind === 'and') return constraint.operands.every((operand) => satisfy(operand, values));
  return constraint.operands.some((operand) => values.attempt(() => satisfy(operand, values)));
}

/** Empties the region, or else inserts it as late as it will go among those that are placed. */
function place(region: Span, placed: Span[], values: RaisedValues): boolean {
  if (region.mayBeEmpty && values.attempt(() => satisfy(equal(region.start, region.end), values))) return true;
  const follows = (index: number): boolean =>
    index === 0 || satisfy(atMost(placed[index - 1]!.end, region.start), values);
  const precedes = (index: number): boolean =>
    index === placed.length || satisfy(atMost(region.end, placed[index]!.start), values);
  const insert = (index: number): boolean => {
    const fits = values.attempt(() => follows(index) && precedes(index));
    if (fits) placed.splice(index, 0, region);
    return fits;
  };
  if (insert(placed.length)) return true;
  // If it can follow one region it can follow all before that, so halving finds the last.
  let [low, high] = [0, placed.length];
  while (low + 1 < high) {
    const middle = (low + high) >> 1;
    if (values.wouldWork(() => follows(middle))) low = middle;
    else high = middle;
  }
  for (let index = low; index >= 0 && !values.exhausted; index--) if (insert(index)) return true;
  return false;
}

function inLikelyOrder(regions: readonly Span[], literals: readonly Literal[]): Span[] {
  const rank = ranking(literals, regions);
  const position = ({ start }: Span): number => rank.get([...termVariables(start)][0] ?? '') ?? -1;
  return regions
    .map((region) => ({ region, at: position(region) }))
    .sort((a, b) => a.at - b.at)
    .map(({ region }) => region);
}

/** Numbers the variables so that differences bound each by earlier ones where they can. A region's ends count as one. */
function ranking(literals: readonly Literal[], regions: readonly Span[]): Map<string, number> {
  const lower = new Map<string, string[]>();
  const link = (high: string, low: string): void => {
    for (const name of [high, low]) if (!lower.has(name)) lower.set(name, []);
    lower.get(high)!.push(low);
  };
  for (const { start, end } of regions) {
    const names = [...termVariables(end, termVariables(start))];
    names.forEach((name, index) => link(name, names[(index + 1) % names.length]!));
  }
  for (const literal of literals) {
    const difference = differenceOf(literal);
    if (difference && literal.term.constant <= 0n) link(difference.high, difference.low);
  }
  // The search finishes unrelated components last to first, so it is given them in reverse.
  const groups = components(new Map([...lower].reverse()));
  return new Map(groups.flatMap((group, index) => group.map((name) => [name, index] as const)));
}

function differenceOf({ kind, term }: Literal): { high: string; low: string } | undefined {
  return kind === 'natural' && term.summands.length === 2 ? asDifference(term) : undefined;
}
