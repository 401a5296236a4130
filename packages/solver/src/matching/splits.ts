// The ways to split a case when the matcher needs more of it spelt out. Each keeps exactly the case's models.

import {
  factsOf,
  not,
  TRUE,
  ZERO,
  type Constraint,
  type List,
  type SymbolicHeap,
  type Term,
  type Values,
} from '#logic';
import { freshHanded } from '../heaps/assume.js';
import { cutAtFields, isOfCase, open, owns, spellOutChunk, withoutEmptySegments, withoutPiece } from '../heaps/cut.js';
import type { Heap } from '../heaps/heap.js';
import { handedIn, saidOf, type Segment, type Track } from '../heaps/piece.js';
import { boundsOfExistentials, hunchesFor, type Hunch } from './hunches.js';
import { canShift } from './inclusion.js';
import { twinsOf } from './induction.js';

export type SplitRequest =
  /** An atom starts, ends or reads a cell within a piece. */
  | { readonly kind: 'cut'; readonly address: Term }
  /** A list is to pass over a segment, and induction does not show that it does. */
  | { readonly kind: 'walk'; readonly segment: Segment; readonly list: List }
  /** In one model, an existential of the formula lies somewhere in a segment. */
  | { readonly kind: 'hunch'; readonly segment: Segment; readonly formula: SymbolicHeap };

/** Where `condition` holds, which it does of the values, the heap has the models of the `cases`. */
export interface Split {
  readonly condition: Constraint;
  readonly cases: readonly Heap[];
}

export function split(heap: Heap, values: Values, request: SplitRequest): Split {
  if (request.kind === 'walk') return { condition: TRUE, cases: splitByWalk(heap, request.segment, request.list) };
  if (request.kind === 'hunch') return splitOnHunch(heap, values, request.segment, request.formula);
  const owner = heap.ownerOf(request.address, values);
  if (!owner || owner.kind === 'cell') throw new Error('a cut was asked for where there is nothing to cut');
  const condition = owns(owner, request.address);
  return { condition, cases: open(heap.assuming(condition), owner, request.address) };
}

/** Either the list passes over all the segment's chunks, or there is a first one that it does not take as a chunk. */
function splitByWalk(heap: Heap, segment: Segment, written: List): Heap[] {
  const before = handedIn(written.layout, written.arguments).map((value, index) =>
    canShift(written.layout, index) ? ZERO : value,
  );
  // Without these, only the summary of both lists together would show that the list does not get stuck on a link.
  const twins = twinsOf(written, before, segment, heap);
  const numbers = twins.slice(1).map((twin) => twin && twin - 1);
  const walked = (part: Segment): Segment => {
    const after = freshHanded(written, heap.fresh).map(
      (value, index) => part.tracks[0].after[twins[index] ?? -1] ?? value,
    );
    return { ...part, tracks: [...part.tracks, { list: { ...written }, before, after, twins: numbers }] };
  };
  const stuck = spellOutChunk(heap, segment, {}, () => TRUE).flatMap(
    ({ heap: shown, chunk, before: prefix, after }) => {
      const passed = walked(prefix!);
      const track = passed.tracks.at(-1)!;
      const halted: Track = { ...track, before: track.after };
      return cutAtFields(shown.replacing(prefix!, [passed]), chunk, [written.layout])
        .map(({ heap: read, cells }) =>
          read.knowing(not(saidOf(factsOf(written.layout).acceptance(), halted, chunk, cells))),
        )
        .filter(({ isPossible }) => isPossible)
        .map((one) => withoutEmptySegments({ heap: one, chunk, before: passed, after }));
    },
  );
  return [...stuck, heap.replacing(segment, [walked(segment)])];
}

/**
 * A witness that lies in a segment is usually in the chunk of a term that bounds it, or in the first or the last chunk, or
 * in some chunk of a certain case. These are tried in turn.
 */
function splitOnHunch(heap: Heap, values: Values, segment: Segment, formula: SymbolicHeap): Split {
  const address = boundsOfExistentials(formula).find(
    (term) =>
      heap.ownerOf(term, values) === segment &&
      heap.knowledge.distance(term, segment.start) === undefined &&
      heap.knowledge.distance(term, segment.end) === undefined,
  );
  if (address) return split(heap, values, { kind: 'cut', address });
  const tried = { ...segment, hunches: segment.hunches + 1 };
  const marked = heap.replacing(segment, [tried]);
  const hunch = hunchesFor(segment.tracks[0].list.layout)[segment.hunches];
  return { condition: TRUE, cases: hunch ? splitByCase(marked, tried, hunch) : splitOffEnds(marked, tried) };
}

/** The segment has no chunk, or one, or a first and a last with the others between. */
export function splitOffEnds(heap: Heap, segment: Segment): Heap[] {
  return [
    withoutPiece(heap, segment),
    ...spellOutChunk(heap, segment, { first: true }, () => TRUE).flatMap(({ heap: shown, after }) => [
      withoutPiece(shown, after!),
      ...spellOutChunk(shown, after!, { last: true }, () => TRUE).map(withoutEmptySegments),
    ]),
  ];
}

/** The segment has no chunk of the case, or has a first one, or a last one. */
function splitByCase(heap: Heap, segment: Segment, { index, isLast }: Hunch): Heap[] {
  const lacking = (part: Segment): Segment => ({ ...part, absent: [...part.absent, index] });
  const having = spellOutChunk(heap, segment, {}, () => TRUE).flatMap(({ heap: shown, chunk, before, after }) => {
    const step = { list: segment.tracks[0].list, before: before!.tracks[0].after, after: after!.tracks[0].before };
    const beyond = (isLast ? after : before)!;
    return cutAtFields(shown.replacing(beyond, [lacking(beyond)]), chunk, [step.list.layout]).map(
      ({ heap: read, cells }) => read.knowing(isOfCase(index, step, chunk, cells)),
    );
  });
  return [heap.replacing(segment, [lacking(segment)]), ...having];
}
