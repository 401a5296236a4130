// One chunk whose start, size and cells are terms.

import {
  addressIn,
  alignmentOf,
  and,
  ascending,
  atMost,
  cellVariable,
  equal,
  headOf,
  implies,
  isConstant,
  minus,
  or,
  plus,
  SIZE,
  START,
  substitute,
  substituteLiteral,
  substituteScaled,
  times,
  toConstraint,
  TRUE,
  type ChunkCase,
  type Chunks,
  type Constraint,
  type Cube,
  type Term,
} from '#logic';
import type { Fresh } from '../basics/fresh.js';

export interface SymbolicChunk {
  readonly start: Term;
  readonly size: Term;
  /** The contents, by offset. */
  readonly cells: ReadonlyMap<number, Term>;
}

/** The literals of a case, said of this chunk. */
export function isChunk(literals: Cube, { start, size, cells }: SymbolicChunk): Constraint {
  const terms = new Map<string, Term>().set(START, start).set(SIZE, size);
  cells.forEach((value, offset) => terms.set(cellVariable(offset), value));
  return and(literals.map((literal) => toConstraint(substituteLiteral(literal, (name) => terms.get(name)))));
}

/** The chunk is allowed in the state `from`, and leads to the state `to` if that is given. */
export function isGoodChunk({ cases }: Chunks, chunk: SymbolicChunk, from: Term, to?: Term): Constraint {
  return or(
    cases.map((kind) => and([equal(from, kind.from), to ? equal(to, kind.to) : TRUE, isChunk(kind.literals, chunk)])),
  );
}

export function cellAt({ start, size }: Pick<SymbolicChunk, 'start' | 'size'>, offset: number): Term {
  return addressIn({ start, end: plus(start, size) }, offset);
}

/** The size that a size cell gives the chunk at `start`. Under `definition` it is right wherever the chunk is good. */
export function readSize(
  chunks: Chunks,
  start: Term,
  content: Term,
  fresh: Fresh,
): { size: Term; definition: Constraint } {
  const { cases, sizeCell } = chunks;
  const said = (value: Term): Term => substitute(value, (name) => (name === START ? start : content));
  const alignment = alignmentOf(chunks);
  const unrounded = sizeBeforeRounding(cases, alignment);
  if (unrounded && alignment === 1n) return { size: said(unrounded), definition: TRUE };
  if (unrounded) {
    const size = times(alignment, fresh.integer());
    return { size, definition: atMost(size, said(unrounded), plus(size, alignment - 1n)) };
  }
  const size = fresh.integer();
  const definitions = cases.map(({ literals, reading }) => {
    const scaled = said(reading.value);
    const applies = headOf(literals, reading).map((literal) =>
      substituteScaled(literal, SIZE, reading.scale, reading.value),
    );
    const divides = toConstraint({ kind: 'multiple', term: scaled, modulus: reading.scale });
    return implies(
      and([divides, isChunk(applies, { start, size, cells: new Map([[sizeCell, content]]) })]),
      equal(times(reading.scale, size), scaled),
    );
  });
  return { size, definition: and(definitions) };
}

/** A term that, rounded down to the alignment, is the size in every case, as where flags take the low bits. */
function sizeBeforeRounding(cases: readonly ChunkCase[], alignment: bigint): Term | undefined {
  const values = cases.map(({ reading }) => reading.value).sort((a, b) => ascending(b.constant, a.constant));
  const [largest] = values;
  const isNear = (value: Term): boolean =>
    isConstant(minus(largest!, value)) && largest!.constant - value.constant < alignment;
  return cases.every(({ reading }) => reading.scale === 1n) && values.every(isNear) ? largest : undefined;
}
