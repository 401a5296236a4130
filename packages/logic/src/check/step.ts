// Holds one chunk of a concrete heap against the rules of a list, as they are written.

import { and, isFalse, isTrue, type Constraint } from '../constraint.js';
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
  const { definition, outer, limit } = course;
  return definition.rules.flatMap((rule) => {
    if (!rule.next) return [];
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
  });
}

/** The ways in which a rule without recursion makes the call true, as constraints on its unknowns. */
export function endingsOf({ values }: Pick<Call, 'values'>, { definition, outer }: Course): Constraint[] {
  return definition.rules
    .flatMap((rule) => {
      if (rule.next) return [];
      if (rule.cells.length + rule.blocks.length > 0) throw new Error('a list has an empty rule that owns cells');
      return [unfold(rule, values, freshWitnesses(rule), outer).constraint];
    })
    .filter((constraint) => !isFalse(constraint));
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
function ownsChunk(unfolding: Unfolding, system: System, start: bigint, end: bigint): boolean {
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
