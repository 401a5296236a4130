// A heap list, as the recogniser finds it in a declaration. The engines summarise lists in this form.

import type { Constraint } from './constraint.js';
import type { Literal } from './literal.js';
import type { Term } from './term.js';

/** The variables by which a layout speaks of one chunk. */
export const START = '$start';
export const SIZE = '$size';
export const STATE = '$state';
/** Only while a list is recognised: the state that its recursive call gets. */
export const NEXT_STATE = '$nextState';

/** The variable for the content of a header cell (`offset` from 0) or a footer cell (`offset` from -1 down). */
export function cellVariable(offset: number): string {
  return `$cell${offset}`;
}

export interface Layout extends Chunks {
  /** The predicate's name, for display. */
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** The file-level variables that it mentions. */
  readonly variables: readonly string[];
  /** For display: the names and hexadecimal numerals by which its declaration bounds or aligns. No other term has any. */
  readonly limits: readonly Term[];
  /** If present, the layout is exact only for lists that start in this state or a higher one, and allows no others. */
  readonly leastState?: bigint;
  /** Equal for two layouts only if they mean the same, whatever they and their parameters are called. */
  readonly key: string;
}

export interface Parameter {
  readonly name: string;
  /** `fixed`: every recursive call passes it on unchanged. */
  readonly role: 'start' | 'end' | 'state' | 'fixed';
  /** Declared after `;`. */
  readonly bound: boolean;
}

/** The runs of chunks that a list allows: a deterministic automaton whose transitions are chunks. */
export interface Chunks {
  /** The numbers of cells before and after the body. */
  readonly header: number;
  readonly footer: number;
  /** The offset of the header cell that determines the size. */
  readonly sizeCell: number;
  readonly cases: readonly ChunkCase[];
  /** A list that hands on no state has exactly one. */
  readonly states: readonly State[];
  /** What the empty rule asks, beyond equal ends, of `STATE` and the arguments. A part of a list keeps the whole's. */
  readonly ending: Constraint;
}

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
  /** Exactly which chunks are of this case, in terms of `START`, `SIZE`, the cell variables and the arguments. */
  readonly literals: readonly Literal[];
  /** The size cell says that `scale * SIZE == value`, where `value` is in that cell's variable and `START`. */
  readonly reading: { readonly scale: bigint; readonly value: Term };
  /** Fills the cells of a chunk of any allowed size, in this order. */
  readonly fillers: readonly Filler[];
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

export function cellOffsets({ header, footer }: Pick<Chunks, 'header' | 'footer'>): number[] {
  return Array.from({ length: header + footer }, (_, index) => (index < header ? index : index - header - footer));
}

export function hasState(layout: Layout): boolean {
  return layout.parameters.some(({ role }) => role === 'state');
}
