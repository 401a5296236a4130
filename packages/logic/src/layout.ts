// A heap list, as the recogniser finds it in a declaration. The engines summarise lists in this form.

import type { Constraint } from './constraint.js';
import { parameterVariable, type Range } from './definition.js';
import { mentions, type Literal } from './literal.js';
import { coefficientOf, plus, type Term } from './term.js';

/** The variables by which a layout speaks of one chunk. */
export const START = '$start';
export const SIZE = '$size';
export const STATE = '$state';
/** The state that a chunk hands on. A finished layout has `to` for it. */
export const NEXT_STATE = '$nextState';

/** The variable for the content of a header cell (`offset` from 0) or a footer cell (`offset` from -1 down). */
export function cellVariable(offset: number): string {
  return `$cell${offset}`;
}

export interface Layout extends Chunks {
  /** The predicate's name, for display. */
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** For display: where a chunk starts, as a term in the cursor and the other parameters. */
  readonly start: Term;
  /** The file-level variables that it mentions. */
  readonly variables: readonly string[];
  /** For display: the names and hexadecimal numerals of its declaration that are large, bound or align. No other term has any. */
  readonly limits: readonly Term[];
  /** If present, the layout is exact only for lists that start in this state or a higher one, and allows no others. */
  readonly leastState?: bigint;
  /** Equal for two layouts only if they mean the same, whatever they and their parameters are called. */
  readonly key: string;
}

export interface Parameter {
  readonly name: string;
  /** `fixed`: every recursive call passes it on unchanged. */
  readonly role: 'start' | 'end' | 'state' | HandedNumber['role'] | 'fixed';
  /** Declared after `;`. */
  readonly bound: boolean;
}

/** The runs of chunks that a list allows: an automaton whose transitions are chunks, and the numbers that they hand on. */
export interface Chunks {
  /** How far the cells of any case reach from a chunk's start, and from its end. */
  readonly header: number;
  readonly footer: number;
  /** The offset of the header cell that determines the size; if the cases differ, the first one's. */
  readonly sizeCell: number;
  readonly cases: readonly ChunkCase[];
  /** A list that hands on no state has exactly one. */
  readonly states: readonly State[];
  readonly numbers: readonly HandedNumber[];
  /** What the empty rule asks, beyond equal ends, of the arguments, `STATE` and each number's `before`. */
  readonly ending: Constraint;
  /**
   * The list starts at an argument and hands on no numbers, its chunks may lie anywhere and have a body between the same
   * header and footer, and `sizeCell` alone gives their size. The walk of the direct engine takes only such lists.
   */
  readonly isSimple: boolean;
}

/** A parameter that goes from chunk to chunk and may have any number of values. */
export interface HandedNumber {
  /** A free link is fixed by the next chunk that uses it, a back link by the last that set it, and a total by all. */
  readonly role: 'back link' | 'free link' | 'total';
  readonly parameter: number;
  /** The variables for its value before a chunk, and after it. */
  readonly before: string;
  readonly after: string;
}

/** What a chunk does to a number: replaces it, or makes `scale * (after - before)` equal `perChunk + perCell * SIZE`. */
export type Change = 'set' | { readonly scale: bigint; readonly perChunk: bigint; readonly perCell: bigint };

export interface State {
  /** Holds of the `STATE` argument of a list that starts here. At most one state's holds. */
  readonly entry: Constraint;
  /** The values that `STATE` may have after a chunk that leads here. */
  readonly values: readonly bigint[];
}

export interface ChunkCase extends Sizes {
  /** Indices of `states`. */
  readonly from: number;
  readonly to: number;
  /** The cells that it names, by offset. The others may hold anything. */
  readonly offsets: readonly number[];
  /** Exactly which chunks are of this case, in terms of `START`, `SIZE`, the cells, the numbers and the arguments. */
  readonly literals: readonly Literal[];
  /** The same without the cells: it holds exactly where they can be filled. */
  readonly outline: readonly Literal[];
  /** What it asks of where the chunk lies. With the `Sizes`, this is the outline without the numbers. */
  readonly place: readonly Literal[];
  /** One for each of `numbers`. */
  readonly changes: readonly Change[];
  readonly reading: Reading;
  /** Fills the cells of a chunk that has the outline, in this order. */
  readonly fillers: readonly Filler[];
}

/** The header cell at `offset` says that `scale * SIZE == value`, a term in that cell, `START` and the arguments. */
export interface Reading {
  readonly offset: number;
  readonly scale: bigint;
  readonly value: Term;
}

/** If `guard` holds, a chunk may have any size `least + step * k` that is at most each of `most`. */
export interface Sizes {
  readonly guard: readonly Literal[];
  readonly least: bigint;
  readonly step: bigint;
  readonly most: readonly Term[];
}

/** The cell may take the least value that satisfies `literals`, given the cells that were filled before it. */
export interface Filler {
  readonly offset: number;
  readonly literals: readonly Literal[];
}

/** The cells that any case names, in the order of first mention. */
export function namedOffsets({ cases }: Pick<Chunks, 'cases'>): number[] {
  return [...new Set(cases.flatMap(({ offsets }) => offsets))];
}

/** The address of a chunk's header or footer cell. */
export function addressIn({ start, end }: Range, offset: number): Term {
  return plus(offset < 0 ? end : start, BigInt(offset));
}

/** All cells of the header and the footer, named or not. */
export function cellOffsets({ header, footer }: Pick<Chunks, 'header' | 'footer'>): number[] {
  return Array.from({ length: header + footer }, (_, index) => (index < header ? index : index - header - footer));
}

export function isPassedOn(change: Change): boolean {
  return change !== 'set' && change.perChunk === 0n && change.perCell === 0n;
}

/** Whether the case says more of a number than how it changes. */
export function isBounded({ literals }: Pick<ChunkCase, 'literals'>, { before, after }: HandedNumber): boolean {
  return literals.some(({ term }) => coefficientOf(term, before) + coefficientOf(term, after) !== 0n);
}

/** The position of the first parameter with the role, or -1. */
export function parameterWith({ parameters }: Layout, wanted: Parameter['role']): number {
  return parameters.findIndex(({ role }) => role === wanted);
}

/** Whether any chunk depends on the variable. */
export function chunksMention({ cases }: Layout, name: string): boolean {
  return cases.some(({ literals }) => literals.some((literal) => mentions(literal, name)));
}

export function hasState(layout: Layout): boolean {
  return parameterWith(layout, 'state') >= 0;
}

/** A larger argument allows every chunk that a smaller one does. SMT-LIB has no `;` to declare that with. */
export function actsAsBound({ cases }: Layout, parameter: number): boolean {
  const name = parameterVariable(parameter);
  const about = cases.flatMap(({ literals }) => literals).filter((literal) => mentions(literal, name));
  return about.every(({ kind, term }) => kind === 'natural' && coefficientOf(term, name) > 0n);
}
