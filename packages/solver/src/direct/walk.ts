// The walk formula: its solutions include one for every way in which a list of the consequent can fail.
//
// A chunk's size cell says where the next chunk starts, so a list reads a heap in one way only: it walks from its start,
// chunk by chunk. If it is false, the walk reaches an address `q` at which there is no good chunk, or reaches the list's end
// in a wrong state. The formula has a variable for `q`, reads the chunk there, and says that it is bad.
//
// It must also say that the walk reaches `q`, over any number of chunks. For that it has a few optional steps, each with a
// start and an end. A step that is taken starts at the list's start or at the end of another, and leads upwards, so steps
// cannot justify one another in a circle. There is a step
// - over each chunk whose size cell is a points-to atom of the antecedent,
// - along each path of an antecedent list, which is a run of that list's own chunks (see `opening.ts`), and
// - over each chunk whose size cell is a header or footer cell of a shown chunk.
//
// A *shown chunk* is a chunk of an antecedent list whose header and footer cells have terms, and the *depth* says how many of
// each list the walk may read. The formula has two parts: `certain` says that the list fails at `q`, and `lost` that the chunk
// at `q` is good but the depth is used up.
//
// Why no counter-model is missed. The cover goal (see `goals.ts`) is searched too, so we may assume that it holds: the
// antecedent owns the list's cells, and no other atom of the consequent does. Take a counter-model, and follow its walk. If a
// size cell on the way lies in a block or in the body of a chunk, the antecedent lets it hold anything. Put a bad size there,
// such as one past the list's end. No earlier chunk reads that cell, and no existential, so that is a counter-model too, and
// its walk stops there. So every size cell before `q` is a points-to atom, or a header or footer cell of an antecedent list's
// chunk. Where the walk's chunks are that list's own, a path passes them all at once. Any other chunk with such a header or
// footer cell as its size cell *strays*, and needs a shown chunk. If the depth has enough of those, the counter-model gives a
// solution of `certain`. If not, the beginning of its walk, with `q` at the stray that uses up the depth, gives a solution of
// `lost`. So when neither has a solution, the list holds.
//
// A solution need not be a counter-model, so the checker judges each: see `direct.ts`. The paper has no such formula. It does
// the work of the paper's section "Consequent with one spatial atom" for all preorders at once.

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
import { allowsEmpty, mayEndIn, startsIn, type Passage } from '../abstraction/states.js';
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
 * How to open an antecedent list for a walk. At depth 0 the walk enters it after a segment, passes along a path, and stops
 * in the shown chunk.
 *
 * Deeper, paths and shown chunks alternate. The walk reads `depth` of these chunks, and existentials read `others`. After
 * each of its reads the walk may land on a boundary of the list's own chunks, where a path must begin. A shown chunk of
 * length 0 makes such a boundary between two paths, so there are `depth` more of them.
 */
export function planFor(depth: Depth, others: number, { sizeCell }: Instance): Plan {
  if (depth === 0) return ['segment', 'path', 'chunk', 'segment'];
  // A size cell at offset 2 or more may lie beyond the chunk at which the walk leaves a path. The path must then end at a
  // boundary that no read marks, which takes one more chunk of length 0 each time.
  const exits = sizeCell >= 2 ? depth + 1 : 0;
  return ['path', ...Array.from({ length: 2 * depth + exits + others }, () => ['chunk', 'path'] as const).flat()];
}

/** Adds to the memory's constraint that the walk reaches an address, and returns what may be wrong there. */
export function walkFaults(list: List, memory: Memory, depth: Depth): WalkFaults {
  const instance = instanceOf(list);
  const { fresh } = memory;
  const readsBefore = memory.reads.length;
  const q = fresh.integer();
  const [initial, state] = instance.stateful ? [fresh.integer(), fresh.integer()] : [ZERO, ZERO];
  // If no state of the automaton fits the list's argument, the walk starts in -1, where no chunk is good.
  if (instance.stateful)
    memory.add(or([startsIn(instance, initial), and([equal(initial, -1), not(hasEntry(instance))])]));

  const last = readChunk(instance, q, TRUE, memory);
  const overPointers = memory.pointers.map((cell) => stepOver(instance, cell, TRUE, memory));
  const overShown = depth === 0 ? [] : memory.lists.flatMap((open) => stepsOverShownCells(instance, open, memory));
  const steps = [...memory.lists.flatMap((open) => open.steps), ...overPointers, ...overShown.map(({ step }) => step)];
  for (const constraint of reaches({ start: list.start, from: initial, end: q, to: state }, steps))
    memory.add(constraint);
  if (depth === 0) showFirstRead(last.reads, memory);
  else
    showReads(last.sizeRead, [...memory.reads.slice(readsBefore), ...overShown.map(({ read }) => read)], depth, memory);

  const end = plus(q, last.size);
  const isGood = and([isGoodChunk(instance, last, state), atMost(end, list.end)]);
  const endsBadly = or([
    and([equal(list.start, list.end), not(allowsEmpty(instance))]),
    and([below(list.start, list.end), equal(q, list.end), not(mayEndIn(instance, state))]),
  ]);
  // The chunk at `q` strays in this list, and with those before it that did, it uses up the depth.
  const isLostIn = (open: OpenList): Constraint => {
    const straysAtLast = open.chunks.flatMap((shown) =>
      shown.cells.map(({ address }) =>
        and([shown.present, equal(last.sizeRead.address, address), not(coincide(q, end, shown))]),
      ),
    );
    const strayedBefore = overShown.filter((over) => over.open === open).map(({ strays }) => strays);
    return and([or(straysAtLast), memory.atLeast(depth - 1, strayedBefore)]);
  };
  return {
    certain: or([and([below(q, list.end), not(isGood)]), endsBadly]),
    lost: and([isGood, or(memory.lists.map(isLostIn))]),
  };
}

/** Together they say that some of the steps lead from the walk's start to its end, and from its first state to its last. */
function reaches(walk: Passage, steps: readonly Step[]): Constraint[] {
  const isReached = (address: Term, state: Term, by: readonly Step[]): Constraint =>
    or([
      and([equal(address, walk.start), equal(state, walk.from)]),
      ...by.map(({ taken, end, to }) => and([taken, equal(end, address), equal(to, state)])),
    ]);
  const isJustified = (step: Step): Constraint => {
    const others = steps.filter((other) => other !== step);
    const leadsUp = [atMost(walk.start, step.start), below(step.start, step.end), atMost(step.end, walk.end)];
    return implies(step.taken, and([...leadsUp, isReached(step.start, step.from, others)]));
  };
  return [...steps.map(isJustified), isReached(walk.end, walk.to, steps)];
}

/** For each header and footer cell of the list's shown chunks, the step over a chunk that has it as its size cell. */
function stepsOverShownCells(
  instance: Instance,
  open: OpenList,
  memory: Memory,
): { open: OpenList; step: Step; read: Read; strays: Constraint }[] {
  return open.chunks.flatMap((shown) =>
    shown.cells.map((cell) => {
      const step = stepOver(instance, cell, shown.present, memory);
      const strays = and([step.taken, not(coincide(step.start, step.end, shown))]);
      return { open, step, read: { ...cell, active: step.taken }, strays };
    }),
  );
}

/**
 * The step over a chunk whose size cell is `cell`. Without a state it need not check the chunk: if that is bad, the list
 * is false anyway. With a state it must, to know the state after it.
 */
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

/**
 * At depth 0 each list has one shown chunk. It is made to be the one with the first of these reads that falls in the list,
 * which loses no counter-model. A later read that misses it may have any value, which only adds solutions.
 */
function showFirstRead(reads: readonly Read[], memory: Memory): void {
  for (const open of memory.lists) {
    let earlier = FALSE;
    for (const read of reads) {
      memory.add(or([earlier, memory.isShown(read, [open])]));
      earlier = or([earlier, and([read.active, inside(read.address, open.list)])]);
    }
  }
}

/**
 * The shown chunks are made to be those that the walk reads. Only when `depth` of a list's are taken may a read fall in one
 * of its segments, where it has any value. The size cell at `q` is always shown, as `lost` speaks of it.
 */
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
