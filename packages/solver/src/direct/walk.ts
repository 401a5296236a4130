// The faults of a consequent list: its walk reaches a place where there is no good chunk, or ends in a wrong state.

import {
  and,
  atMost,
  below,
  cellOffsets,
  constant,
  equal,
  FALSE,
  implies,
  inside,
  instanceOf,
  minus,
  not,
  or,
  plus,
  TRUE,
  ZERO,
  type Constraint,
  type Content,
  type Instance,
  type List,
  type Term,
} from '#logic';
import { allowsEmpty, mayEndIn, startsIn } from '../abstraction/states.js';
import { cellAt, isGoodChunk, readSize, type SymbolicChunk } from './chunk.js';
import type { Memory, Read } from './memory.js';
import type { OpenList, Plan, ShownChunk, Step } from './opening.js';

/**
 * How much of each antecedent list is shown. At depth 0 it is the chunk where the walk stops. At a greater depth it is
 * that many chunks that the walk reads, anywhere in the list.
 */
export type Depth = number;

export interface WalkFaults {
  /** A real fault, provided that the reads are shown. */
  readonly certain: Constraint;
  /** The walk strays from an antecedent list's own chunks for longer than the depth can follow. */
  readonly lost: Constraint;
}

/**
 * Room for `depth` chunks that the walk reads, as many cuts where it lands on the list's own chunks, and `others` chunks
 * that existentials read. An absent chunk serves as a cut.
 */
export function planFor(depth: Depth, others: number, { sizeCell }: Instance): Plan {
  if (depth === 0) return ['segment', 'path', 'chunk', 'segment'];
  // A size cell this far in may lie past the chunk where the walk leaves a path, which then takes a cut too.
  const exits = sizeCell >= 2 ? depth + 1 : 0;
  return ['path', ...Array.from({ length: 2 * depth + exits + others }, () => ['chunk', 'path'] as const).flat()];
}

/** Every counter-model has a solution of these, so that where there is none the list holds. */
export function walkFaults(list: List, memory: Memory, depth: Depth): WalkFaults {
  const instance = instanceOf(list);
  const { fresh } = memory;
  const known = memory.reads.length;
  const q = fresh.integer();
  const [initial, state] = instance.stateful ? [fresh.integer(), fresh.integer()] : [ZERO, ZERO];
  if (instance.stateful)
    memory.add(or([startsIn(instance, initial), and([equal(initial, -1), not(hasEntry(instance))])]));

  const last = readChunk(instance, q, TRUE, memory);
  const strays = new Map<OpenList, Constraint[]>(memory.lists.map((open) => [open, []]));
  const stepReads: Read[] = [];
  const steps = [
    ...memory.lists.flatMap((open) => open.steps),
    ...memory.pointers.map((cell) => stepOver(instance, cell, TRUE, memory)),
  ];
  for (const open of depth === 0 ? [] : memory.lists) {
    for (const shown of open.chunks) {
      for (const cell of shown.cells) {
        const step = stepOver(instance, cell, shown.present, memory);
        steps.push(step);
        stepReads.push({ ...cell, active: step.taken });
        strays.get(open)!.push(and([step.taken, not(coincide(step.start, step.end, shown))]));
      }
    }
  }
  const reached = (address: Term, inState: Term, by: readonly Step[]): Constraint =>
    or([
      and([equal(address, list.start), equal(inState, initial)]),
      ...by.map(({ taken, end, to }) => and([taken, equal(end, address), equal(to, inState)])),
    ]);
  for (const step of steps) {
    const earlier = steps.filter((other) => other !== step);
    memory.add(
      implies(
        step.taken,
        and([
          atMost(list.start, step.start),
          below(step.start, step.end),
          atMost(step.end, q),
          reached(step.start, step.from, earlier),
        ]),
      ),
    );
  }
  memory.add(reached(q, state, steps));
  if (depth === 0) showFirstRead(last.reads, memory);
  else showReads(last.sizeRead, [...memory.reads.slice(known), ...stepReads], depth, memory);

  const end = plus(q, last.size);
  const good = and([isGoodChunk(instance, last, state), atMost(end, list.end)]);
  const wrongEnd = or([
    and([equal(list.start, list.end), not(allowsEmpty(instance))]),
    and([below(list.start, list.end), equal(q, list.end), not(mayEndIn(instance, state))]),
  ]);
  const lostIn = (open: OpenList): Constraint => {
    const straysHere = open.chunks.flatMap((shown) =>
      shown.cells.map(({ address }) =>
        and([shown.present, equal(last.sizeRead.address, address), not(coincide(q, end, shown))]),
      ),
    );
    return and([or(straysHere), memory.atLeast(depth - 1, strays.get(open)!)]);
  };
  return {
    certain: or([and([below(q, list.end), not(good)]), wrongEnd]),
    lost: and([good, or(memory.lists.map(lostIn))]),
  };
}

/** The step over a chunk whose size cell is `cell`. A block has none, as its cells can always spoil the chunk. */
function stepOver(instance: Instance, cell: Content, present: Constraint, memory: Memory): Step {
  const { fresh } = memory;
  const taken = fresh.flag();
  const start = minus(cell.address, BigInt(instance.sizeCell));
  memory.add(implies(taken, present));
  if (!instance.stateful) {
    const { size, definition } = readSize(instance, start, cell.value, fresh);
    memory.add(definition);
    return { taken, start, end: plus(start, size), from: ZERO, to: ZERO };
  }
  const chunk = readChunk(instance, start, taken, memory);
  const [from, to] = [fresh.integer(), fresh.integer()];
  memory.add(implies(taken, isGoodChunk(instance, chunk, from, to)));
  return { taken, start, end: plus(start, chunk.size), from, to };
}

/** Its reads are in the order of their addresses. */
function readChunk(
  instance: Instance,
  start: Term,
  active: Constraint,
  memory: Memory,
): SymbolicChunk & { sizeRead: Read; reads: Read[] } {
  const sizeRead = memory.read(plus(start, BigInt(instance.sizeCell)), active);
  const { size, definition } = readSize(instance, start, sizeRead.value, memory.fresh);
  memory.add(definition);
  const hasFooter = and([active, below(instance.header + instance.footer, size)]);
  const reads = new Map(
    cellOffsets(instance).map((offset) => [
      offset,
      offset === instance.sizeCell
        ? sizeRead
        : memory.read(cellAt({ start, size }, offset), offset < 0 ? hasFooter : active),
    ]),
  );
  return {
    start,
    size,
    cells: new Map([...reads].map(([offset, { value }]) => [offset, value])),
    sizeRead,
    reads: [...reads.values()],
  };
}

/** Each list shows the chunk with the first of the reads that falls in it. */
function showFirstRead(reads: readonly Read[], memory: Memory): void {
  for (const open of memory.lists) {
    let earlier = FALSE;
    for (const read of reads) {
      memory.add(or([earlier, memory.isShown(read, [open])]));
      earlier = or([earlier, and([read.active, inside(read.address, open.list)])]);
    }
  }
}

/** A read may fall in a segment only once `depth` chunks of that list are shown for others. The last size cell never may. */
function showReads(sizeRead: Read, reads: readonly Read[], depth: Depth, memory: Memory): void {
  memory.add(memory.isShown(sizeRead));
  const isRead = (shown: ShownChunk): Constraint =>
    or(reads.map(({ address, active }) => and([active, inside(address, shown)])));
  for (const open of memory.lists) {
    const full = memory.atLeast(depth, open.chunks.map(isRead));
    memory.add(or([full, and(reads.map((read) => memory.isShown(read, [open])))]));
  }
}

function hasEntry(instance: Instance): Constraint {
  return or(instance.states.map((_, index) => startsIn(instance, constant(BigInt(index)))));
}

function coincide(start: Term, end: Term, chunk: ShownChunk): Constraint {
  return and([equal(start, chunk.start), equal(end, chunk.end)]);
}
