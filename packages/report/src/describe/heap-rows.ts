// The heap as a table: a row for each block, cell, chunk or stretch of repeated chunks, however many cells it has.

import {
  ascending,
  divideHeap,
  endOfRun,
  maximum,
  minimum,
  printAtom,
  readCell,
  walkList,
  type Addresses,
  type Choice,
  type List,
  type Model,
  type Part,
  type Query,
} from '#logic';
import { counted } from '../basics/words.js';
import { partIn } from './alternatives.js';
import { isPadding, nonZeroCells, overlaps, ownersOf, type PlacedAtom } from './memory.js';
import { cellsWords, numberIn, rangeWords } from './names.js';

export interface HeapRow {
  readonly addresses: string;
  readonly contents: string;
  /** There is none for cells that the formula does not describe, or that the heap lacks. */
  readonly owner: { readonly part: Part; readonly text: string } | undefined;
  /** Such as "cell 4", if the row has cells that are at fault. */
  readonly failing: string | undefined;
}

export function heapRowsOf(query: Query, choice: Choice, model: Model, failing: Addresses | undefined): HeapRow[] {
  const unowned = divideHeap(model.heap, ownersOf(query.antecedent, model)).outside;
  const pieces = [
    ...ownedPieces(query, model, failing),
    ...unowned.map((run) => plainPiece({ start: run.start, end: endOfRun(run) }, query, model)),
  ].sort((one, other) => ascending(one.start, other.start));
  if (failing && readCell(model.heap, failing.start) === undefined) {
    const position = pieces.findLastIndex(({ start }) => start < failing.start) + 1;
    pieces.splice(position, 0, { ...failing, contents: 'not in the heap' });
  }
  return pieces.map((piece) => ({
    addresses: rangeWords(query, piece),
    contents: piece.contents,
    owner: piece.owner && {
      part: partIn(choice, { side: 'antecedent', kind: 'atom', index: piece.owner.index }),
      text: printAtom(piece.owner.atom),
    },
    failing: failing && overlaps(piece, failing) ? cellsWords(query, commonPart(piece, failing)) : undefined,
  }));
}

/** At most `limit` rows, around the failing one. A string says how many rows were left out in its place. */
export function rowsAroundFault(rows: readonly HeapRow[], limit: number): (HeapRow | string)[] {
  const failing = rows.findIndex((row) => row.failing);
  const first = Math.max(0, Math.min(failing - (limit >> 1), rows.length - limit));
  const omitted = (count: number): string[] => (count > 0 ? [`⋯ ${counted(count, 'more row')}`] : []);
  return [...omitted(first), ...rows.slice(first, first + limit), ...omitted(rows.length - first - limit)];
}

interface Piece extends Addresses {
  readonly contents: string;
  readonly owner?: PlacedAtom;
}

const MOST_CELLS = 4;

/** Padding that tells nothing goes into the row of its field. */
function ownedPieces(query: Query, model: Model, failing: Addresses | undefined): Piece[] {
  const pieces: Piece[] = [];
  for (const owner of ownersOf(query.antecedent, model)) {
    const isQuiet =
      isPadding(owner.atom) &&
      !(failing && overlaps(owner, failing)) &&
      nonZeroCells(model.heap, owner, 1).length === 0;
    const field = isQuiet ? pieces.pop() : undefined;
    if (field) pieces.push({ ...field, end: owner.end, contents: `${field.contents}, then padding` });
    else for (const piece of piecesOf(owner, query, model)) pieces.push({ ...piece, owner });
  }
  return pieces;
}

function piecesOf(owner: PlacedAtom, query: Query, model: Model): Piece[] {
  return owner.atom.kind === 'list' ? chunkPieces(owner.atom, owner, query, model) : [plainPiece(owner, query, model)];
}

function plainPiece({ start, end }: Addresses, query: Query, model: Model): Piece {
  if (end - start === 1n) return { start, end, contents: numberIn(query, readCell(model.heap, start)!) };
  return { start, end, contents: `${numberIn(query, end - start)} cells: ${cellWords({ start, end }, query, model)}` };
}

function chunkPieces(list: List, range: Addresses, query: Query, model: Model): Piece[] {
  const pieces: Piece[] = [];
  const catchUp = (address: bigint): void => {
    const start = pieces.at(-1)?.end ?? range.start;
    if (start < address) pieces.push({ start, end: address, contents: 'the chunks above, repeated' });
  };
  for (const { start, sizes, repeat } of walkList(list, model)) {
    catchUp(start);
    const round = sizes.reduce((total, size) => total + size, 0n);
    const cells = cellWords({ start, end: start + round }, query, model);
    const count = repeat * BigInt(sizes.length);
    const numbers = sizes.map((size) => numberIn(query, size));
    const distinct = new Set(sizes).size === 1 ? `size ${numbers[0]}` : `sizes ${numbers.join(', ')} in turn`;
    const contents =
      count === 1n ? `chunk of ${distinct}: ${cells}` : `${count} chunks of ${distinct}, starting with ${cells}`;
    pieces.push({ start, end: start + round * repeat, contents });
  }
  catchUp(range.end);
  return pieces;
}

/** Such as "[1] = 4, others 0". */
function cellWords(range: Addresses, query: Query, model: Model): string {
  const cells = nonZeroCells(model.heap, range, MOST_CELLS + 1);
  if (cells.length === 0) return 'all 0';
  const words = cells
    .slice(0, MOST_CELLS)
    .map(({ address, value }) => `[${numberIn(query, address)}] = ${numberIn(query, value)}`);
  if (cells.length > MOST_CELLS) words.push('…');
  else if (BigInt(cells.length) < range.end - range.start) words.push('others 0');
  return words.join(', ');
}

function commonPart(one: Addresses, other: Addresses): Addresses {
  return { start: maximum(one.start, other.start), end: minimum(one.end, other.end) };
}
