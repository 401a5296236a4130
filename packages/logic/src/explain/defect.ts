// Says what is wrong with the chunk at which the checker's walk halted, by the case of the layout that it misses least.

import type { Halt } from '../check/breach.js';
import { and, holds, substituteConstraint } from '../constraint.js';
import type { Defect, Fault } from '../fault.js';
import { equal } from '../formulas.js';
import { ascending } from '../integers.js';
import {
  cellVariable,
  namedOffsets,
  parameterWith,
  SIZE,
  START,
  STATE,
  type ChunkCase,
  type Chunks,
} from '../layout.js';
import { LIMITS } from '../limits.js';
import { asConstraint, variablesOfCube, type Cube } from '../linear/cube.js';
import { leastSolution } from '../linear/interval.js';
import { instanceOf } from '../lists/instance.js';
import { literalHolds, mentions, toConstraint, zero } from '../literal.js';
import { readCell, type Model } from '../model.js';
import { System } from '../presburger/system.js';
import { fewValuesOf } from '../presburger/values.js';
import type { List } from '../query.js';
import { constant, evaluate, overlay, variable, type Term, type Values } from '../term.js';

type ListFault = Omit<Fault & { kind: 'chunk' }, 'atom'> | Omit<Fault & { kind: 'ending' }, 'atom'>;

/** Where a chunk must lie, and the values that the state may have before it. */
interface Place {
  readonly start: bigint;
  readonly limit: bigint;
  readonly states: readonly bigint[];
  readonly numbers: readonly bigint[];
}

export function explainHalt(list: List, { address: start, calls }: Halt, model: Model): ListFault {
  const chunks = instanceOf(list);
  const state = parameterWith(list.layout, 'state');
  const states = state < 0 ? [] : [...new Set(calls.map((values) => (values[state] as Term).constant))].sort(ascending);
  const limit = evaluate(list.end, model.stack);
  const numbers = chunks.numbers.map(({ parameter }) => (calls[0]![parameter] as Term).constant);
  if (start >= limit) return { kind: 'ending', states, ...(numbers.length > 0 && { numbers }) };
  const sizeAddress = start + BigInt(chunks.sizeCell);
  if (sizeAddress >= limit)
    return { kind: 'chunk', chunk: start, address: start, defect: { kind: 'overrun', size: undefined } };
  let nearest: Miss = { closeness: -1, address: sizeAddress, defect: { kind: 'arguments' } };
  for (const kind of chunks.cases) {
    const miss = readAs(kind, chunks, { start, limit, states, numbers }, model);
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

/** How close a chunk is to a case whose size it has. Each cell that is right brings it closer. */
const FITS_BUT_FOR = { cell: 4, number: 6 + LIMITS.chunkCells, state: 7 + LIMITS.chunkCells };

function readAs(kind: ChunkCase, chunks: Chunks, { start, limit, states, numbers }: Place, model: Model): Miss {
  const address = start + BigInt(kind.reading.offset);
  const actual = readCell(model.heap, address) ?? 0n;
  const local = new Map([
    [START, start],
    [cellVariable(kind.reading.offset), actual],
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
  // Where flags share the cell, a header that lacks them says nothing of the size.
  const hasFlags = kind.reading.value.constant < 0n && step > 1n && !mentions(zero(kind.reading.value), START);
  if (hasFlags && (size < 0n || !aligned))
    return miss(1, { kind: 'cell', role: 'header', actual, expected: undefined });
  if (size < least) return miss(aligned ? 2 : 1, { kind: 'small', size, least });
  if (!aligned) return miss(1, { kind: 'misaligned', size, least, step });
  const exceeded = kind.most.find((bound) => size > evaluate(bound, values));
  if (start + size > limit)
    return miss(3, exceeded ? { kind: 'large', size, bound: exceeded } : { kind: 'overrun', size });

  local.set(SIZE, size);
  for (const offset of namedOffsets(chunks))
    local.set(cellVariable(offset), readCell(model.heap, cellAddress(start, size, offset)) ?? 0n);
  const misplaced = kind.place.find((literal) => !literalHolds(literal, values));
  if (misplaced) return miss(3, { kind: 'place', size, constraint: toConstraint(misplaced) }, start);

  // All is known now but the numbers.
  const leaving = (open?: string): System =>
    System.of([
      substituteConstraint(asConstraint(kind.literals), (name) =>
        name === open || values.get(name) === undefined ? undefined : constant(values.get(name)!),
      ),
    ]);
  const rest = leaving();
  const given = chunks.numbers.map(({ before }, index) => equal(variable(before), numbers[index]!));
  if (rest.allows(and(given))) return miss(FITS_BUT_FOR.state, { kind: 'state', states });
  for (const [number, { before }] of chunks.numbers.entries()) {
    const wanted = fewValuesOf(variable(before), rest.with(given.toSpliced(number, 1)), 1);
    if (wanted?.length === 0) continue;
    const stored = kind.fillers.find(({ literals }) => literals.some((literal) => mentions(literal, before)));
    const defect = { kind: 'number', number, given: numbers[number]!, wanted: wanted?.[0] } as const;
    return miss(FITS_BUT_FOR.number, defect, stored ? cellAddress(start, size, stored.offset) : start);
  }
  chunks.numbers.forEach(({ before }, index) => local.set(before, numbers[index]!));
  const known = kind.fillers.filter(({ literals }) => isKnown(literals, values));
  const right = known.filter(({ literals }) => literals.every((literal) => literalHolds(literal, values)));
  for (const { offset, literals } of known.filter((filler) => !right.includes(filler))) {
    const name = cellVariable(offset);
    const fitting = leastSolution(literals, name, values);
    if (fitting === undefined) continue;
    const determined =
      literals.some((literal) => literal.kind === 'zero') &&
      chunks.cases.every((other) => expects(other, offset, fitting, values));
    const defect: Defect = {
      kind: 'cell',
      role: offset < 0 ? 'footer' : 'header',
      actual: local.get(name)!,
      expected: determined ? fitting : undefined,
    };
    return miss(FITS_BUT_FOR.cell + right.length, defect, cellAddress(start, size, offset));
  }
  const stage = FITS_BUT_FOR.cell + 1 + kind.fillers.length;
  if (exceeded) return miss(stage, { kind: 'large', size, bound: exceeded });
  // What is asked of a cell that is handed on, such as a link, is not among the things known.
  const handed = kind.fillers.find(({ offset }) => leaving(cellVariable(offset)).solution())?.offset;
  if (handed === undefined) return miss(stage, { kind: 'arguments' });
  const [role, content] = [handed < 0 ? 'footer' : 'header', local.get(cellVariable(handed))!] as const;
  return miss(stage, { kind: 'cell', role, actual: content, expected: undefined }, cellAddress(start, size, handed));
}

/** Whether a case that reads the same size would want this value in the cell too. */
function expects(kind: ChunkCase, offset: number, wanted: bigint, values: Values): boolean {
  if (evaluate(kind.reading.value, values) !== kind.reading.scale * values.get(SIZE)!) return true;
  const literals = kind.fillers.find((filler) => filler.offset === offset)?.literals;
  return (
    literals !== undefined &&
    isKnown(literals, values) &&
    leastSolution(literals, cellVariable(offset), values) === wanted
  );
}

function isKnown(literals: Cube, values: Values): boolean {
  return variablesOfCube(literals).every((name) => values.get(name) !== undefined);
}
