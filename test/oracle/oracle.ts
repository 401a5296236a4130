// An oracle for small queries. It unfolds declarations as written and enumerates stacks and heaps, and shares no code
// with the recogniser, the checker or the engines.

import type { Formula, Heap, Model, Predicates, Run, WrittenQuery } from '#logic';
import { valueOf, type Frame } from './arithmetic.js';
import { forEachStack, type Unknowns } from './generate.js';
import { matches, someFilling, Undecided } from './match.js';
import { ANY, Memory } from './memory.js';
import { addressesOf, orderKey, witnessesOf } from './orders.js';
import { compileFormula, freeVariables, slotsOfAtom, type Rule } from './rules.js';
import { Budget, TooLarge } from './search.js';

export { orderKey } from './orders.js';
export { TooLarge } from './search.js';

export interface Bounds {
  /** The ends of atoms are at most this, and so is each variable that no list hands on. */
  readonly limit: number;
  /** How many steps the search may take before the oracle gives up, with `TooLarge`. */
  readonly budget: number;
}

export interface SpeltModel {
  readonly stack: Iterable<[name: string, value: number]>;
  readonly cells: Iterable<[address: number, value: number]>;
}

export interface Judgement {
  readonly satisfiable: boolean;
  /** Of an entailment: no model of the antecedent within the bounds refutes the consequent. */
  readonly valid: boolean;
}

export function judge(query: WrittenQuery, predicates: Predicates, bounds: Bounds): Judgement {
  const { variables, antecedents, consequents } = compileQuery(query, predicates);
  const [budget, most] = [new Budget(bounds.budget), valueLimit(bounds)];
  let satisfiable = false;
  const isRefuted = (antecedent: Rule) =>
    someModel(antecedent, consequents, variables.length, bounds, budget, (stack, heap) => {
      satisfiable = true;
      // A witness may be twice what a cell holds, as in `a |-> m / 2`.
      return someFilling(heap, most, () => negate(matches(consequents, stack, heap, 2 * most, budget)));
    });
  const valid = !antecedents.some(isRefuted);
  return { satisfiable, valid };
}

/** Models of a query's antecedent, as many as the budget reaches. A cell that may hold anything gets its address modulo 3. */
export function modelsOf(query: WrittenQuery, predicates: Predicates, bounds: Bounds): SpeltModel[] {
  const { variables, antecedents, consequents } = compileQuery(query, predicates);
  const models: SpeltModel[] = [];
  const keep = (stack: Frame, heap: Memory) => {
    models.push({
      stack: variables.map((name, slot) => [name, stack[slot]]),
      cells: heap.cells().map(({ address, value }) => [address, value === ANY ? address % 3 : value]),
    });
    return false;
  };
  for (const antecedent of antecedents) {
    try {
      someModel(antecedent, consequents, variables.length, bounds, new Budget(bounds.budget), keep);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
    }
  }
  return models;
}

/** The compatible preorders of an entailment, by their `orderKey`, and whether each fails. See `witnessesOf` for `undefined`. */
export function listPreorders(
  query: WrittenQuery,
  predicates: Predicates,
  bounds: Bounds,
): Map<string, boolean> | undefined {
  const { variables, antecedents, consequents } = compileQuery(query, predicates);
  const [[antecedent], [consequent]] = [antecedents, consequents];
  const unknowns = { withStack: unknownsOf(antecedent, variables.length), withHeap: [] };
  const isNew = newStackTest(antecedent, consequents, unknowns);
  const withWitnesses = witnessesOf(consequent, variables.length);
  if (!withWitnesses) return undefined;
  const [left, right] = [antecedent, consequent].map(addressesOf);
  const budget = new Budget(bounds.budget);
  const fails = new Map<string, boolean>();
  forEachStack(antecedent, unknowns, bounds.limit, budget, (frame, forEachHeap) => {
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
          const holds = matches(consequents, stack, heap, bounds.limit, budget);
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

/** The truth of some alternative in a model small enough to spell out. Its existentials are searched for. */
export function satisfies(
  model: Model,
  alternatives: readonly Formula[],
  predicates: Predicates,
  budget = Infinity,
): boolean {
  const cells = [...spellOut(model.heap)].map(([address, value]) => ({ address, value }));
  const numbers = [
    ...[...model.stack.values()].map(Number),
    ...cells.flatMap(({ address, value }) => [address, value]),
  ];
  const most = valueLimit({ limit: numbers.reduce((a, b) => Math.max(a, b), 8) });
  const heap = new Memory();
  return alternatives.some((formula) => {
    const variables = freeVariables([formula], predicates);
    const stack = variables.map((name) => Number(model.stack.get(name)));
    if (stack.some(Number.isNaN)) throw new Error(`the stack lacks one of ${variables.join(', ')}`);
    const rule = compileFormula(formula, variables, predicates);
    return heap.claim(cells, () => matches([rule], stack, heap, most, new Budget(budget)) === true);
  });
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

/** The model with a run for each cell. */
export function asModel({ stack, cells }: SpeltModel): Model {
  const runOf = ([address, value]: [number, number]): Run => {
    return { start: BigInt(address), size: 1n, repeat: 1n, cells: new Map([[0n, BigInt(value)]]), moving: [] };
  };
  return {
    stack: new Map([...stack].map(([name, value]) => [name, BigInt(value)])),
    heap: [...cells].sort(([a], [b]) => a - b).map(runOf),
  };
}

function compileQuery({ antecedents, consequents = [] }: WrittenQuery, predicates: Predicates) {
  const variables = freeVariables([...antecedents, ...consequents], predicates);
  const compile = (formula: Formula) => compileFormula(formula, variables, predicates);
  return { variables, antecedents: antecedents.map(compile), consequents: consequents.map(compile) };
}

function unknownsOf({ existentials }: Rule, variableCount: number): number[] {
  return [...Array(variableCount).keys(), ...existentials.map(({ slot }) => slot)];
}

/** Variables that a constraint `x <= t` keeps small are guessed first. The others are found along with the heap. */
function someModel(
  antecedent: Rule,
  consequents: readonly Rule[],
  variableCount: number,
  { limit }: Bounds,
  budget: Budget,
  visit: (stack: Frame, heap: Memory) => boolean,
): boolean {
  const all = unknownsOf(antecedent, variableCount);
  const withStack = all.filter((slot) => antecedent.conditions.some(({ capped }) => capped === slot));
  const unknowns = { withStack, withHeap: all.filter((slot) => !withStack.includes(slot)) };
  const isNew = newStackTest(antecedent, consequents, unknowns);
  let found = false;
  forEachStack(antecedent, unknowns, limit, budget, (frame, forEachHeap) => {
    return (found = isNew(frame) && forEachHeap((heap) => visit(frame.slice(0, variableCount), heap)));
  });
  return found;
}

/** Tells stacks apart only by the variables that matter once the constraints on them alone hold. */
function newStackTest(
  antecedent: Rule,
  consequents: readonly Rule[],
  { withStack, withHeap }: Unknowns,
): (frame: Frame) => boolean {
  const conditions = [
    ...antecedent.conditions.filter(({ slots }) => slots.some((slot) => withHeap.includes(slot))),
    ...consequents.flatMap((one) => one.conditions),
  ];
  const mentioned = [
    ...[antecedent, ...consequents].flatMap(({ atoms }) => atoms.flatMap(slotsOfAtom)),
    ...conditions.flatMap(({ slots }) => slots),
  ];
  const relevant = withStack.filter((slot) => mentioned.includes(slot));
  const seen = new Set<string>();
  return (frame) => {
    const key = relevant.map((slot) => frame[slot]).join();
    if (seen.has(key)) return false;
    seen.add(key);
    return true;
  };
}

/** Enough for a cell to hold twice any size, or an address well past all the others. */
function valueLimit({ limit }: Pick<Bounds, 'limit'>): number {
  return 2 * limit + 2;
}

function negate(answer: boolean | Undecided): boolean | Undecided {
  return answer instanceof Undecided ? answer : !answer;
}
