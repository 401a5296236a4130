// The pieces that a symbolic heap is made of while it is cut and matched.

import {
  and,
  applyConstraint,
  cellVariable,
  coefficientOf,
  equal,
  factsOf,
  minus,
  NEXT_STATE,
  parameterVariable,
  parameterWith,
  passing,
  plus,
  quotient,
  SIZE,
  START,
  STATE,
  substitute,
  without,
  ZERO,
  type Bound,
  type Constraint,
  type Content,
  type Layout,
  type List,
  type Range,
  type Span,
  type Term,
} from '#logic';

export type Piece = Cell | Block | Segment;

export interface Cell extends Content, Span {
  readonly kind: 'cell';
}

export interface Block extends Span {
  readonly kind: 'block';
}

/** A run of chunks. Unlike a list, it says what it hands on at its end, and asks nothing of that. */
export interface Segment extends Span {
  readonly kind: 'segment';
  /** The first is the list that it came from. The others are lists that are known to pass over the same chunks. */
  readonly tracks: readonly [Track, ...Track[]];
  /** The cases of the first track, by index, of which it is known to have no chunk. */
  readonly absent: readonly number[];
  /** How often it, or what it was cut from, has been split on a hunch. */
  readonly hunches: number;
}

/** How one list passes over a segment. Of its arguments, only those that every chunk gets unchanged count. */
export interface Track {
  readonly list: List;
  readonly before: Handed;
  readonly after: Handed;
  /** For each of its layout's numbers, the index of one of the first track's that it equals all along, if one is known. */
  readonly twins?: readonly (number | undefined)[];
}

/** What goes from chunk to chunk: the state, which is 0 if there is none, and then the layout's numbers. */
export type Handed = readonly Term[];

export function cell(address: Term, value: Term): Cell {
  return { kind: 'cell', address, value, start: address, end: plus(address, 1n), mayBeEmpty: false };
}

export function block(start: Term, end: Term, mayBeEmpty: boolean): Block {
  return { kind: 'block', start, end, mayBeEmpty };
}

/** The positions of the parameters for a `Handed`. That of a state that is absent is -1. */
export function handedParameters(layout: Layout): number[] {
  return [parameterWith(layout, 'state'), ...layout.numbers.map(({ parameter }) => parameter)];
}

export function handedIn(layout: Layout, values: readonly Bound[]): Handed {
  return handedParameters(layout).map((index) => (values[index] as Term | undefined) ?? ZERO);
}

/** The arguments of the rest of a list, from an address where it is handed these values. */
export function argumentsAt(list: List, values: readonly Bound[], address: Term, handed: Handed): Bound[] {
  const positions = handedParameters(list.layout);
  return values.map((value, index) =>
    list.layout.parameters[index]!.role === 'start'
      ? cursorAt(list, values, address)
      : (handed[positions.indexOf(index)] ?? value),
  );
}

/** The argument that stands for an address: the address itself, unless the list counts from a base or in units. */
export function cursorAt({ definition, layout }: List, values: readonly Bound[], address: Term): Term {
  const name = parameterVariable(parameterWith(layout, 'start'));
  const { start } = definition.extent;
  return quotient(minus(address, substitute(without(start, name), passing(values))), coefficientOf(start, name));
}

/** One of the `LayoutFacts`, or the layout's ending, said of a range that the track passes and of the cells of a chunk there. */
export function saidOf(
  fact: Constraint,
  { list, before, after }: Track,
  { start, end }: Range,
  cells: ReadonlyMap<number, Term> = new Map(),
): Constraint {
  const terms = new Map([
    [START, start],
    [SIZE, minus(end, start)],
    [STATE, before[0]!],
    [NEXT_STATE, after[0]!],
  ]);
  list.layout.numbers.forEach((number, index) =>
    terms.set(number.before, before[index + 1]!).set(number.after, after[index + 1]!),
  );
  for (const [offset, value] of cells) terms.set(cellVariable(offset), value);
  return applyConstraint(fact, list.arguments, (name) => terms.get(name));
}

/** Facts that hold of the segment, and are cheap to reason with. They may also hold where it has no model. */
export function factsOfSegment(segment: Pick<Segment, 'start' | 'end' | 'tracks'>): Constraint[] {
  return segment.tracks.map((track) => saidOf(factsOf(track.list.layout).run, track, segment));
}

export function termsOfPiece(piece: Piece): Term[] {
  const contents =
    piece.kind === 'segment'
      ? [...piece.tracks[0].before, ...piece.tracks[0].after]
      : piece.kind === 'cell'
        ? [piece.value]
        : [];
  return [piece.start, piece.end, ...contents];
}

/** The pieces, with others in the place of one if it is among them. */
export function replaced(pieces: readonly Piece[], piece: Piece, into: readonly Piece[]): readonly Piece[] {
  const index = pieces.indexOf(piece);
  return index < 0 ? pieces : pieces.toSpliced(index, 1, ...into);
}

export function same(first: Handed, second: Handed): Constraint {
  return and(first.map((value, index) => equal(value, second[index]!)));
}

export function isEmptySegment(segment: Segment): Constraint {
  return and([equal(segment.start, segment.end), ...segment.tracks.map(({ before, after }) => same(before, after))]);
}
