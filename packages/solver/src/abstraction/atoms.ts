import {
  and,
  endOf,
  evaluate,
  startOf,
  TRUE,
  type Atom,
  type Constraint,
  type Run,
  type Term,
  type Values,
} from '#logic';
import { atMost, below, type Range } from '../basics/formulas.js';
import type { Fresh } from '../basics/fresh.js';
import { isEvidentlyNatural, summariseList, type Summary } from './summary.js';

/** What an atom says of the variables, and the plainest heap for it. */
export function summariseAtom(atom: Atom, fresh: Fresh): Summary {
  switch (atom.kind) {
    case 'list':
      return summariseList(atom, fresh);
    case 'block':
      return {
        constraint: and([isNatural(atom.start), isWellFormed(atom)]),
        fill: (values) => plainRun(rangeOf(atom), values, []),
      };
    case 'points-to':
      return {
        constraint: and([isNatural(atom.address), isNatural(atom.value)]),
        fill: (values) => plainRun(rangeOf(atom), values, [atom]),
      };
  }
}

export interface Content {
  readonly address: Term;
  readonly value: Term;
}

/** The cells of a range, which hold 0 but for the contents that fall in it. Of two at one address, the last counts. */
export function plainRun(range: Range, values: Values, contents: readonly Content[]): Run[] {
  const start = evaluate(range.start, values);
  const size = evaluate(range.end, values) - start;
  const cells = new Map<bigint, bigint>();
  for (const { address, value } of contents) {
    const offset = evaluate(address, values) - start;
    if (0n <= offset && offset < size) cells.set(offset, evaluate(value, values));
  }
  return size > 0n ? [{ start, size, repeat: 1n, cells, moving: [] }] : [];
}

export function rangeOf(atom: Atom): Range {
  return { start: startOf(atom), end: endOf(atom) };
}

/** Its ends are in order. Only a list may be empty. */
export function isWellFormed(atom: Atom): Constraint {
  return (atom.kind === 'list' ? atMost : below)(startOf(atom), endOf(atom));
}

function isNatural(term: Term): Constraint {
  return isEvidentlyNatural(term) ? TRUE : atMost(0, term);
}
