// The choices that make a random entailment. Its antecedent lays pieces of memory end to end. Its consequent groups
// neighbouring pieces and describes each group anew, so that it is often right, and often only just wrong.

import fc from 'fast-check';
import { onceIn, weighted, type ValueOf } from './choices.js';
import { spellings } from './declarations.js';
import { layoutPairs } from './layouts.js';

export type Sketch = ValueOf<ReturnType<typeof sketches>>;
export type Piece = ValueOf<ReturnType<typeof pieces>>;

export interface SketchOptions {
  readonly minPieces: number;
  readonly maxPieces: number;
  /** How much likelier a harmless choice is. It must grow with the pieces, for half of the queries to stay valid. */
  readonly care: number;
}

export const SMALL: SketchOptions = { minPieces: 1, maxPieces: 4, care: 2 };
export const LARGE: SketchOptions = { minPieces: 5, maxPieces: 12, care: 7 };

export function sketches({ minPieces, maxPieces, care }: SketchOptions) {
  return fc.record({
    layouts: layoutPairs,
    spellings: fc.tuple(spellings, spellings),
    pieces: fc.array(pieces(care), { minLength: minPieces, maxLength: maxPieces, size: 'max' }),
    /** A constraint of the consequent. */
    claim: weighted({ none: 20, ordered: 2, 'not empty': 1, even: 1, 'room for a chunk': 1 }),
    spatial: weighted({ both: 40, antecedent: 2, consequent: 1 }),
    /** Seeds the order of the atoms. */
    order: fc.nat(999),
  });
}

function pieces(care: number) {
  return fc.record({
    kind: weighted({ list: 10 * care, chunk: 5 * care, abbreviation: 2 * care, block: 1, cell: 1, gap: 1, jump: 1 }),
    /** Of the consequent's layout, not the antecedent's. */
    otherLayout: onceIn(6),
    /** Chooses the length that the constraints are about. */
    length: fc.nat(5),
    extent: weighted({ free: 3, 'not empty': 3, equation: 2, offset: 2, 'at least': 1, 'at most': 1 }),
    /** The piece's end is an existential, if the consequent does not mention it. */
    hidden: onceIn(4),
    bound: weighted({ shared: 3 * care, least: 2, second: 2, none: 1, 'shared + 1': 1, 'shared - 1': 1, length: 1 }),
    /** The state at the piece's start. */
    state: weighted({ variable: 3 * care, usual: 2, other: 1 }),
    flag: weighted({ variable: 2 * care, 0: 1, 1: 1 }),
    /** What lies between a chunk's header and its footer. */
    body: weighted({ block: 3 * care, list: 2, 'two blocks': 1, 'cell and block': 1 }),
    flaw: weighted({
      none: 14 * care,
      ...{ 'size + 1': 1, 'size - 1': 1, 'size + chunk': 1, 'reaches next end': 2 },
      ...{ 'stale footer': 1, 'no shape': 1, 'no limits': 2, 'raw header': 1, 'any state': 1 },
    }),
    /** The piece is in one group with the one before. */
    joined: weighted({ no: 1, yes: 2 }).map((answer) => answer === 'yes'),
    /** How the consequent describes the group that starts with this piece. */
    view: weighted({
      ...{ list: 12 * care, same: 4 * care, block: 2, chunk: 1, nothing: 1 },
      ...{ 'two lists': 2, 'list and block': 1, 'block and list': 1, 'cut by equation': 1 },
      ...{ 'first chunk': 3, 'two chunks': 1, 'last chunk': 1, 'some value': 1, 'one value': 1 },
    }),
    viewBound: weighted({
      none: 4 * care,
      shared: 4,
      'shared + 1': 2,
      'shared - 1': 1,
      least: 1,
      second: 1,
      length: 2,
    }),
    /** Chooses where a view cuts the group. */
    cut: fc.nat(5),
  });
}
