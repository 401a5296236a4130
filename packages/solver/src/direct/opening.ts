// Opens an antecedent list, so that a formula can speak of some of its chunks.
//
// The list becomes a row of pieces with unknown ends. A *shown chunk* is one chunk, or nothing, and its header and footer
// cells have terms. A *segment* is a run of chunks of which only the summary is known. A *path* is a segment that a walk may
// pass in one step. Any piece may be empty and a run can be cut at any boundary, so the row has exactly the list's models,
// and whichever chunks a counter-model needs can be the shown ones.

import {
  and,
  atMost,
  below,
  cellOffsets,
  equal,
  holds,
  implies,
  instanceOf,
  minus,
  not,
  or,
  plus,
  product,
  readSizeAlike,
  times,
  ZERO,
  type Constraint,
  type Content,
  type List,
  type Range,
  type Run,
  type Term,
  type Values,
} from '#logic';
import { plainRun } from '../abstraction/atoms.js';
import { spansChunks } from '../abstraction/counts.js';
import { freshState, startsAndEndsWell, type Passage } from '../abstraction/states.js';
import { summariseSegment, type Summary } from '../abstraction/summary.js';
import type { Fresh } from '../basics/fresh.js';
import { cellAt, isGoodChunk } from './chunk.js';

export interface OpenList {
  readonly list: List;
  readonly constraint: Constraint;
  readonly chunks: readonly ShownChunk[];
  readonly segments: readonly Range[];
  /** The steps along its segments. */
  readonly steps: readonly Step[];
  /** `reads` go into the bodies of shown chunks. */
  fill(values: Values, reads: readonly Content[]): Run[];
}

/** It may be absent, and then its ends are equal. */
export interface ShownChunk extends Range {
  readonly present: Constraint;
  readonly cells: readonly (Content & { readonly offset: number })[];
}

/** A move that a walk may take, from `start` in one state to `end` in another. */
export interface Step extends Passage {
  readonly taken: Constraint;
}

/** The pieces of an opened list, lowest first. A walk can pass along a `path`, and not along a `segment`. */
export type Plan = readonly ('segment' | 'path' | 'chunk')[];

/** `walker` is the consequent list that walks the paths. */
export function openList(list: List, plan: Plan, walker: List | undefined, fresh: Fresh): OpenList {
  const instance = instanceOf(list);
  const cuts = [list.start, ...plan.slice(1).map(() => fresh.integer()), list.end];
  const states = cuts.map(() => freshState(instance, fresh));
  const constraints = [
    startsAndEndsWell(instance, { start: list.start, end: list.end, from: states[0]!, to: states.at(-1)! }),
  ];
  const chunks: ShownChunk[] = [];
  const segments: Range[] = [];
  const steps: Step[] = [];
  const summaries: Summary[] = [];
  plan.forEach((kind, index) => {
    const piece = { start: cuts[index]!, end: cuts[index + 1]!, from: states[index]!, to: states[index + 1]! };
    if (kind === 'chunk') {
      const { chunk, constraint } = showChunk(list, piece, fresh);
      chunks.push(chunk);
      constraints.push(constraint);
      return;
    }
    const path = kind === 'path' && walker ? openPath(list, piece, walker, fresh) : undefined;
    const summary = path?.summary ?? summariseSegment(instance, piece, fresh);
    if (path) steps.push(path.step);
    segments.push(piece);
    summaries.push(summary);
    constraints.push(summary.constraint);
  });
  return {
    list,
    constraint: and(constraints),
    chunks,
    segments,
    steps,
    fill: (values, reads) => [
      ...summaries.flatMap((summary) => summary.fill(values)),
      ...chunks.flatMap((chunk) => plainRun(chunk, values, [...reads, ...chunk.cells])),
    ],
  };
}

function showChunk(
  list: List,
  { start, end, from, to }: Passage,
  fresh: Fresh,
): { chunk: ShownChunk; constraint: Constraint } {
  const instance = instanceOf(list);
  const size = minus(end, start);
  const contents = new Map(cellOffsets(instance).map((offset) => [offset, fresh.integer()]));
  const cells = [...contents].map(([offset, value]) => ({ offset, address: cellAt({ start, size }, offset), value }));
  const absent = and([equal(start, end), equal(from, to)]);
  return {
    chunk: { start, end, present: below(start, end), cells },
    constraint: and([
      spansChunks(instance, { start, end }),
      or([absent, isGoodChunk(instance, { start, size, cells: contents }, from, to)]),
    ]),
  };
}

/**
 * A step need not check the chunks that it passes: if one is bad, the consequent fails anyway. But where the walker
 * has a state or reads sizes its own way, the step passes only chunks of both lists, to know where and how it ends.
 */
function openPath(list: List, piece: Passage, walker: List, fresh: Fresh): { summary: Summary; step: Step } {
  const [own, walking] = [instanceOf(list), instanceOf(walker)];
  const taken = fresh.flag();
  const plain = summariseSegment(own, piece, fresh);
  if (walking.states.length === 1 && readSizeAlike(list.layout, walker.layout)) {
    return { summary: plain, step: { ...piece, from: ZERO, to: ZERO, taken } };
  }
  const step = { ...piece, from: freshState(walking, fresh), to: freshState(walking, fresh), taken };
  const count = walking.states.length;
  const pair = (first: Term, second: Term): Term => plus(times(BigInt(count), first), second);
  const both = summariseSegment(
    product(own, walking),
    { ...piece, from: pair(piece.from, step.from), to: pair(piece.to, step.to) },
    fresh,
  );
  const inRange = and([atMost(0, step.from, count - 1), atMost(0, step.to, count - 1)]);
  return {
    step,
    summary: {
      constraint: and([
        spansChunks(own, piece),
        implies(not(taken), plain.constraint),
        implies(taken, and([inRange, both.constraint])),
      ]),
      fill: (values) => (holds(taken, values) ? both : plain).fill(values),
    },
  };
}
