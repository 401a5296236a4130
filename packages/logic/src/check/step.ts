// Holds one chunk of a concrete heap against the rules of a list, as they are written.

import { and, holds, isFalse, isTrue, type Constraint } from '../constraint.js';
import type { Bound } from '../declaration.js';
import { extentOf, type Content, type Definition, type Rule } from '../definition.js';
import { atMost, equal } from '../formulas.js';
import { ascending } from '../integers.js';
import type { Heap } from '../model.js';
import type { Effort } from '../presburger/effort.js';
import type { System } from '../presburger/system.js';
import { splitByValues, valuesOf } from '../presburger/values.js';
import { constant, evaluate, isConstant, variable, type Substitution, type Term } from '../term.js';
import { ownsDisjointCells, spansOf, unfold, type Unfolding } from '../unfolding.js';
import { readFixedCells } from './contents.js';
import { forcedUse, type ForcedUse } from './forced.js';

/** What stays the same along one walk. */
export interface Course {
  readonly definition: Definition;
  readonly heap: Heap;
  /** Gives the file's variables their values. */
  readonly outer: Substitution;
  /** No chunk of the list ends past this address. */
  readonly limit: bigint;
  readonly effort: Effort;
}

/** A call of the list that is still to be shown true. Its arguments may have unknowns, which `system` constrains. */
export interface Call {
  readonly values: readonly Bound[];
  readonly system: System;
}

/** A way in which a rule fits the chunk. */
export interface Move {
  readonly rule: Rule;
  /** The values of its existentials, unless they hang on the call's unknowns. */
  readonly witnesses: readonly Term[] | undefined;
  readonly next: Call;
  /** Where the chunk ends. */
  readonly end: bigint;
}

/** A number that is handed on, or an existential, is tried value by value if it has at most so many. */
const FEW_VALUES = 8;

let unknowns = 0;

/** Variables for the existentials of one use of a rule. */
export function freshWitnesses({ existentials }: Rule): Term[] {
  return existentials.map(() => variable(`$witness${unknowns++}`));
}

/** Every way in which a recursive rule makes the call true of the chunk at `start`. */
export function movesFrom(call: Call, start: bigint, course: Course): Move[] {
  const moves: Move[] = [];
  for (const rule of course.definition.rules) {
    if (!rule.next) continue;
    const use = forcedUse(rule, call.values, course);
    moves.push(...(use ? forcedMoves(rule, use, call, start, course) : searchMoves(rule, call, start, course)));
  }
  return moves;
}

/** At most one. */
function forcedMoves(rule: Rule, { pattern, stack }: ForcedUse, call: Call, start: bigint, course: Course): Move[] {
  course.effort.spend();
  if (!stack) return [];
  const fixedValue = (term: Term): bigint => evaluate(term, stack);
  const allows = (constraint: Constraint): boolean => holds(constraint, stack);
  const end = fixedValue(pattern.rest!.start);
  if (end > course.limit || !ownsChunk(pattern.unfolding, { fixedValue, allows }, start, end)) return [];
  const values = pattern.unfolding.next!.map((value) => (value === 'inf' ? value : constant(fixedValue(value))));
  const witnesses = rule.existentials.map((name) => constant(stack.get(name)!));
  return [{ rule, end, witnesses, next: { values, system: call.system } }];
}

function searchMoves(rule: Rule, call: Call, start: bigint, course: Course): Move[] {
  const { definition, outer, limit } = course;
  const witnesses = freshWitnesses(rule);
  const unfolding = unfold(rule, call.values, witnesses, outer);
  const end = extentOf(definition, unfolding.next!, outer).start;
  const given = call.system.with([unfolding.constraint, atMost(end, limit)]);
  const addresses = [end, ...unfolding.blocks.flatMap((block) => [block.start, block.end])];
  return placements(unfolding.cells, addresses, given, course)
    .filter((system) => ownsChunk(unfolding, system, start, system.fixedValue(end)!))
    .flatMap((system) => {
      const handedOn = unfolding.next!.filter((value) => value !== 'inf');
      const wanted = isClosed(call.values) ? handedOn : witnesses;
      return splitByValues(wanted, system, FEW_VALUES).map((part) => ({
        rule,
        end: system.fixedValue(end)!,
        ...settle(rule, call, witnesses, unfolding, part, outer),
      }));
    });
}

/** A solvable system for each rule without recursion that makes the call true, which must then end at `address`. */
export function endingsAt(call: Call, address: bigint, course: Course): System[] {
  const { definition, outer } = course;
  const systems: System[] = [];
  for (const rule of definition.rules) {
    if (rule.next) continue;
    const use = forcedUse(checkedAsEmpty(rule), call.values, course);
    if (use && !use.stack) continue;
    const system = use ? call.system : call.system.with([endingBy(rule, call.values, outer)]);
    if (!system.solution()) continue;
    const endsHere = use
      ? evaluate(use.pattern.extent.end, use.stack!) === address
      : system.implies(equal(extentOf(definition, call.values, outer).end, address));
    if (!endsHere) throw new Error('a list can end away from the end of its extent');
    systems.push(system);
  }
  return systems;
}

/** The ways in which a rule without recursion makes the call true, as constraints on its unknowns. */
export function endingsOf({ values }: Pick<Call, 'values'>, { definition, outer }: Course): Constraint[] {
  return definition.rules
    .filter(({ next }) => !next)
    .map((rule) => endingBy(checkedAsEmpty(rule), values, outer))
    .filter((constraint) => !isFalse(constraint));
}

function endingBy(rule: Rule, values: readonly Bound[], outer: Substitution): Constraint {
  return unfold(rule, values, freshWitnesses(rule), outer).constraint;
}

function checkedAsEmpty(rule: Rule): Rule {
  if (rule.cells.length + rule.blocks.length > 0) throw new Error('a list has an empty rule that owns cells');
  return rule;
}

/** The solvable systems in which the cells hold what the heap has, and their addresses and `others` are fixed. */
function placements(cells: readonly Content[], others: readonly Term[], given: System, course: Course): System[] {
  course.effort.spend();
  const { system, unread } = readFixedCells(cells, given, course.heap);
  const open = unread[0]?.address ?? others.find((address) => system.fixedValue(address) === undefined);
  if (!open) return system.solution() ? [system] : [];
  const found: System[] = [];
  for (const part of valuesOf(open, system)) found.push(...placements(unread, others, part.system, course));
  return found;
}

/** Atoms that overlap make the rule false. Any others must fill the chunk, or the definition's extent is wrong. */
function ownsChunk(
  unfolding: Unfolding,
  system: Pick<System, 'fixedValue' | 'allows'>,
  start: bigint,
  end: bigint,
): boolean {
  const ranges = spansOf(unfolding)
    .map((span) => ({ low: system.fixedValue(span.start)!, high: system.fixedValue(span.end)! }))
    .filter(({ low, high }) => low < high)
    .sort((a, b) => ascending(a.low, b.low));
  const lows = [...ranges.map(({ low }) => low), end];
  if (start < end && [start, ...ranges.map(({ high }) => high)].every((high, index) => high === lows[index]))
    return true;
  if (end <= start || !system.allows(ownsDisjointCells(unfolding))) return false;
  throw new Error('a rule owns other cells than those of its chunk');
}

/** Forgets the rule's existentials where it can, so that calls with the same arguments are one. */
function settle(
  rule: Rule,
  call: Call,
  witnesses: readonly Term[],
  unfolding: Unfolding,
  system: System,
  outer: Substitution,
): Pick<Move, 'witnesses' | 'next'> {
  const values = withFixedValues(unfolding.next!, system);
  const solution = system.solution()!;
  const chosen = witnesses.map((witness) => constant(evaluate(witness, solution)));
  if (isClosed(call.values) && isClosed(values)) return { witnesses: chosen, next: { values, system: call.system } };
  if ([...witnesses, ...termsOf(unfolding)].some((term) => system.fixedValue(term) === undefined))
    return { witnesses: undefined, next: { values, system } };

  // What is left is about the call's unknowns alone. After a few chunks it is usually nothing new.
  const instance = unfold(rule, call.values, chosen, outer);
  const fixed = (term: Term): Term => constant(system.fixedValue(term)!);
  const asked = and([
    instance.constraint,
    ...termsOf(instance).map((term, index) => equal(term, fixed(termsOf(unfolding)[index]!))),
  ]);
  const rest = isTrue(asked) || call.system.implies(asked) ? call.system : call.system.with([asked]);
  return { witnesses: chosen, next: { values: withFixedValues(instance.next!, rest), system: rest } };
}

/** What the heap has fixed: the cells' values, and where each atom lies. */
function termsOf(unfolding: Unfolding): Term[] {
  return [
    ...unfolding.cells.map(({ value }) => value),
    ...spansOf(unfolding).flatMap(({ start, end }) => [start, end]),
  ];
}

export function withFixedValues(values: readonly Bound[], system: System): Bound[] {
  return values.map((value) => {
    const fixed = value === 'inf' || isConstant(value) ? undefined : system.fixedValue(value);
    return fixed === undefined ? value : constant(fixed);
  });
}

function isClosed(values: readonly Bound[]): boolean {
  return values.every((value) => value === 'inf' || isConstant(value));
}
