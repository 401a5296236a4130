// Says whether a concrete stack and heap satisfy a formula, with no solver and in time that depends on runs, not cells.

import { holds } from '../constraint.js';
import type { Fault } from '../fault.js';
import { ascending, floorDivide, minimum } from '../integers.js';
import { endOfRun, readCell, type Heap, type Model, type Run } from '../model.js';
import { endOf, startOf, type Atom, type Entailment, type Query, type SymbolicHeap } from '../query.js';
import { evaluate } from '../term.js';
import { walkList } from './walk.js';

/** Whether this is a model of a `sat` query, or a counter-model of an entailment. */
export function checkModel(query: Query, model: Model): boolean {
  if (!satisfiesAntecedent(query, model)) return false;
  return query.kind === 'sat' || findConsequentFault(query, model) !== undefined;
}

export function satisfiesAntecedent({ variables, antecedent }: Query, model: Model): boolean {
  const isNatural = (name: string): boolean => (model.stack.get(name) ?? -1n) >= 0n;
  return (
    variables.every(isNatural) &&
    antecedent.existentials.every(isNatural) &&
    isHeap(model.heap) &&
    !findFault(antecedent, model)
  );
}

/** Why the consequent is false, if it is. Its existentials take the only values that could make it true. */
export function findConsequentFault(query: Entailment, given: Model): Fault | undefined {
  const model = withWitnesses(query, given);
  const negative = query.witnesses.find(({ variable }) => (model.stack.get(variable) ?? 0n) < 0n);
  const fault = findFault(query.consequent, model);
  // A cell that was not there to be read explains more than what follows from reading 0.
  for (const witness of fault || negative ? query.witnesses : []) {
    if (witness === negative) return { kind: 'witness', variable: witness.variable, by: witness.by };
    if (witness.kind !== 'read') continue;
    const address = evaluate(witness.address, model.stack);
    if (address >= 0n && readCell(model.heap, address) === undefined)
      return { kind: 'missing', atom: witness.by.index, address };
  }
  return fault;
}

/** The model with the values of the consequent's existentials. */
export function withWitnesses({ witnesses }: Entailment, model: Model): Model {
  if (witnesses.length === 0) return model;
  const stack = new Map(model.stack);
  for (const witness of witnesses) {
    const value =
      witness.kind === 'read'
        ? (readCell(model.heap, evaluate(witness.address, stack)) ?? 0n)
        : floorDivide(evaluate(witness.value, stack), witness.divisor);
    stack.set(witness.variable, value);
  }
  for (const { kind, variable } of witnesses) if (kind === 'read') stack.delete(variable);
  return { stack, heap: model.heap };
}

/** Why the formula is false, if it is. The stack gives its existentials too. */
export function findFault({ constraints, atoms, spatial }: SymbolicHeap, model: Model): Fault | undefined {
  const constraint = constraints.findIndex((conjunct) => !holds(conjunct.constraint, model.stack));
  if (constraint >= 0) return { kind: 'constraint', constraint };
  return spatial ? findSpatialFault(atoms, model) : undefined;
}

interface Range {
  readonly start: bigint;
  readonly end: bigint;
}

function findSpatialFault(atoms: readonly Atom[], model: Model): Fault | undefined {
  const ranges = atoms.map((atom, index) => ({
    index,
    start: evaluate(startOf(atom), model.stack),
    end: evaluate(endOf(atom), model.stack),
  }));
  const misshapen = ranges.find(({ index, start, end }) =>
    start === end ? atoms[index]!.kind !== 'list' : start < 0n || end < start,
  );
  if (misshapen) return { kind: 'shape', atom: misshapen.index };

  const owned = ranges.filter(({ start, end }) => start < end).sort((a, b) => ascending(a.start, b.start));
  for (let position = 1; position < owned.length; position++) {
    const [lower, upper] = [owned[position - 1]!, owned[position]!];
    if (upper.start < lower.end) {
      return {
        kind: 'overlap',
        atom: Math.max(lower.index, upper.index),
        other: Math.min(lower.index, upper.index),
        address: upper.start,
      };
    }
  }
  const present = model.heap.map((run) => ({ start: run.start, end: endOfRun(run) }));
  const missing = firstUncovered(owned, present);
  if (missing) return { kind: 'missing', atom: missing.range.index, address: missing.start };
  const leak = firstUncovered(joined(present), owned);
  if (leak) return { kind: 'leak', address: leak.start, end: leak.end };

  for (const [index, atom] of atoms.entries()) {
    const fault = findContentFault(atom, index, model);
    if (fault) return fault;
  }
  return undefined;
}

function findContentFault(atom: Atom, index: number, model: Model): Fault | undefined {
  if (atom.kind === 'block') return undefined;
  if (atom.kind === 'list') {
    const { fault } = walkList(atom, model);
    return fault && { ...fault, atom: index };
  }
  const address = evaluate(atom.address, model.stack);
  const actual = readCell(model.heap, address)!;
  return actual === evaluate(atom.value, model.stack) ? undefined : { kind: 'value', atom: index, address, actual };
}

/** The lowest piece of `ranges` that `cover` lacks. Both are sorted and disjoint. */
function firstUncovered<R extends Range>(
  ranges: readonly R[],
  cover: readonly Range[],
): (Range & { range: R }) | undefined {
  let next = 0;
  for (const range of ranges) {
    for (let start = range.start; start < range.end; start = cover[next]!.end) {
      while (next < cover.length && cover[next]!.end <= start) next++;
      const piece = cover[next];
      if (!piece || piece.start > start) return { range, start, end: minimum(range.end, piece?.start ?? range.end) };
    }
  }
  return undefined;
}

function joined(ranges: readonly Range[]): Range[] {
  const result: Range[] = [];
  for (const range of ranges)
    result.push(result.at(-1)?.end === range.start ? { start: result.pop()!.start, end: range.end } : range);
  return result;
}

function isHeap(heap: Heap): boolean {
  return heap.every((run, index) => isRun(run) && run.start >= (index === 0 ? 0n : endOfRun(heap[index - 1]!)));
}

function isRun({ size, repeat, cells, moving }: Run): boolean {
  const inPattern = (offset: bigint): boolean => 0n <= offset && offset < size;
  return (
    size > 0n &&
    repeat > 0n &&
    [...cells].every(([offset, value]) => inPattern(offset) && value >= 0n) &&
    moving.every(inPattern)
  );
}
