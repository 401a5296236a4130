// The summary of each kind of atom: its part of `Abs`, and a heap for it.

import {
  and,
  atMost,
  evaluate,
  isEvidentlyNatural,
  isOrdered,
  spanOf,
  TRUE,
  type Atom,
  type Constraint,
  type Content,
  type Range,
  type Run,
  type Term,
  type Values,
} from '#logic';
import type { Fresh } from '../basics/fresh.js';
import { summariseList, type Summary } from './summary.js';

/** What an atom says of the variables, and the plainest heap for it. */
export function summariseAtom(atom: Atom, fresh: Fresh): Summary {
  switch (atom.kind) {
    case 'list':
      return summariseList(atom, fresh);
    case 'block':
      return {
        constraint: and([isNatural(atom.start), isOrdered(spanOf(atom))]),
        fill: (values) => plainRun(spanOf(atom), values, []),
      };
    case 'points-to':
      return {
        constraint: and([isNatural(atom.address), isNatural(atom.value)]),
        fill: (values) => plainRun(spanOf(atom), values, [atom]),
      };
  }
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

function isNatural(term: Term): Constraint {
  return isEvidentlyNatural(term) ? TRUE : atMost(0, term);
}
