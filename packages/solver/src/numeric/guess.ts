// A shortcut: tries to solve constraints without a solver, by raising variables from 0 until all constraints hold.
//
// It never says that there is no solution, and what it finds has been evaluated, so it cannot make a verdict wrong.

import {
  atMost,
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
  type Term,
  type Values,
} from '#logic';
import { overlaps, type Placement } from '../abstraction/disjointness.js';
import { asDifference, type Difference } from './difference.js';
import { RaisedValues } from './raised-values.js';
import { ranking } from './ranking.js';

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
  const differences = literals.map(differenceOf);
  const addresses = new Set<string>();
  regions.forEach(({ start, end }) => termVariables(start, termVariables(end, addresses)));
  const bounds: Difference[] = [];
  differences.forEach((difference, index) => {
    if (difference) addresses.add(difference.high).add(difference.low);
    if (difference && literals[index]!.term.constant <= 0n) bounds.push(difference);
  });
  const values = new RaisedValues(EFFORT.least + EFFORT.perConstraint * (literals.length + choices.length), addresses);

  const rank = ranking(bounds, []);
  // A literal comes once its addresses have their values, so that raising one does not ripple along a whole chain.
  const ordered = sortedBy(literals, ({ kind, term }, index) =>
    term.summands.length < 2 && kind !== 'multiple' ? -1 : highestRank(term, rank) + (differences[index] ? 0 : 0.5),
  );
  if (!ordered.every((literal) => values.require(literal))) return undefined;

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
    waiting ??= inLikelyOrder(regions, bounds);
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

function inLikelyOrder(regions: readonly Span[], bounds: readonly Difference[]): Span[] {
  const rank = ranking(bounds, regions);
  return sortedBy(regions, ({ start }) => rank.get(termVariables(start).values().next().value ?? '') ?? -1);
}

function highestRank({ summands }: Term, rank: ReadonlyMap<string, number>): number {
  return summands.reduce(
    (highest, { factor }) =>
      Math.max(highest, typeof factor === 'string' ? (rank.get(factor) ?? 0) : highestRank(factor.dividend, rank)),
    0,
  );
}

function sortedBy<Item>(items: readonly Item[], position: (item: Item, index: number) => number): Item[] {
  return items
    .map((item, index) => ({ item, at: position(item, index) }))
    .sort((a, b) => a.at - b.at)
    .map(({ item }) => item);
}

function differenceOf({ kind, term }: Literal): Difference | undefined {
  return kind === 'natural' && term.summands.length === 2 ? asDifference(term) : undefined;
}
