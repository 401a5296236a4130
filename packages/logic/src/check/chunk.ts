// Reads one chunk from a concrete heap.

import type { Defect } from '../fault.js';
import { cellOffsets, cellVariable, SIZE, START, type ChunkCase, type Chunks } from '../layout/layout.js';
import { leastSolution } from '../linear/interval.js';
import { literalHolds } from '../linear/literal.js';
import { readCell, type Model } from '../model.js';
import { evaluate, overlay, type Values } from '../term.js';

/** A good chunk. `values` gives the variables of its case. */
export interface Chunk {
  readonly start: bigint;
  readonly size: bigint;
  readonly case: ChunkCase;
  readonly values: Values;
}

export interface Flaw {
  readonly address: bigint;
  readonly defect: Defect;
}

/** Where a chunk must lie, and the state before it: an index of `states`, and the values that it stands for. */
export interface Place {
  readonly start: bigint;
  readonly limit: bigint;
  readonly state: number;
  readonly stateValues: readonly bigint[];
}

export function readChunk(chunks: Chunks, place: Place, model: Model): Chunk | Flaw {
  const { start, limit } = place;
  const sizeAddress = start + BigInt(chunks.sizeCell);
  if (sizeAddress >= limit) return { address: start, defect: { kind: 'overrun', size: undefined } };
  let nearest: Miss = { closeness: -1, address: sizeAddress, defect: { kind: 'arguments' } };
  for (const kind of chunks.cases) {
    const reading = readAs(kind, chunks, place, model);
    if ('case' in reading) return reading;
    if (reading.closeness > nearest.closeness) nearest = reading;
  }
  return { address: nearest.address, defect: nearest.defect };
}

export function cellAddress(start: bigint, size: bigint, offset: number): bigint {
  return start + BigInt(offset) + (offset < 0 ? size : 0n);
}

/** Of several cases that a chunk misses, the one that it comes closest to is the best explanation. */
interface Miss extends Flaw {
  readonly closeness: number;
}

function readAs(
  kind: ChunkCase,
  chunks: Chunks,
  { start, limit, state, stateValues }: Place,
  model: Model,
): Chunk | Miss {
  const address = start + BigInt(chunks.sizeCell);
  const actual = readCell(model.heap, address) ?? 0n;
  const local = new Map([
    [START, start],
    [cellVariable(chunks.sizeCell), actual],
  ]);
  const values = overlay(local, model.stack);
  const inState = Number(kind.from === state);
  const miss = (stage: number, defect: Defect, at = address): Miss => ({
    closeness: 2 * stage + inState,
    address: at,
    defect,
  });

  const scaled = evaluate(kind.reading.value, values);
  if (scaled % kind.reading.scale !== 0n) return miss(0, { kind: 'cell', role: 'header', actual, expected: undefined });
  const size = scaled / kind.reading.scale;
  const { least, step } = kind;
  const aligned = (size - least) % step === 0n;
  if (size < least) return miss(aligned ? 2 : 1, { kind: 'small', size, least });
  if (!aligned) return miss(1, { kind: 'misaligned', size, least, step });
  const exceeded = kind.most.find((bound) => size > evaluate(bound, values));
  if (start + size > limit)
    return miss(3, exceeded ? { kind: 'large', size, bound: exceeded } : { kind: 'overrun', size });

  local.set(SIZE, size);
  for (const offset of cellOffsets(chunks))
    local.set(cellVariable(offset), readCell(model.heap, cellAddress(start, size, offset)) ?? 0n);
  if (kind.literals.every((literal) => literalHolds(literal, values))) {
    return inState
      ? { start, size, case: kind, values }
      : miss(7 + kind.fillers.length, { kind: 'state', states: stateValues });
  }
  for (const [index, { offset, literals }] of kind.fillers.entries()) {
    const name = cellVariable(offset);
    const fitting = leastSolution(literals, name, values);
    if (fitting === undefined || literals.every((literal) => literalHolds(literal, values))) continue;
    const determined =
      literals.some((literal) => literal.kind === 'zero') &&
      chunks.cases.every((other) => expects(other, offset, fitting, values));
    const defect: Defect = {
      kind: 'cell',
      role: offset < 0 ? 'footer' : 'header',
      actual: local.get(name)!,
      expected: determined ? fitting : undefined,
    };
    return miss(4 + index, defect, cellAddress(start, size, offset));
  }
  return miss(5 + kind.fillers.length, exceeded ? { kind: 'large', size, bound: exceeded } : { kind: 'arguments' });
}

/** Whether a case that reads the same size would want this value in the cell too. */
function expects(kind: ChunkCase, offset: number, wanted: bigint, values: Values): boolean {
  if (evaluate(kind.reading.value, values) !== kind.reading.scale * values.get(SIZE)!) return true;
  const { literals } = kind.fillers.find((filler) => filler.offset === offset)!;
  return leastSolution(literals, cellVariable(offset), values) === wanted;
}
