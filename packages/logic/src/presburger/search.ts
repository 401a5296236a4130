// Searches a store for a solution: solves its rows, and chooses from a disjunction only when the solution breaks it.
//
// A contradiction knows the choices that it follows from. If it does not need the latest, the other ways to make that
// choice would end in it too, and are skipped.

import { compare, holds, type Constraint } from '../constraint.js';
import type { Effort } from './effort.js';
import { shifted, valueOfRow, type Row } from './row.js';
import { solveRows, type Shadow } from './shadows.js';
import type { Disjunction, Store } from './store.js';

/** Choices are bits of a 31-bit number. Those deeper than this share the last bit, so one is skipped only if none of them is blamed. */
const DEEPEST_BIT = 29;
/** Rows join the elimination as solutions break them. After so many rounds of that, all do. */
const LAZY_ROUNDS = 5;
const LAZY_DEPTH = 16;

/** Adds one way of making a choice to a store. */
type Way = (store: Store, choices: number) => void;

/** A store whose values solve the given one, or the choices under which there is none. It may change `store`. */
export function search(store: Store, effort: Effort, depth = 0): Store | number {
  if (store.conflict !== undefined) return store.conflict;
  // A choice costs more the deeper it is, which keeps the recursion far from the stack's limit.
  effort.spend(1 + depth);
  const shadow = solveLazily(store, effort, depth);
  if (shadow.kind === 'conflict') return shadow.choices;
  if (shadow.kind === 'split') {
    const ways = [
      ...shadow.naturals.map(
        (row): Way =>
          (next, choices) =>
            next.assertNatural(shifted(row, 0n, choices)),
      ),
      ...shadow.zeros.map(
        (row): Way =>
          (next, choices) =>
            next.assertZero(shifted(row, 0n, choices)),
      ),
    ];
    return choose(store, ways, shadow.choices, effort, depth);
  }
  store.adopt(shadow.values);
  // The latest disjunctions are those of the question at hand, and so the likeliest to end the search.
  const index = store.disjunctions.findLastIndex(({ constraint, truth }) => holds(constraint, store) !== truth);
  if (index < 0) return store;
  const [broken] = store.disjunctions.splice(index, 1);
  return choose(store, waysOf(broken!), broken!.choices, effort, depth);
}

/** `given` are the choices under which one of the ways must be taken. */
function choose(store: Store, ways: readonly Way[], given: number, effort: Effort, depth: number): Store | number {
  const bit = 1 << Math.min(depth, DEEPEST_BIT);
  let blamed = given;
  for (const way of ways) {
    const next = store.copy();
    way(next, bit);
    const outcome = search(next, effort, depth + 1);
    if (typeof outcome !== 'number' || (outcome & bit) === 0) return outcome;
    blamed |= depth <= DEEPEST_BIT ? outcome & ~bit : outcome;
  }
  return blamed;
}

function waysOf({ constraint, truth }: Disjunction): Way[] {
  const assert =
    (part: Constraint, wanted: boolean): Way =>
    (store, choices) =>
      store.assert(part, wanted, choices);
  if (constraint.kind === 'compare')
    return (['>', '<'] as const).map((side) => assert(compare(constraint.left, side, constraint.right), true));
  return constraint.kind === 'not' ? [] : constraint.operands.map((operand) => assert(operand, truth));
}

function solveLazily({ rows, values: hints }: Store, effort: Effort, depth: number): Shadow {
  let shadow: Shadow = { kind: 'solved', values: hints };
  let active: Row[] = [];
  for (let round = 0; shadow.kind === 'solved'; round++) {
    const { values } = shadow;
    const broken = rows.filter((row) => valueOfRow(row, values) < 0n);
    if (broken.length === 0) break;
    active = round < LAZY_ROUNDS ? active.concat(broken) : rows;
    shadow = solveRows(active, hints, effort);
  }
  // Splits could go on for ever past a bound that was left out. One into equations seldom does, and is given a few tries.
  const mayWander = shadow.kind === 'split' && (shadow.zeros.length === 0 || depth > LAZY_DEPTH) && active !== rows;
  return mayWander ? solveRows(rows, hints, effort) : shadow;
}
