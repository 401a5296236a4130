// The heap as a table: a row for each block, cell, chunk or stretch of repeated chunks, however many cells it has.

import {
  endOfRun,
  maximum,
  minimum,
  printAtom,
  readCell,
  walkList,
  type List,
  type Model,
  type Part,
  type Query,
} from '#logic';
import { counted } from '../words.js';
import { nonZeroCells, overlaps, ownersOf, type PlacedAtom, type Range } from './memory.js';
import { rangeWords } from './names.js';

export interface HeapRow {
  readonly addresses: string;
  readonly contents: string;
  /** There is none where the antecedent has no spatial part, or where the row is a cell that the heap lacks. */
  readonly owner: { readonly part: Part; readonly text: string } | undefined;
  /** Such as "cell 4", if the row has cells that are at fault. */
  readonly failing: string | undefined;
}

export function heapRowsOf(query: Query, model: Model, failing: Range | undefined): HeapRow[] {
  const pieces: Piece[] = query.antecedent.spatial
    ? ownersOf(query.antecedent, model).flatMap((owner) => piecesOf(owner, model).map((piece) => ({ ...piece, owner })))
    : model.heap.map((run) => plainPiece({ start: run.start, end: endOfRun(run) }, model));
  if (failing && readCell(model.heap, failing.start) === undefined) {
    const position = pieces.findLastIndex(({ start }) => start < failing.start) + 1;
    pieces.splice(position, 0, { ...failing, contents: 'not in the heap' });
  }
  return pieces.map((piece) => ({
    addresses: rangeWords(piece),
    contents: piece.contents,
    owner: piece.owner && {
      part: { side: 'antecedent', kind: 'atom', index: piece.owner.index },
      text: printAtom(piece.owner.atom),
    },
    failing: failing && overlaps(piece, failing) ? failingWords(piece, failing) : undefined,
  }));
}

/** At most `limit` rows, around the failing one. A string says how many rows were left out in its place. */
export function rowsAroundFault(rows: readonly HeapRow[], limit: number): (HeapRow | string)[] {
  const failing = rows.findIndex((row) => row.failing);
  const first = Math.max(0, Math.min(failing - (limit >> 1), rows.length - limit));
  const omitted = (count: number): string[] => (count > 0 ? [`⋯ ${counted(count, 'more row')}`] : []);
  return [...omitted(first), ...rows.slice(first, first + limit), ...omitted(rows.length - first - limit)];
}

interface Piece extends Range {
  readonly contents: string;
  readonly owner?: PlacedAtom;
}

const MOST_CELLS = 4;

function piecesOf(owner: PlacedAtom, model: Model): Piece[] {
  return owner.atom.kind === 'list' ? chunkPieces(owner.atom, owner, model) : [plainPiece(owner, model)];
}

function plainPiece({ start, end }: Range, model: Model): Piece {
  if (end - start === 1n) return { start, end, contents: `${readCell(model.heap, start)}` };
  return { start, end, contents: `${end - start} cells: ${cellWords({ start, end }, model)}` };
}

function chunkPieces(list: List, range: Range, model: Model): Piece[] {
  const pieces: Piece[] = [];
  const catchUp = (address: bigint): void => {
    const start = pieces.at(-1)?.end ?? range.start;
    if (start < address) pieces.push({ start, end: address, contents: 'the chunks above, repeated' });
  };
  for (const { start, sizes, repeat } of walkList(list, model).stretches) {
    catchUp(start);
    const round = sizes.reduce((total, size) => total + size, 0n);
    const cells = cellWords({ start, end: start + round }, model);
    const count = repeat * BigInt(sizes.length);
    const distinct = new Set(sizes).size === 1 ? `size ${sizes[0]}` : `sizes ${sizes.join(', ')} in turn`;
    const contents =
      count === 1n ? `chunk of ${distinct}: ${cells}` : `${count} chunks of ${distinct}, starting with ${cells}`;
    pieces.push({ start, end: start + round * repeat, contents });
  }
  catchUp(range.end);
  return pieces;
}

/** Such as "[1] = 4, others 0". */
function cellWords(range: Range, model: Model): string {
  const cells = nonZeroCells(model.heap, range, MOST_CELLS + 1);
  if (cells.length === 0) return 'all 0';
  const words = cells.slice(0, MOST_CELLS).map(({ address, value }) => `[${address}] = ${value}`);
  if (cells.length > MOST_CELLS) words.push('…');
  else if (BigInt(cells.length) < range.end - range.start) words.push('others 0');
  return words.join(', ');
}

function failingWords(piece: Range, failing: Range): string {
  const [start, end] = [maximum(piece.start, failing.start), minimum(piece.end, failing.end)];
  return `${end - start === 1n ? 'cell' : 'cells'} ${rangeWords({ start, end })}`;
}
