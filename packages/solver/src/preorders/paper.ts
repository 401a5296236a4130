// The paper's list, whose chunk has one header cell that holds a size of at least 2 and at most one bound.

import {
  and,
  asVariable,
  atMost,
  below,
  cellVariable,
  equal,
  instanceOf,
  isTrue,
  minus,
  or,
  plus,
  ZERO,
  type Atom,
  type Constraint,
  type Content,
  type List,
  type Range,
  type Term,
  type Values,
} from '#logic';
import { plainRun } from '../abstraction/atoms.js';
import { summariseSegment } from '../abstraction/summary.js';
import type { Fresh } from '../basics/fresh.js';
import type { Scenario } from '../search/search.js';

/** Whether the paper's rules know the atom. */
export function isPaperAtom(atom: Atom): boolean {
  if (atom.kind !== 'list') return true;
  const { isSimple, header, footer, stateful, ending, cases } = instanceOf(atom);
  if (!isSimple || header !== 1 || footer !== 0 || stateful || !isTrue(ending) || cases.length !== 1) return false;
  const { least, step, most, guard, reading } = cases[0]!;
  return (
    least === 2n &&
    step === 1n &&
    most.length <= 1 &&
    guard.length === 0 &&
    reading.scale === 1n &&
    asVariable(reading.value) === cellVariable(0)
  );
}

export function boundOf(list: List): Term | undefined {
  return instanceOf(list).cases[0]!.most[0];
}

/**
 * `size` is the largest that a chunk can have in a non-empty part of a list: the paper's effective upper bound. It is less
 * than the bound where the part is shorter, or where a chunk of that size would leave a single cell over.
 */
export function isEffectiveBound(size: Term, { start, end }: Range, bound: Term | undefined): Constraint {
  const length = minus(end, start);
  if (!bound) return equal(size, length);
  const whenWide = or([
    and([atMost(length, bound), equal(size, length)]),
    and([equal(length, plus(bound, 1n)), equal(size, minus(bound, 1n))]),
    and([below(plus(bound, 1n), length), equal(size, bound)]),
  ]);
  return or([and([equal(bound, 2), equal(size, 2)]), and([below(2, bound), whenWide])]);
}

/** A way to cut a list: it has chunk boundaries at `points`, and perhaps exactly one chunk from one of them to the next. */
export interface Cut {
  readonly points: readonly Term[];
  /** The index of that point. */
  readonly chunkAt?: number;
}

/** The list at `index` is cut so, and every part satisfies its summary. `written` goes into the body of the one chunk. */
export function cutList(
  list: List,
  index: number,
  { points, chunkAt }: Cut,
  fresh: Fresh,
  written: readonly Content[] = [],
): Required<Omit<Scenario, 'goal'>> {
  const ends = [list.start, ...points, list.end];
  const bound = boundOf(list);
  const parts = ends.slice(1).map((end, position) => {
    const start = ends[position]!;
    if (position - 1 !== chunkAt)
      return summariseSegment(instanceOf(list), { start, end, from: ZERO, to: ZERO }, fresh);
    const size = minus(end, start);
    const constraint = bound ? atMost(2, size, bound) : atMost(2, size);
    return {
      constraint,
      fill: (values: Values) => plainRun({ start, end }, values, [...written, { address: start, value: size }]),
    };
  });
  return {
    constraint: and(parts.map(({ constraint }) => constraint)),
    fill: (asked, values) => (asked === index ? parts.flatMap((part) => part.fill(values)) : undefined),
  };
}
