// An oracle for small queries. It unfolds declarations as written and enumerates stacks and heaps, and shares no code
// with the recogniser, the checker or the engines.

import type { Formula, Heap, Model, Predicates, WrittenQuery } from '#logic';
import { valueOf } from './arithmetic.js';
import { forEachStack, type Bounds } from './generate.js';
import { matches, someFilling, Undecided } from './match.js';
import { Memory } from './memory.js';
import { addressesOf, orderKey, witnessesOf } from './orders.js';
import { compileFormula, freeVariables, slotsOfAtom, type Rule } from './rules.js';

export { TooLarge, type Bounds } from './generate.js';
export { orderKey } from './orders.js';

export interface Judgement {
  readonly satisfiable: boolean;
  /** Of an entailment: no model of the antecedent within the bounds refutes the consequent. */
  readonly valid: boolean;
}

export function judge(query: WrittenQuery, predicates: Predicates, bounds: Bounds): Judgement {
  const { variables, antecedent, consequent } = compileQuery(query, predicates);
  const isNew = newStackTest(antecedent, consequent);
  let satisfiable = false;
  let valid = true;
  forEachStack(antecedent, variables.length, bounds, (frame, forEachHeap) => {
    if (!isNew(frame)) return false;
    const stack = frame.slice(0, variables.length);
    return forEachHeap((heap) => {
      satisfiable = true;
      if (!consequent) return true;
      valid = !someFilling(heap, valueLimit(bounds), () => negate(matches(consequent, stack, heap, bounds.limit)));
      return !valid;
    });
  });
  return { satisfiable, valid };
}

/** The compatible preorders of an entailment, by their `orderKey`, and whether each fails. See `witnessesOf` for `undefined`. */
export function listPreorders(
  query: WrittenQuery,
  predicates: Predicates,
  bounds: Bounds,
): Map<string, boolean> | undefined {
  const { variables, antecedent, consequent } = compileQuery(query, predicates);
  const isNew = newStackTest(antecedent, consequent);
  const withWitnesses = witnessesOf(consequent!, variables.length);
  if (!withWitnesses) return undefined;
  const [left, right] = [antecedent, consequent!].map(addressesOf);
  const fails = new Map<string, boolean>();
  forEachStack(antecedent, variables.length, bounds, (frame, forEachHeap) => {
    if (!isNew(frame)) return false;
    const stack = frame.slice(0, variables.length);
    let keyOfStack: string | undefined;
    forEachHeap((heap) =>
      someFilling(heap, valueLimit(bounds), () => {
        const witnessed = withWitnesses(stack, heap);
        if (witnessed instanceof Undecided) return witnessed;
        const key =
          keyOfStack ??
          orderKey([...left.map((term) => valueOf(term, frame)), ...right.map((term) => valueOf(term, witnessed))]);
        if (witnessed.length === stack.length) keyOfStack = key;
        if (!fails.get(key)) {
          const holds = matches(consequent!, stack, heap, bounds.limit);
          if (holds instanceof Undecided) return holds;
          fails.set(key, !holds);
        }
        return keyOfStack !== undefined && fails.get(key)!;
      }),
    );
    return false;
  });
  return fails;
}

/** The truth of a formula in a model small enough to spell out. The formula's existentials are searched for. */
export function satisfies(model: Model, formula: Formula, predicates: Predicates): boolean {
  const variables = freeVariables([formula], predicates);
  const stack = variables.map((name) => Number(model.stack.get(name)));
  if (stack.some(Number.isNaN)) throw new Error(`the stack lacks one of ${variables.join(', ')}`);
  const cells = [...spellOut(model.heap)].map(([address, value]) => ({ address, value }));
  const limit = Math.max(0, ...[...model.stack.values()].map(Number), ...cells.map(({ address }) => address)) + 2;
  const heap = new Memory();
  const rule = compileFormula(formula, variables, predicates);
  return heap.claim(cells, () => matches(rule, stack, heap, limit) === true);
}

/** The value of each cell, by address. */
export function spellOut(heap: Heap): Map<number, number> {
  const values = new Map<number, number>();
  for (const { start, size, repeat, cells, moving } of heap) {
    for (let copy = 0n; copy < repeat; copy++) {
      for (let offset = 0n; offset < size; offset++) {
        const value = (cells.get(offset) ?? 0n) + (moving.includes(offset) ? copy * size : 0n);
        values.set(Number(start + copy * size + offset), Number(value));
      }
    }
  }
  return values;
}

function compileQuery(
  { antecedents: [antecedent], consequents: [consequent] = [] }: WrittenQuery,
  predicates: Predicates,
) {
  const variables = freeVariables(consequent ? [antecedent, consequent] : [antecedent], predicates);
  return {
    variables,
    antecedent: compileFormula(antecedent, variables, predicates),
    consequent: consequent && compileFormula(consequent, variables, predicates),
  };
}

/** Tells stacks apart only by the variables that matter once the antecedent's constraint holds. */
function newStackTest(antecedent: Rule, consequent: Rule | undefined): (frame: readonly number[]) => boolean {
  const relevant = new Set([
    ...[...antecedent.atoms, ...(consequent?.atoms ?? [])].flatMap(slotsOfAtom),
    ...(consequent?.conditions ?? []).flatMap(({ slots }) => slots),
  ]);
  const seen = new Set<string>();
  return (frame) => {
    const key = frame.filter((_, slot) => relevant.has(slot)).join();
    if (seen.has(key)) return false;
    seen.add(key);
    return true;
  };
}

/** Enough for a cell to hold twice any size, or an address well past all the others. */
function valueLimit({ limit }: Bounds): number {
  return 2 * limit + 2;
}

function negate(answer: boolean | Undecided): boolean | Undecided {
  return answer instanceof Undecided ? answer : !answer;
}
