// The cells of a model that are worth drawing, and the arrows from each chunk to the next one and to those that it links to.

import {
  cellAddress,
  endOfRun,
  meaningOfLink,
  paddingOf,
  readCell,
  readChunk,
  walkList,
  type Addresses,
  type Fault,
  type List,
  type Model,
  type Query,
  type ReadChunk,
} from '#logic';
import { counted } from '../basics/words.js';
import { brokenLinkOf, markedRange, type BrokenLink } from '../describe/links.js';
import {
  cellRange,
  failingSize,
  isPadding,
  nonZeroCells,
  overlaps,
  ownersOf,
  rangesBetween,
} from '../describe/memory.js';
import { numberIn } from '../describe/names.js';

export interface HeapPicture {
  /** Adjacent, lowest first. */
  readonly pieces: readonly Piece[];
  readonly arrows: readonly Arrow[];
  /** The starts of the pieces that are padding. */
  readonly padding: ReadonlySet<bigint>;
}

/** One cell, or many that are drawn as one. */
export interface Piece extends Addresses {
  /** `header`: a header or footer cell of a chunk. `padding`: the unused rest of a field. `absent`: the heap lacks it. */
  readonly kind: 'header' | 'padding' | 'plain' | 'absent';
  readonly text: string;
  readonly failing: boolean;
  /** What a step of a run does to the cell. */
  readonly touch?: 'read' | 'written';
}

export interface Arrow {
  readonly kind: 'next' | 'back link' | 'free link';
  /** The cell that determines the size, or that stores the link. */
  readonly cell: bigint;
  readonly target: bigint;
  readonly failing: boolean;
}

/** `positions` are further addresses at which a piece must start. */
export function heapPictureOf(
  query: Query,
  model: Model,
  fault: Fault | undefined,
  positions: readonly bigint[],
): HeapPicture {
  const broken = query.kind === 'entail' && fault ? brokenLinkOf(query, fault, model) : undefined;
  const { chunks, repeats } = chunksOf(query, model, fault, broken);
  const headers = new Set(chunks.flatMap(headerCells));
  const failing = fault && markedRange(query, fault, model);
  const arrows = arrowsOf(chunks, model, broken);
  const padding = [
    ...chunks.flatMap(paddingIn),
    ...ownersOf(query.antecedent, model).filter(({ atom }) => isPadding(atom)),
  ];
  const owners: readonly Addresses[] = query.antecedent.spatial
    ? ownersOf(query.antecedent, model).filter(({ atom }) => atom.kind === 'block')
    : model.heap.map((run) => ({ start: run.start, end: endOfRun(run) }));
  const filled = owners.flatMap((owner) => nonZeroCells(model.heap, owner, FEW).map(({ address }) => address));
  const ranges = [
    ...[...headers, ...filled].map(cellRange),
    ...owners,
    ...padding,
    ...repeats,
    ...(failing ? [failing] : []),
  ];
  const cuts = [
    ...positions,
    ...ranges.flatMap(({ start, end }) => [start, end]),
    ...arrows.flatMap(({ cell, target }) => [cell, cell + 1n, target]),
  ];

  const isFailing = (range: Addresses): boolean => failing !== undefined && overlaps(range, failing);
  const isQuiet = (range: Addresses): boolean =>
    padding.some((one) => overlaps(one, range)) &&
    !headers.has(range.start) &&
    !isFailing(range) &&
    nonZeroCells(model.heap, range, 1).length === 0;

  const pieces = rangesBetween(cuts).flatMap((whole): Piece[] => {
    if (readCell(model.heap, whole.start) === undefined)
      return [{ ...whole, kind: 'absent', text: '', failing: isFailing(whole) }];
    if (isQuiet(whole)) return [{ ...whole, kind: 'padding', text: 'padding', failing: false }];
    return cellByCell(whole).map((range) => ({
      ...range,
      kind: headers.has(range.start) ? 'header' : 'plain',
      text: contentsOf(range, repeats, query, model),
      failing: isFailing(range),
    }));
  });
  return {
    pieces,
    arrows,
    padding: new Set(pieces.filter(({ kind }) => kind === 'padding').map(({ start }) => start)),
  };
}

/** So many cells or chunks are drawn one by one. */
const FEW = 3;

interface Chunk {
  readonly list: List;
  readonly start: bigint;
  readonly size: bigint | undefined;
  /** `undefined` if its cells fit no case of the list. */
  readonly read: ReadChunk | undefined;
  /** The cell that is blamed, if it is the chunk at fault. */
  readonly blamed?: bigint;
}

/** Chunks that only repeat the ones before them. */
interface Repeat extends Addresses {
  readonly count: bigint;
}

/** The good chunks that the lists of both sides pass, and last those that the reason names. */
function chunksOf(
  query: Query,
  model: Model,
  fault: Fault | undefined,
  broken: BrokenLink | undefined,
): { chunks: Chunk[]; repeats: Repeat[] } {
  const consequent = query.kind === 'entail' ? query.consequent.atoms : [];
  const chunks: Chunk[] = [];
  const repeats: Repeat[] = [];
  for (const list of [...query.antecedent.atoms, ...consequent].filter((atom) => atom.kind === 'list')) {
    for (const { start, sizes, repeat } of walkList(list, model)) {
      const rounds = repeat * BigInt(sizes.length) <= FEW ? Number(repeat) : 1;
      let next = start;
      for (const size of Array.from({ length: rounds }, () => sizes).flat()) {
        chunks.push({ list, start: next, size, read: readChunk(list, model, next, size) });
        next += size;
      }
      if (rounds < repeat) {
        repeats.push({
          start: next,
          end: start + (next - start) * repeat,
          count: (repeat - 1n) * BigInt(sizes.length),
        });
      }
    }
  }
  if (broken?.setter) chunks.push({ ...broken.setter, list: broken.list, read: broken.setter });
  if (fault?.kind === 'chunk') {
    const list = consequent[fault.atom] as List;
    const size = failingSize(fault, list, model);
    // A chunk with a wrong link is good in all else.
    if (broken && size)
      chunks.push({ list, start: fault.chunk, size, read: readChunk(list, model, fault.chunk, size) });
    else chunks.push({ list, start: fault.chunk, size, read: undefined, blamed: fault.address });
  }
  return { chunks, repeats };
}

/** Of a chunk that fits no case, the header cells that all cases have. */
function headerCells({ list, start, size, read }: Chunk): bigint[] {
  const { cases } = list.layout;
  const isCommon = (offset: number): boolean => offset >= 0 && cases.every(({ offsets }) => offsets.includes(offset));
  const offsets = read?.kind.offsets ?? cases[0]?.offsets.filter(isCommon) ?? [];
  return offsets.map((offset) => cellAddress(start, size ?? 0n, offset));
}

function paddingIn({ list, start, read }: Chunk): Addresses[] {
  return [...(read ? paddingOf(list, read.kind) : [])].map(([offset, length]) => {
    const first = cellAddress(start, read!.size, offset) + 1n;
    return { start: first, end: first + length };
  });
}

/** Two lists that pass the same chunk share its arrows. */
function arrowsOf(chunks: readonly Chunk[], model: Model, broken: BrokenLink | undefined): Arrow[] {
  const arrows = new Map<string, Arrow>();
  const add = (arrow: Arrow): unknown => arrows.set(`${arrow.kind} ${arrow.cell} ${arrow.target}`, arrow);
  for (const chunk of chunks) {
    const { list, start, size, read, blamed } = chunk;
    if (size === undefined || size <= 0n) continue;
    const readings = (read ? [read.kind] : list.layout.cases).map(({ reading }) => start + BigInt(reading.offset));
    const cell = readings.find((address) => address === blamed) ?? readings[0] ?? start;
    add({ kind: 'next', cell, target: start + size, failing: blamed !== undefined });
    linkArrows(chunk, model).forEach(add);
  }
  if (
    broken?.cell !== undefined &&
    broken.target !== undefined &&
    broken.target >= 0n &&
    broken.number.role !== 'total'
  )
    add({ kind: broken.number.role, cell: broken.cell, target: broken.target, failing: true });
  return [...arrows.values()];
}

/** A link that leads the wrong way or out of the heap stands for none, as a null pointer does. */
function linkArrows({ list, start, read }: Chunk, model: Model): Arrow[] {
  return (read?.links ?? []).flatMap(({ number, cell, value }): Arrow[] => {
    const kind = list.layout.numbers[number]!.role === 'back link' ? 'back link' : 'free link';
    const target = meaningOfLink(list, number, model)?.targetOf(value, start);
    if (target === undefined || readCell(model.heap, target) === undefined) return [];
    return (kind === 'back link' ? target < start : target > start) ? [{ kind, cell, target, failing: false }] : [];
  });
}

function cellByCell({ start, end }: Addresses): Addresses[] {
  if (end - start > FEW) return [{ start, end }];
  return Array.from({ length: Number(end - start) }, (_, offset) => cellRange(start + BigInt(offset)));
}

function contentsOf(range: Addresses, repeats: readonly Repeat[], query: Query, model: Model): string {
  const size = range.end - range.start;
  if (size === 1n) return numberIn(query, readCell(model.heap, range.start)!);
  const repeat = repeats.find(({ start, end }) => start === range.start && end === range.end);
  if (repeat) return counted(repeat.count, 'more chunk');
  return `${numberIn(query, size)} ${nonZeroCells(model.heap, range, 1).length === 0 ? 'zeros' : 'cells'}`;
}
