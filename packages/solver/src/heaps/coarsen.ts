// Makes heaps alike, so that they can be joined, by forgetting where they differ. Each keeps all its models, and may gain some.
//
// A cell may be taken for a block of one, and blocks that lie end to end for one block. What was cut from what is forgotten too,
// so a model of such a heap tells nothing of the heaps that it came from.

import { sameTerm, termKey, type Span, type Term } from '#logic';
import { joinSpans } from '../abstraction/chains.js';
import { Heap } from './heap.js';
import { block, type Piece } from './piece.js';

/** Groups the items whose heaps own the same ranges. In a group of several, all get pieces in the same places and order. */
export function coarsen<Item extends { readonly heap: Heap }>(items: readonly Item[]): Item[][] {
  return groupBy(items, ({ heap }) => shapeOf(keepingCells(heap, () => false))).flatMap((group) => {
    if (group.length === 1) return [group];
    const addresses = group.map(({ heap }) => new Set(heap.pieces.filter(isCell).map(keyOf)));
    const isShared = (piece: Piece): boolean => addresses.every((own) => own.has(keyOf(piece)));
    const coarse = group.map((item) => ({ ...item, heap: keepingCells(item.heap, isShared) }));
    return groupBy(coarse, ({ heap }) => shapeOf(heap));
  });
}

export function forgettingCell(heap: Heap, address: Term): Heap {
  return keepingCells(heap, ({ start }) => !sameTerm(start, address));
}

function keepingCells({ pieces, knowledge, stated, fresh }: Heap, isKept: (cell: Piece) => boolean): Heap {
  const stays = (piece: Piece): boolean => piece.kind === 'segment' || (isCell(piece) && isKept(piece));
  const blocks = joinSpans(pieces.filter((piece) => !stays(piece)))
    .filter(({ start, end }) => termKey(start) !== termKey(end))
    .map(({ start, end, mayBeEmpty }) => block(start, end, mayBeEmpty));
  const sorted = [...pieces.filter(stays), ...blocks]
    .map((piece) => ({ piece, key: keyOf(piece) }))
    .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))
    .map(({ piece }) => piece);
  return new Heap(sorted, knowledge, stated, undefined, fresh);
}

function isCell({ kind }: Piece): boolean {
  return kind === 'cell';
}

function shapeOf({ pieces }: Heap): string {
  return pieces.map(keyOf).join('\n');
}

/** Equal for pieces that differ only in the value of a cell, or in the arguments of a list that are not `inf`. */
function keyOf(piece: Piece): string {
  if (piece.kind !== 'segment') return `${piece.kind} ${placeOf(piece)}`;
  const { definition, arguments: values } = piece.tracks[0].list;
  return `${piece.kind} ${placeOf(piece)} ${values.map((value) => value === 'inf').join()} ${definition.key}`;
}

function placeOf({ start, end }: Span): string {
  return `${termKey(start)}, ${termKey(end)}`;
}

function groupBy<Item>(items: readonly Item[], key: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const own = key(item);
    groups.set(own, [...(groups.get(own) ?? []), item]);
  }
  return [...groups.values()];
}
