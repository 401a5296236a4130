// One chunk whose start, size and cells are terms.

import {
  and,
  cellVariable,
  headOf,
  implies,
  coefficientOf,
  or,
  plus,
  sameTerm,
  SIZE,
  START,
  substitute,
  substituteLiteral,
  times,
  toConstraint,
  TRUE,
  without,
  type Literal,
  type Chunks,
  type Constraint,
  type Cube,
  type Term,
} from '#logic';
import { equal } from '../search/formulas.js';
import type { Fresh } from '../search/fresh.js';

export interface SymbolicChunk {
  readonly start: Term;
  readonly size: Term;
  /** The contents, by offset. */
  readonly cells: ReadonlyMap<number, Term>;
}

/** The literals of a case, said of this chunk. */
export function isChunk(literals: Cube, { start, size, cells }: SymbolicChunk): Constraint {
  const terms = new Map([
    [START, start],
    [SIZE, size],
    ...[...cells].map(([offset, value]) => [cellVariable(offset), value] as const),
  ]);
  return and(literals.map((literal) => toConstraint(substituteLiteral(literal, (name) => terms.get(name)))));
}

/** The chunk is allowed in the state `from`, and leads to the state `to` if that is given. */
export function isGoodChunk({ cases }: Chunks, chunk: SymbolicChunk, from: Term, to?: Term): Constraint {
  return or(
    cases.map((kind) => and([equal(from, kind.from), to ? equal(to, kind.to) : TRUE, isChunk(kind.literals, chunk)])),
  );
}

export function cellAt({ start, size }: Pick<SymbolicChunk, 'start' | 'size'>, offset: number): Term {
  return plus(offset < 0 ? plus(start, size) : start, BigInt(offset));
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
  const first = cases[0]?.reading;
  if (first && cases.every(({ reading }) => reading.scale === 1n && sameTerm(reading.value, first.value))) {
    return { size: said(first.value), definition: TRUE };
  }
  const size = fresh.integer();
  const definitions = cases.map(({ literals, reading }) => {
    const scaled = said(reading.value);
    const applies = headOf(literals, reading, sizeCell).map((literal) =>
      withScaledSize(literal, reading.scale, reading.value),
    );
    const divides = toConstraint({ kind: 'multiple', term: scaled, modulus: reading.scale });
    return implies(
      and([divides, isChunk(applies, { start, size, cells: new Map([[sizeCell, content]]) })]),
      equal(times(reading.scale, size), scaled),
    );
  });
  return { size, definition: and(definitions) };
}

/** The literal without `SIZE`, given that `scale * SIZE == value`. */
function withScaledSize(literal: Literal, scale: bigint, value: Term): Literal {
  const term = plus(times(scale, without(literal.term, SIZE)), times(coefficientOf(literal.term, SIZE), value));
  return literal.kind === 'multiple' ? { ...literal, term, modulus: literal.modulus * scale } : { ...literal, term };
}
