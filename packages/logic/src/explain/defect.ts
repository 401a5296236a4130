// Says what is wrong with the chunk at which the checker's walk halted, by the case of the layout that it misses least.

import type { Halt } from '../check/breach.js';
import { holds } from '../constraint.js';
import type { Defect, Fault } from '../fault.js';
import { ascending } from '../integers.js';
import { cellOffsets, cellVariable, SIZE, START, STATE, type ChunkCase, type Chunks } from '../layout.js';
import { leastSolution } from '../linear/interval.js';
import { instanceOf } from '../lists/instance.js';
import { literalHolds } from '../literal.js';
import { readCell, type Model } from '../model.js';
import type { List } from '../query.js';
import { evaluate, overlay, type Term, type Values } from '../term.js';

type ListFault = Omit<Fault & { kind: 'chunk' }, 'atom'> | Omit<Fault & { kind: 'ending' }, 'atom'>;

/** Where a chunk must lie, and the values that the state may have before it. */
interface Place {
  readonly start: bigint;
  readonly limit: bigint;
  readonly states: readonly bigint[];
}

export function explainHalt(list: List, { address: start, calls }: Halt, model: Model): ListFault {
  const chunks = instanceOf(list);
  const state = list.layout.parameters.findIndex(({ role }) => role === 'state');
  const states = state < 0 ? [] : calls.map((values) => (values[state] as Term).constant).sort(ascending);
  const limit = evaluate(list.end, model.stack);
  if (start >= limit) return { kind: 'ending', states };
  const sizeAddress = start + BigInt(chunks.sizeCell);
  if (sizeAddress >= limit)
    return { kind: 'chunk', chunk: start, address: start, defect: { kind: 'overrun', size: undefined } };
  let nearest: Miss = { closeness: -1, address: sizeAddress, defect: { kind: 'arguments' } };
  for (const kind of chunks.cases) {
    const miss = readAs(kind, chunks, { start, limit, states }, model);
    if (miss.closeness > nearest.closeness) nearest = miss;
  }
  return { kind: 'chunk', chunk: start, address: nearest.address, defect: nearest.defect };
}

export function cellAddress(start: bigint, size: bigint, offset: number): bigint {
  return start + BigInt(offset) + (offset < 0 ? size : 0n);
}

/** Of several cases that a chunk misses, the one that it comes closest to is the best explanation. */
interface Miss {
  readonly address: bigint;
  readonly defect: Defect;
  readonly closeness: number;
}

function readAs(kind: ChunkCase, chunks: Chunks, { start, limit, states }: Place, model: Model): Miss {
  const address = start + BigInt(chunks.sizeCell);
  const actual = readCell(model.heap, address) ?? 0n;
  const local = new Map([
    [START, start],
    [cellVariable(chunks.sizeCell), actual],
  ]);
  const values = overlay(local, model.stack);
  const inState = Number(
    states.length === 0 || states.some((value) => holds(chunks.states[kind.from]!.entry, new Map([[STATE, value]]))),
  );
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
    return miss(7 + kind.fillers.length, { kind: 'state', states });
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
