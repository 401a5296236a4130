// Concrete states: the small ones that a clause allows, and the parts of one that satisfy a clause.

import type { Formula } from '#logic';
import { valueOf, type Frame } from '../oracle/arithmetic.js';
import { forEachStack } from '../oracle/generate.js';
import { ANY, cellsOf, Memory } from '../oracle/memory.js';
import { compileFormula, freeVariables, type Rule } from '../oracle/rules.js';
import { Budget, search, stepsOf, TooLarge, type World } from '../oracle/search.js';
import type { Clause } from './source.js';

export type Cells = Map<number, number>;

export interface State {
  /** By the names that clauses use. */
  readonly stack: ReadonlyMap<string, number>;
  readonly cells: ReadonlyMap<number, number>;
}

/** The ends of atoms are at most these. Each has a budget of its own, as a search with much room stays in one corner. */
const LIMITS = [5, 9, 13, 17];
const STEPS_PER_LIMIT = 15_000;
const STATES_PER_LIMIT = 30;

/** States with a value below `ceiling` for each name. Where there are many, they are a sample of those found. */
export function smallStates({ alternatives, predicates }: Clause, names: readonly string[], ceiling: number): State[] {
  const next = sequence();
  const freeValue = (): number => [0, 1, next(5), next(9), next(20), Math.min(ceiling, 32) - 1 - next(4)][next(6)];
  const states = alternatives.flatMap((formula) => {
    const variables = freeVariables([formula], predicates);
    const rule = compileFormula(formula, variables, predicates);
    const unknowns = { withStack: [], withHeap: [...variables.keys(), ...rule.existentials.map(({ slot }) => slot)] };
    return LIMITS.flatMap((limit) => {
      const kept: { frame: Frame; cells: ReturnType<Memory['cells']> }[] = [];
      let seen = 0;
      try {
        forEachStack(rule, unknowns, limit, new Budget(STEPS_PER_LIMIT), (frame, forEachHeap) =>
          forEachHeap((heap) => {
            const at = ++seen <= STATES_PER_LIMIT ? seen - 1 : next(seen);
            if (at < STATES_PER_LIMIT) kept[at] = { frame: [...frame], cells: heap.cells() };
            return false;
          }),
        );
      } catch (error) {
        if (!(error instanceof TooLarge)) throw error;
      }
      // Where there are few models, each gets several fillings.
      return Array.from({ length: kept.length && STATES_PER_LIMIT }, (_, index) => {
        const { frame, cells } = kept[index % kept.length];
        return {
          stack: new Map(names.map((name) => [name, frame[variables.indexOf(name)] ?? freeValue()])),
          cells: new Map(cells.map(({ address, value }) => [address, value === ANY ? freeValue() : value])),
        };
      }).filter(({ stack }) => [...stack.values()].every((value) => value >= 0 && value < ceiling));
    });
  });
  return [...new Map(states.map((state) => [[...state.stack, ...state.cells].join(), state])).values()];
}

export const MOST_GUESSED = 100;

export function isModel(state: State, clause: Clause, limit?: number): boolean {
  return somePart(state, clause, [], (part) => part.length === state.cells.size, limit);
}

/**
 * Visits the addresses of each part that satisfies the clause for some values of `open`, until `visit` returns true. Values
 * that nothing determines are guessed up to `limit`.
 */
export function somePart(
  { stack, cells }: State,
  { alternatives, predicates }: Clause,
  open: readonly string[],
  visit: (part: readonly number[]) => boolean,
  limit = Math.max(16, ...[...stack.values(), ...cells.keys()].filter((number) => number < MOST_GUESSED)) + 2,
): boolean {
  const owned = new Memory();
  const world: World = {
    limit,
    budget: new Budget(50_000),
    read: (address) => cells.get(address),
    own(atom, frame, next) {
      if (atom.kind === 'block' && !cells.has(valueOf(atom.end, frame) - 1)) return false;
      const wanted = cellsOf(atom, frame);
      const isThere = wanted?.every(({ address, value }) =>
        value === ANY ? cells.has(address) : cells.get(address) === value,
      );
      return isThere === true && owned.claim(wanted!, next);
    },
    call: ({ rules }, given, outputs, next) => rules.some((rule) => use(rule, [...given], outputs, next)),
  };
  const use = (rule: Rule, frame: Frame, outputs: readonly number[], next: (frame: Frame) => boolean): boolean =>
    search(stepsOf(rule, true, outputs), frame, world, () => next(frame));
  return alternatives.some((formula) => {
    const { rule, variables } = compiled(formula, predicates, open);
    const frame = variables.map((name) => stack.get(name)!);
    return use(rule, frame, [], () => visit(owned.addresses));
  });
}

const rules = new WeakMap<Formula, Map<string, { rule: Rule; variables: string[] }>>();

function compiled(formula: Formula, predicates: Clause['predicates'], open: readonly string[]) {
  if (!rules.has(formula)) rules.set(formula, new Map());
  const [known, key] = [rules.get(formula)!, open.join()];
  if (!known.has(key)) {
    const variables = freeVariables([formula], predicates).filter((name) => !open.includes(name));
    const existentials = [...open.map((name) => ({ name, origin: formula.origin })), ...formula.existentials];
    known.set(key, { variables, rule: compileFormula({ ...formula, existentials }, variables, predicates) });
  }
  return known.get(key)!;
}

/** Numbers below a bound, the same on each run. */
function sequence(): (bound: number) => number {
  let seed = 1;
  return (bound) => ((seed = (seed * 48271) % 0x7fffffff) >> 4) % bound;
}
