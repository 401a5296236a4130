// Holds a rule against a heap by evaluation alone, where the call's arguments are numbers and each existential is forced.
//
// An existential is forced by a cell or an equation in which it is the only unknown: any other value would make the rule
// false. So one evaluation of the whole rule says whether it fits, and there is no other way in which it could.

import { conjunctsOf, constraintVariables, holds } from '../constraint.js';
import type { Bound } from '../declaration.js';
import { extentOf, parameterIndex, parameterVariable, type Definition, type Range, type Rule } from '../definition.js';
import { readCell, type Heap } from '../model.js';
import {
  coefficientOf,
  evaluate,
  isConstant,
  minus,
  termVariables,
  variable,
  without,
  type Stack,
  type Substitution,
  type Term,
} from '../term.js';
import { spansOf, unfold, type Unfolding } from '../unfolding.js';

/** A rule said of any arguments, but for those that are `inf`. */
export interface Pattern {
  readonly unfolding: Unfolding;
  /** Of the call, and of the recursive call if there is one. */
  readonly extent: Range;
  readonly rest: Range | undefined;
  /** The variables that the call and the file give, each with the position of its argument if it is one. */
  readonly given: readonly { readonly name: string; readonly position: number | undefined }[];
  /** One for each existential. Each may use those before it. */
  readonly forcings: readonly Forcing[];
}

/** `coefficient * name + others` is what the heap has at `address`, or else 0. */
interface Forcing {
  readonly name: string;
  readonly coefficient: bigint;
  readonly others: Term;
  readonly address: Term | undefined;
}

/** `stack` has the only values with which the pattern's constraint and cells hold, and is absent if there are none. */
export interface ForcedUse {
  readonly pattern: Pattern;
  readonly stack: Stack | undefined;
}

interface Setting {
  readonly definition: Definition;
  readonly heap: Heap;
  readonly outer: Substitution;
}

/** `undefined` if an argument has an unknown, or an existential is not forced. */
export function forcedUse(rule: Rule, values: readonly Bound[], setting: Setting): ForcedUse | undefined {
  const pattern = patternOf(rule, values, setting.definition);
  if (!pattern) return undefined;
  const stack = new Map<string, bigint>();
  for (const { name, position } of pattern.given) {
    const value = position === undefined ? setting.outer(name) : values[position];
    if (value === undefined || value === 'inf' || !isConstant(value)) return undefined;
    stack.set(name, value.constant);
  }
  return { pattern, stack: fits(pattern, stack, setting.heap) ? stack : undefined };
}

/** Adds the existentials to the stack. A value that is missing or no integer is replaced by one that the rule then refuses. */
function fits({ forcings, unfolding }: Pattern, stack: Map<string, bigint>, heap: Heap): boolean {
  const read = (address: Term): bigint | undefined => readCell(heap, evaluate(address, stack));
  for (const { name, coefficient, others, address } of forcings)
    stack.set(name, (((address && read(address)) ?? 0n) - evaluate(others, stack)) / coefficient);
  return (
    holds(unfolding.constraint, stack) &&
    unfolding.cells.every(({ address, value }) => read(address) === evaluate(value, stack))
  );
}

/** By the positions of the arguments that are `inf`. */
const patterns = new WeakMap<Rule, Map<string, Pattern | undefined>>();

function patternOf(rule: Rule, values: readonly Bound[], definition: Definition): Pattern | undefined {
  let key = '';
  for (let index = 0; index < values.length; index++) if (values[index] === 'inf') key += `${index} `;
  let known = patterns.get(rule);
  if (!known) patterns.set(rule, (known = new Map()));
  if (!known.has(key)) known.set(key, makePattern(rule, values, definition));
  return known.get(key);
}

function makePattern(rule: Rule, values: readonly Bound[], definition: Definition): Pattern | undefined {
  const parameters = values.map((value, index) => (value === 'inf' ? value : variable(parameterVariable(index))));
  const unfolding = unfold(rule, parameters, rule.existentials.map(variable));
  const forcings = forcingsOf(unfolding, rule.existentials);
  if (!forcings) return undefined;
  const names = constraintVariables(unfolding.constraint);
  const ends = spansOf(unfolding).flatMap(({ start, end }) => [start, end]);
  const extent = extentOf(definition, parameters);
  const rest = unfolding.next && extentOf(definition, unfolding.next);
  const terms = [...parameters, ...ends, ...unfolding.cells.map(({ value }) => value), ...(unfolding.next ?? [])];
  for (const term of [...terms, extent.start, extent.end]) if (term !== 'inf') termVariables(term, names);
  const given = [...names]
    .filter((name) => !rule.existentials.includes(name))
    .map((name) => ({ name, position: parameterIndex(name) }));
  return { unfolding, extent, rest, given, forcings };
}

function forcingsOf({ constraint, cells }: Unfolding, existentials: readonly string[]): Forcing[] | undefined {
  const equations = conjunctsOf(constraint).flatMap((conjunct) =>
    conjunct.kind === 'compare' && conjunct.relation === '=='
      ? [{ address: undefined, value: minus(conjunct.left, conjunct.right) }]
      : [],
  );
  const open = new Set(existentials);
  const isKnown = (term: Term): boolean => ![...termVariables(term)].some((name) => open.has(name));
  const forcings: Forcing[] = [];
  for (let before = -1; before < forcings.length && open.size > 0;) {
    before = forcings.length;
    for (const { address, value } of [...cells, ...equations]) {
      const name = [...open].find((one) => coefficientOf(value, one) !== 0n);
      if (name === undefined || !isKnown(without(value, name)) || (address && !isKnown(address))) continue;
      forcings.push({ name, coefficient: coefficientOf(value, name), others: without(value, name), address });
      open.delete(name);
    }
  }
  return open.size === 0 ? forcings : undefined;
}
