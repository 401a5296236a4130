// The cells of a model that are worth drawing, and the arrows from each chunk's header to the next chunk.

import {
  ascending,
  cellAddress,
  cellOffsets,
  endOfRun,
  readCell,
  walkList,
  type Fault,
  type List,
  type Model,
  type Query,
} from '#logic';
import {
  cellRange,
  failingRange,
  failingSize,
  nonZeroCells,
  overlaps,
  ownersOf,
  type Range,
} from '../describe/memory.js';
import { numberIn } from '../describe/names.js';
import { counted } from '../basics/words.js';

export interface HeapPicture {
  /** Adjacent, lowest first. */
  readonly pieces: readonly Piece[];
  readonly arrows: readonly Arrow[];
}

/** One cell, or many that are drawn as one. */
export interface Piece extends Range {
  /** `header`: a header or footer cell of a chunk. `absent`: the heap lacks it. */
  readonly kind: 'header' | 'plain' | 'absent';
  readonly text: string;
  readonly failing: boolean;
}

export interface Arrow {
  /** The cell that determines the size. */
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
  const { chunks, repeats } = chunksOf(query, model, fault);
  const headers = new Set(chunks.flatMap(headerCells));
  const failing = fault && failingRange(fault);
  const arrows = arrowsOf(chunks);
  const owners: readonly Range[] = query.antecedent.spatial
    ? ownersOf(query.antecedent, model).filter(({ atom }) => atom.kind === 'block')
    : model.heap.map((run) => ({ start: run.start, end: endOfRun(run) }));
  const filled = owners.flatMap((owner) => nonZeroCells(model.heap, owner, FEW).map(({ address }) => address));
  const ranges = [...[...headers, ...filled].map(cellRange), ...owners, ...repeats, ...(failing ? [failing] : [])];
  const cuts = [
    ...positions,
    ...ranges.flatMap(({ start, end }) => [start, end]),
    ...arrows.map(({ target }) => target),
  ];

  const pieces = rangesBetween(cuts, model).map((range): Piece => {
    const isFailing = failing !== undefined && overlaps(range, failing);
    if (readCell(model.heap, range.start) === undefined)
      return { ...range, kind: 'absent', text: '', failing: isFailing };
    const kind = headers.has(range.start) ? 'header' : 'plain';
    return { ...range, kind, text: contentsOf(range, repeats, query, model), failing: isFailing };
  });
  return { pieces, arrows };
}

/** So many cells or chunks are drawn one by one. */
const FEW = 3;

interface Chunk {
  readonly list: List;
  readonly start: bigint;
  readonly size: bigint | undefined;
  readonly failing: boolean;
}

/** Chunks that only repeat the ones before them. */
interface Repeat extends Range {
  readonly count: bigint;
}

/** The good chunks that the lists of both sides pass, and last the one at fault. */
function chunksOf(query: Query, model: Model, fault: Fault | undefined): { chunks: Chunk[]; repeats: Repeat[] } {
  const consequent = query.kind === 'entail' ? query.consequent.atoms : [];
  const chunks: Chunk[] = [];
  const repeats: Repeat[] = [];
  for (const list of [...query.antecedent.atoms, ...consequent].filter((atom) => atom.kind === 'list')) {
    for (const { start, sizes, repeat } of walkList(list, model).stretches) {
      const rounds = repeat * BigInt(sizes.length) <= FEW ? Number(repeat) : 1;
      let next = start;
      for (const size of Array.from({ length: rounds }, () => sizes).flat()) {
        chunks.push({ list, start: next, size, failing: false });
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
  if (fault?.kind === 'chunk') {
    const list = consequent[fault.atom] as List;
    chunks.push({ list, start: fault.chunk, size: failingSize(fault, list, model), failing: true });
  }
  return { chunks, repeats };
}

function headerCells({ list, start, size, failing }: Chunk): bigint[] {
  const offsets = cellOffsets(list.layout).filter((offset) => offset >= 0 || !failing);
  return offsets.map((offset) => cellAddress(start, size ?? 0n, offset));
}

/** Two lists that pass the same chunk share its arrow. */
function arrowsOf(chunks: readonly Chunk[]): Arrow[] {
  const arrows = new Map<string, Arrow>();
  for (const { list, start, size, failing } of chunks) {
    if (size === undefined || size <= 0n) continue;
    const [cell, target] = [start + BigInt(list.layout.sizeCell), start + size];
    arrows.set(`${cell} ${target}`, { cell, target, failing });
  }
  return [...arrows.values()];
}

function rangesBetween(cuts: readonly bigint[], model: Model): Range[] {
  const sorted = [...new Set(cuts)].sort(ascending);
  return sorted.slice(1).flatMap((end, index) => {
    const start = sorted[index]!;
    if (end - start > FEW || readCell(model.heap, start) === undefined) return [{ start, end }];
    return Array.from({ length: Number(end - start) }, (_, offset) => cellRange(start + BigInt(offset)));
  });
}

function contentsOf(range: Range, repeats: readonly Repeat[], query: Query, model: Model): string {
  const size = range.end - range.start;
  if (size === 1n) return numberIn(query, readCell(model.heap, range.start)!);
  const repeat = repeats.find(({ start, end }) => start === range.start && end === range.end);
  if (repeat) return counted(repeat.count, 'more chunk');
  return `${numberIn(query, size)} ${nonZeroCells(model.heap, range, 1).length === 0 ? 'zeros' : 'cells'}`;
}
