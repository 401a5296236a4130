// Shows that a list of the consequent passes over a block of any length, by a kind of chunk that asks nothing of its cells.
//
// Such a chunk has one size, as no cell could give it another. If it is good at every multiple of that size within the block,
// and hands on what it was handed, then by induction the list takes the block as a run of them.

import {
  and,
  atMost,
  equal,
  evaluate,
  factsOf,
  isConstant,
  minus,
  namedOffsets,
  plus,
  remainder,
  times,
  type List,
  type Term,
} from '#logic';
import type { Heap } from '../heaps/heap.js';
import { handedIn, saidOf } from '../heaps/piece.js';
import { isOpen, type Attempt } from './attempt.js';
import { chunkParameters } from './inclusion.js';

/** Where the last whole chunk before `stop` ends, if the list can pass from its start to there. It adds what that needs. */
export function passOverBlock(list: List, stop: Term, attempt: Attempt, heap: Heap): Term | undefined {
  const { layout, start } = list;
  if (layout.cases.every(({ offsets }) => offsets.length > 0)) return undefined;
  const handed = handedIn(layout, list.arguments);
  const needed = [start, stop, ...handed, ...chunkParameters(list).map((index) => list.arguments[index]!)];
  const length = minus(stop, start);
  if (isConstant(length) || needed.some((value) => value !== 'inf' && isOpen(value))) return undefined;
  const offsets = namedOffsets(layout);
  for (const size of new Set(layout.cases.filter((kind) => kind.offsets.length === 0).map(({ least }) => least))) {
    const over = evaluate(remainder(length, size), attempt.values);
    const end = minus(stop, over);
    const fits = and([equal(remainder(length, size), over), atMost(start, end)]);
    const place = plus(start, times(size, heap.fresh.integer()));
    const chunk = { start: place, end: plus(place, size) };
    const cells = new Map(offsets.map((offset) => [offset, heap.fresh.integer()]));
    const isGood = saidOf(factsOf(layout).step, { list, before: handed, after: handed }, chunk, cells);
    const within = heap.knowledge.with([...attempt.conditions, fits, atMost(start, chunk.start, chunk.end, end)]);
    if (within.implies(isGood) && attempt.require(fits)) return end;
  }
  return undefined;
}
