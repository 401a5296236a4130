// The cut: splits a symbolic heap into cases that together have exactly its models, in each of which a given address is a
// cell of its own or is not owned. Reading a cell, taking a part out of a heap and finding a frame are all cuts.
//
// A block is cut into a cell between two spans. A segment is cut into the chunks before, the chunk that has the address,
// spelt out by one of the list's rules, and the chunks after. That loses nothing, as every cell of a segment lies in
// exactly one of its chunks, and adds nothing, as the three parts hand the same values on to one another.

import {
  addressIn,
  and,
  asConstraint,
  atMost,
  equal,
  extentOf,
  factsOf,
  inside,
  minimum,
  namedOffsets,
  not,
  or,
  parameterWith,
  plus,
  type Constraint,
  type Layout,
  type Range,
  type Term,
} from '#logic';
import { freshHanded } from './assume.js';
import { spellOut } from './chunk.js';
import type { Heap } from './heap.js';
import {
  argumentsAt,
  block,
  cell,
  cursorAt,
  handedIn,
  isEmptySegment,
  saidOf,
  same,
  type Block,
  type Cell,
  type Piece,
  type Segment,
  type Track,
} from './piece.js';

/** The cases of a heap, each with the cell at the address, or `undefined` if it is not owned there. */
export function cutAt(whole: Heap, address: Term): { heap: Heap; cell: Cell | undefined }[] {
  const cases: { heap: Heap; cell: Cell | undefined }[] = [];
  for (let heap = whole, values = heap.knowledge.solution(); values; values = heap.knowledge.solution()) {
    const owner = heap.ownerOf(address, values);
    const isHere = owner ? owns(owner, address) : not(or(heap.pieces.map((piece) => owns(piece, address))));
    const elsewhere = isEvident(owner, address, heap) ? undefined : heap.assuming(not(isHere));
    // An equation that follows anyway is added too, as it makes the address evident from now on.
    const here = elsewhere && (elsewhere.isPossible || owner?.kind === 'cell') ? heap.assuming(isHere) : heap;
    if (!owner || owner.kind === 'cell') cases.push({ heap: here, cell: owner });
    else cases.push(...open(here, owner, address).flatMap((part) => cutAt(part, address)));
    if (!elsewhere?.isPossible) break;
    heap = elsewhere;
  }
  return cases;
}

export function owns(piece: Piece, address: Term): Constraint {
  return piece.kind === 'cell' ? equal(address, piece.address) : inside(address, piece);
}

function isEvident(owner: Piece | undefined, address: Term, { knowledge }: Heap): boolean {
  return owner !== undefined && !owner.mayBeEmpty && knowledge.distance(address, owner.start) === 0n;
}

/** One step of a cut, in a heap that knows the piece to own the address. */
export function open(heap: Heap, piece: Block | Segment, address: Term): Heap[] {
  const { knowledge } = heap;
  const [before, after] = [knowledge.distance(address, piece.start), knowledge.distance(piece.end, address)];
  if (piece.kind === 'block') {
    return [
      heap.replacing(piece, [
        ...(before === 0n ? [] : [block(piece.start, address, before === undefined)]),
        cell(address, heap.fresh.integer('value')),
        ...(after === 1n ? [] : [block(plus(address, 1n), piece.end, after === undefined)]),
      ]),
    ];
  }
  const least = piece.tracks[0].list.layout.cases.map((kind) => kind.least).reduce(minimum, 1n << 64n);
  const place = { first: before !== undefined && before < least, last: after !== undefined && after <= least };
  return spellOutChunk(heap, piece, place, (chunk) => inside(address, chunk)).map((spelt) =>
    withoutEmptySegments(spelt),
  );
}

/** A case in which one chunk of a segment is spelt out. */
export interface SpeltOut {
  readonly heap: Heap;
  readonly chunk: Range;
  readonly before: Segment | undefined;
  readonly after: Segment | undefined;
}

/** The cases in which the segment has a chunk that satisfies the condition. `place` says if that is its first or its last. */
export function spellOutChunk(
  heap: Heap,
  segment: Segment,
  place: { readonly first?: boolean; readonly last?: boolean },
  condition: (chunk: Range) => Constraint,
): SpeltOut[] {
  const { fresh } = heap;
  const [{ list }, ...others] = segment.tracks;
  const entering = segment.tracks.map((track) => (place.first ? track.before : freshHanded(track.list, fresh)));
  const cursor = parameterWith(list.layout, 'start');
  const values = argumentsAt(list, list.arguments, segment.start, entering[0]!).map((value, index) => {
    if (list.layout.parameters[index]!.role === 'end') return cursorAt(list, list.arguments, segment.end);
    return index === cursor && !place.first ? fresh.integer(list.layout.parameters[index]!.name) : value;
  });
  const start = place.first ? segment.start : extentOf(list.definition, values).start;

  return spellOut(list, values, fresh).flatMap(({ constraint, pieces, next }) => {
    const chunk = { start, end: extentOf(list.definition, next).start };
    const leaving = [handedIn(list.layout, next), ...others.map((track) => freshHanded(track.list, fresh))];
    const part = (range: Range, change: (track: Track, index: number) => Partial<Track>): Segment => ({
      ...segment,
      ...range,
      tracks: segment.tracks.map((track, index) => ({ ...track, ...change(track, index) })) as [Track],
    });
    const before = place.first
      ? undefined
      : part({ start: segment.start, end: start }, (_, index) => ({ after: entering[index]! }));
    const after = place.last
      ? undefined
      : part({ start: chunk.end, end: segment.end }, (_, index) => ({ before: leaving[index]! }));
    const ends = place.last
      ? [equal(chunk.end, segment.end), ...segment.tracks.map((track, index) => same(leaving[index]!, track.after))]
      : [];
    const cut = heap
      .assuming(constraint, ...ends, condition(chunk))
      .replacing(segment, [...(before ? [before] : []), ...pieces, ...(after ? [after] : [])]);
    if (!cut.isPossible) return [];

    // The rule says all that the first track does. The others, and the cases that are absent, speak of the chunk's cells.
    const steps = segment.tracks.map((track, index) => ({
      ...track,
      before: entering[index]!,
      after: leaving[index]!,
    }));
    const layouts = [...others, ...(segment.absent.length > 0 ? [segment.tracks[0]] : [])].map(
      (track) => track.list.layout,
    );
    return cutAtFields(cut, chunk, layouts).flatMap(({ heap: read, cells }) => {
      const known = read.knowing(
        ...steps.slice(1).map((step) => saidOf(factsOf(step.list.layout).step, step, chunk, cells)),
        ...segment.absent.map((index) => not(isOfCase(index, steps[0]!, chunk, cells))),
      );
      return known.isPossible ? [{ heap: known, chunk, before, after }] : [];
    });
  });
}

export function isOfCase(index: number, step: Track, chunk: Range, cells: ReadonlyMap<number, Term>): Constraint {
  const { cases, states } = step.list.layout;
  return saidOf(and([states[cases[index]!.from]!.entry, asConstraint(cases[index]!.literals)]), step, chunk, cells);
}

/** Cuts a chunk that is spelt out at each cell that the layouts read. One that lies outside it gets some value. */
export function cutAtFields(
  heap: Heap,
  chunk: Range,
  layouts: readonly Layout[],
): { heap: Heap; cells: ReadonlyMap<number, Term> }[] {
  let cases = [{ heap, cells: new Map<number, Term>() }];
  for (const offset of new Set(layouts.flatMap(namedOffsets))) {
    const address = addressIn(chunk, offset);
    cases = cases.flatMap(({ heap: current, cells }) => {
      const outside = current.assuming(not(inside(address, chunk)));
      const within = outside.isPossible ? current.assuming(inside(address, chunk)) : current;
      return [
        ...cutAt(within, address).map((part) => ({ heap: part.heap, value: part.cell!.value })),
        ...(outside.isPossible ? [{ heap: outside, value: heap.fresh.integer() }] : []),
      ].map((part) => ({ heap: part.heap, cells: new Map(cells).set(offset, part.value) }));
    });
  }
  return cases;
}

/** Drops a segment beside the chunk that cannot have any. Its ends then become equations, which make addresses evident. */
export function withoutEmptySegments({ heap, before, after }: SpeltOut): Heap {
  for (const segment of [before, after]) {
    if (segment && heap.knowledge.implies(atMost(segment.end, segment.start))) heap = withoutPiece(heap, segment);
  }
  return heap;
}

/** The case in which the piece has no cells. */
export function withoutPiece(heap: Heap, piece: Piece): Heap {
  return heap
    .assuming(piece.kind === 'segment' ? isEmptySegment(piece) : equal(piece.start, piece.end))
    .replacing(piece, []);
}
