// Searches all values of a formula's existentials for ones that make it true of a concrete heap.
//
// Over a given heap, constraints, cells and blocks are linear arithmetic: the atoms are disjoint, lie in the heap and are as
// long as it together, and each cell holds what its run has. A list is then walked from each start that is left.

import { and, or, substituteConstraint, type Constraint } from '../constraint.js';
import type { Bound } from '../declaration.js';
import { extentOf, type Content, type Span } from '../definition.js';
import { allDisjoint, atMost, below, equal, isOrdered, liesWithin, totalLength } from '../formulas.js';
import type { Heap, Model } from '../model.js';
import type { Effort } from '../presburger/effort.js';
import { System } from '../presburger/system.js';
import { valuesOf } from '../presburger/values.js';
import { spanOf, type List, type SymbolicHeap } from '../query.js';
import { constant, substitute, variable, type Stack, type Substitution, type Term } from '../term.js';
import { unfold } from '../unfolding.js';
import { extentsOf, findBreach, walkingEffort } from './breach.js';
import { agreesWith, readFixedCells } from './contents.js';
import { endingsOf, freshWitnesses, withFixedValues, type Course } from './step.js';
import { Walk } from './walk.js';

/** Placing a dozen atoms with unknown addresses can take far more than the usual effort. */
const PLACING_EFFORT = 3_000_000;
/** Each start of a list that is tried counts as so many steps of a walk, which leaves some thousands to try. */
const EFFORT_PER_START = 100;

/** The stack with values for the existentials, or `undefined` if all are ruled out. It throws `TooHard` if neither. */
export function findWitness(formula: SymbolicHeap, { stack, heap }: Model): Stack | undefined {
  const unknown = new Set(formula.existentials);
  const outer: Substitution = (name) => (unknown.has(name) ? undefined : constant(stack.get(name)!));
  const known = (term: Term): Term => substitute(term, outer);
  const cells = formula.atoms.flatMap((atom) =>
    atom.kind === 'points-to' ? [{ address: known(atom.address), value: known(atom.value) }] : [],
  );
  const pure = System.of([
    ...formula.existentials.map((name) => atMost(0, variable(name))),
    ...formula.constraints.map(({ constraint }) => substituteConstraint(constraint, outer)),
  ]);
  const { system, unread } = readFixedCells(cells, pure, heap);
  if (!system.solution(PLACING_EFFORT)) return undefined;

  const stackOf = (solved: System): Stack =>
    new Map([...stack, ...formula.existentials.map((name) => [name, solved.solution()!.get(name)!] as const)]);
  const isTrueWith = (values: Stack): boolean => !findBreach(formula, { stack: values, heap });
  if (!formula.spatial || formula.existentials.every((name) => system.fixedValue(variable(name)) !== undefined))
    return [stackOf(system)].find(isTrueWith);

  const spans = formula.atoms.map(spanOf).map((span): Span => {
    const [start, end] = withFixedValues([known(span.start), known(span.end)], system) as [Term, Term];
    return { ...span, start, end };
  });
  const placed = system.with([...ownHeap(spans, heap, formula.hasRest), ...unread.map((cell) => holdsIn(heap, cell))]);
  const lists = formula.atoms.filter((atom) => atom.kind === 'list');
  const found = searchLists(lists, placed, { heap, outer, effort: walkingEffort() });
  if (found && !isTrueWith(stackOf(found))) throw new Error('the checker rejects its own witness');
  return found && stackOf(found);
}

function ownHeap(spans: readonly Span[], heap: Heap, hasRest = false): Constraint[] {
  const extents = extentsOf(heap).map(({ start, end }) => ({ start: constant(start), end: constant(end) }));
  const nowhere = { start: constant(0n), end: constant(0n) };
  return [
    ...spans.map(isOrdered),
    (hasRest ? atMost : equal)(totalLength(spans), totalLength(extents)),
    ...allDisjoint(spans),
    ...spans.map((span) => or((extents.length > 0 ? extents : [nowhere]).map((extent) => liesWithin(span, extent)))),
  ];
}

function holdsIn(heap: Heap, cell: Content): Constraint {
  return and(heap.map((run) => agreesWith(run, cell)));
}

interface Setting {
  readonly heap: Heap;
  readonly outer: Substitution;
  readonly effort: Effort;
}

function searchLists(lists: readonly List[], system: System, setting: Setting): System | undefined {
  if (!system.solution(PLACING_EFFORT)) return undefined;
  const isPlaced = (list: List): boolean => system.fixedValue(substitute(list.start, setting.outer)) !== undefined;
  const list = lists.find(isPlaced) ?? lists[0];
  if (!list) return system;
  const others = lists.filter((other) => other !== list);
  for (const ended of waysToHold(list, system, setting)) {
    const found = searchLists(others, ended, setting);
    if (found) return found;
  }
  return undefined;
}

function* waysToHold({ definition, arguments: written }: List, system: System, setting: Setting): Generator<System> {
  const { heap, outer } = setting;
  const values = written.map((value): Bound => (value === 'inf' ? value : substitute(value, outer)));
  const { start, end } = extentOf(definition, values, outer);
  const course: Course = { ...setting, definition, limit: system.fixedValue(end) ?? extentsOf(heap).at(-1)?.end ?? 0n };
  const walkFrom = (address: bigint, given: System): Generator<System> =>
    new Walk({ values: withFixedValues(values, given), system: given }, address, course).endings();
  const fixed = system.fixedValue(start);
  if (fixed !== undefined) return yield* walkFrom(fixed, system);

  for (const ending of endingsOf({ values }, course)) yield system.with([ending]);
  // Only starts at which some rule fits the first chunk are tried, so that a long block is no obstacle.
  const firstChunks = definition.rules
    .filter(({ next }) => next)
    .map((rule) => unfold(rule, values, freshWitnesses(rule), outer))
    .map(({ constraint, cells, next }) =>
      and([
        constraint,
        atMost(extentOf(definition, next!, outer).start, end),
        ...cells.map((cell) => holdsIn(heap, cell)),
      ]),
    );
  const nonEmpty = system.with([below(start, end)]);
  for (const { value } of valuesOf(start, nonEmpty.with([or(firstChunks)]))) {
    setting.effort.spend(EFFORT_PER_START);
    yield* walkFrom(value, nonEmpty.with([equal(start, value)]));
  }
}
