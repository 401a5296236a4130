// The memory after a step of a run, with the cells that the step touches and the variables that point into it.

import { ascending, extentsOf, type Addresses, type Failure } from '#logic';
import { cellRange, failingRange, nonZeroCells, overlaps, ownersOf } from '../describe/memory.js';
import type { RunDescription } from '../describe/run.js';
import { heapPictureOf, type Piece } from './heap-picture.js';
import type { Picture } from './picture.js';

/** More cells than these are drawn one by one only where the run touches them. */
const MOST_FILLED = 24;

/** There is nothing to draw of a run with no cells. Without `index`, it shows the state in which the run starts. */
export function stepPicture(
  { breakdown }: Failure,
  { start, lines, pointers: names }: RunDescription,
  index?: number,
): Picture | undefined {
  const line = index === undefined ? undefined : lines[index];
  const { query } = start;
  const { stack, heap } = line?.state ?? start.model;
  const extents = extentsOf(heap);
  const fault =
    breakdown.obligation === 'access'
      ? cellRange(breakdown.address)
      : 'invalid' in breakdown
        ? failingRange(breakdown.invalid.fault)
        : undefined;
  if (extents.length === 0 && !fault) return undefined;
  const failing = line === lines.at(-1) ? fault : undefined;

  const pointers = new Map<bigint, string[]>();
  for (const [name, value] of stack) {
    const isShown =
      names.has(name) &&
      (line || query.variables.includes(name)) &&
      extents.some((one) => one.start <= value && value <= one.end);
    if (isShown) pointers.set(value, [...(pointers.get(value) ?? []), name]);
  }
  const ticks = [...pointers].sort(([a], [b]) => ascending(a, b)).map(([position, terms]) => ({ position, terms }));

  // Every cell that the run ever touches has its own column, so that the drawing keeps still from step to step.
  const filled = extents.flatMap((extent) => nonZeroCells(heap, extent, MOST_FILLED + 1).map(({ address }) => address));
  const cells = new Set(lines.flatMap(({ step }) => [...step.reads, ...step.writes.keys()]));
  const ranges: Addresses[] = [
    ...extents,
    ...ownersOf(query.antecedent, start.model),
    ...[...cells, ...(filled.length <= MOST_FILLED ? filled : [])].map(cellRange),
    ...(fault ? [fault] : []),
  ];
  const cuts = [...pointers.keys(), ...ranges.flatMap((range) => [range.start, range.end])];
  // The lists of the starting state are followed through the present memory, as far as they are still lists.
  const drawn = heapPictureOf(query, { stack: start.model.stack, heap }, undefined, cuts);
  const touchOf = (piece: Piece): Piece['touch'] =>
    line?.step.writes.has(piece.start) ? 'written' : line?.read.has(piece.start) ? 'read' : undefined;
  const pieces = drawn.pieces.map((piece) => ({
    ...piece,
    touch: touchOf(piece),
    failing: failing !== undefined && overlaps(piece, failing),
  }));
  return {
    query,
    rows: [],
    ticks,
    boxes: [],
    hidden: [],
    unplaced: [],
    heap: { ...drawn, pieces },
    falsehood: undefined,
    focus: pieces.filter((piece) => piece.touch ?? piece.failing).map((piece) => piece.start),
    isOfRun: true,
  };
}
