import type { Constraint } from './constraint.js';
import type { Part } from './query.js';
import type { Term } from './term.js';

/** Why a model does not satisfy a symbolic heap. `atom`, `other` and `constraint` index that heap's parts. */
export type Fault =
  | { readonly kind: 'constraint'; readonly constraint: number }
  /** The only value that could serve for an existential is negative. */
  | { readonly kind: 'witness'; readonly variable: string; readonly by: Part }
  /** The atom's ends are out of order, a block is empty, or the atom would own a negative address. */
  | { readonly kind: 'shape'; readonly atom: number }
  /** The heap has the cells from `address` up to `end`, and no atom owns them. */
  | { readonly kind: 'leak'; readonly address: bigint; readonly end: bigint }
  | { readonly kind: 'missing'; readonly atom: number; readonly address: bigint }
  | { readonly kind: 'overlap'; readonly atom: number; readonly other: number; readonly address: bigint }
  | { readonly kind: 'value'; readonly atom: number; readonly address: bigint; readonly actual: bigint }
  /** The walk along a list reaches `chunk`, and finds no chunk there. `address` is the cell to blame. */
  | {
      readonly kind: 'chunk';
      readonly atom: number;
      readonly chunk: bigint;
      readonly address: bigint;
      readonly defect: Defect;
    }
  /**
   * The walk reaches the list's end, where its empty rule is false. `states` are those it may be in, if it has any, and
   * `numbers` the values of its layout's links and totals, if it has any.
   */
  | {
      readonly kind: 'ending';
      readonly atom: number;
      readonly states: readonly bigint[];
      readonly numbers?: readonly bigint[];
    };

export type Defect =
  | { readonly kind: 'small'; readonly size: bigint; readonly least: bigint }
  /** `bound` is in the query's variables. */
  | { readonly kind: 'large'; readonly size: bigint; readonly bound: Term }
  /** Sizes must be `least` plus a multiple of `step`. */
  | { readonly kind: 'misaligned'; readonly size: bigint; readonly least: bigint; readonly step: bigint }
  /** The chunk ends past the list's end. It has no size if not even its header fits. */
  | { readonly kind: 'overrun'; readonly size: bigint | undefined }
  /** The cell holds a value that the layout rules out. `expected` is given where only one value would do. */
  | {
      readonly kind: 'cell';
      readonly role: 'header' | 'footer';
      readonly actual: bigint;
      readonly expected: bigint | undefined;
    }
  /** The chunk would be good, but not in the states that the walk may be in. */
  | { readonly kind: 'state'; readonly states: readonly bigint[] }
  /** The chunk would be good if the layout's number at this index were not `given`. `wanted` is set if only one would do. */
  | { readonly kind: 'number'; readonly number: number; readonly given: bigint; readonly wanted: bigint | undefined }
  /** No such chunk may lie here: it breaks this constraint on `START`, `SIZE` and the query's variables. */
  | { readonly kind: 'place'; readonly size: bigint; readonly constraint: Constraint }
  /** The list's other arguments allow no such chunk. */
  | { readonly kind: 'arguments' };
