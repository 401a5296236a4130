import type { Stack } from './term.js';

export interface Model {
  /** The query's `variables`, and the existentials of both sides. A consequent's may be negative: that is a fault. */
  readonly stack: Stack;
  readonly heap: Heap;
}

/** Disjoint runs, lowest first. */
export type Heap = readonly Run[];

/** `repeat` copies of a pattern of `size` cells. */
export interface Run {
  readonly start: bigint;
  readonly size: bigint;
  readonly repeat: bigint;
  /** Values by offset in the pattern; the other cells hold 0. */
  readonly cells: ReadonlyMap<bigint, bigint>;
  /** The offsets whose value grows by `size` with each copy. */
  readonly moving: readonly bigint[];
}

export function endOfRun(run: Run): bigint {
  return run.start + run.size * run.repeat;
}

export function runAt(heap: Heap, address: bigint): Run | undefined {
  let low = 0;
  let high = heap.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (heap[middle]!.start <= address) low = middle + 1;
    else high = middle;
  }
  const run = heap[low - 1];
  return run && address < endOfRun(run) ? run : undefined;
}

/** The content of a cell, or `undefined` if the heap lacks it. */
export function readCell(heap: Heap, address: bigint): bigint | undefined {
  const run = runAt(heap, address);
  if (!run) return undefined;
  const offset = (address - run.start) % run.size;
  const value = run.cells.get(offset) ?? 0n;
  return run.moving.includes(offset) ? value + address - offset - run.start : value;
}

/** The addresses from `start` up to `end`, which is not one of them. */
export interface Addresses {
  readonly start: bigint;
  readonly end: bigint;
}
