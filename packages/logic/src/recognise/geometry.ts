// Places a chunk's atoms: where the chunk starts, at which offsets its cells lie, and that together they leave no gap.

import { and, not, type Constraint } from '../constraint.js';
import type { Block, PointsTo } from '../declaration.js';
import { parameterVariable } from '../definition.js';
import { allDisjoint, atMost, below, isOrdered, liesWithin, tile } from '../formulas.js';
import { ascending, maximum } from '../integers.js';
import { LIMITS } from '../limits.js';
import { linearPart } from '../literal.js';
import { System } from '../presburger/system.js';
import { spanOf, startOf } from '../query.js';
import { Rejection } from '../rejection.js';
import {
  coefficientOf,
  evaluate,
  isConstant,
  isLinear,
  minus,
  sameTerm,
  substitute,
  termVariables,
  variable,
  type Term,
  type Values,
} from '../term.js';
import { constraintOf, type RecursiveRule } from './rules.js';

export interface Geometry {
  /** Where the chunk starts and ends, in the rule's variables. */
  readonly start: Term;
  readonly end: Term;
  /** By offset: from 0 up in the header, and from -1 down in the footer. */
  readonly cells: ReadonlyMap<number, PointsTo>;
  /** What the atoms ask beyond the rule's constraint: that blocks are ordered, and nothing overlaps. */
  readonly fit: Constraint;
}

/** Spells a term so that equal addresses look alike. */
export type Solve = (term: Term) => Term;

const SHAPE =
  'A chunk has its cells at fixed offsets from its start or from its end, blocks between them, and ends where the recursive call starts.';

const APART =
  "A list in address order can stand in for a free list or a bin if the chunks between its members are chunks too: hand the next free chunk's address from chunk to chunk. The order within a bin, and gaps that nothing owns, cannot be said.";

/** The address of the chunk's lowest cell, as a term in the cursor and the `fixed` variables. */
export function findStart(
  { chunk, call }: RecursiveRule,
  cursor: number,
  isFixed: (name: string) => boolean,
  solve: Solve,
): Term {
  const name = parameterVariable(cursor);
  const candidates = chunk
    .map((atom) => solve(startOf(atom)))
    .filter((address) => isLinear(address) && coefficientOf(address, name) > 0n)
    .filter((address) => [...termVariables(address)].every((other) => other === name || isFixed(other)))
    .sort((a, b) => a.summands.length - b.summands.length);
  const alike = candidates.filter((address) => sameTerm(linearPart(address), linearPart(candidates[0]!)));
  const [lowest] = alike.sort((a, b) => ascending(a.constant, b.constant));
  if (!lowest) throw noRecursionFromEnd({ call });
  return lowest;
}

export function noRecursionFromEnd({ call }: Pick<RecursiveRule, 'call'>): Rejection {
  const message =
    'The recursive call must start where the chunk ends. A heap list owns a chunk from its start `x` up to some `z`, and calls itself from `z`.';
  return new Rejection('list-recursion', message, call.origin);
}

export function findGeometry(rule: RecursiveRule, cursor: number, start: Term, solve: Solve): Geometry {
  const next = rule.call.arguments[cursor]!;
  const end = substitute(start, (name) => (name === parameterVariable(cursor) ? next : undefined));
  const spans = rule.chunk.map(spanOf);
  const ordered = spans.map(isOrdered);
  const values = rule.chunk.flatMap((atom) => (atom.kind === 'points-to' ? [atom.value] : []));
  if (values.length > LIMITS.chunkCells) {
    throw new Rejection(
      'too-large',
      `A chunk may have at most ${LIMITS.chunkCells} header and footer cells.`,
      rule.origin,
    );
  }
  const naturals = [...rule.existentials.map(variable), ...values, start].map((term) => atMost(0, term));
  const system = System.of([constraintOf(rule), ...naturals, ...ordered]);
  if (system.solution() && system.implies(below(end, start))) throw noRecursionFromEnd(rule);
  const apart = allDisjoint(spans).filter((constraint) => !system.implies(constraint));
  const misfits = system.with([...apart, not(tile(spans, { start, end }))]);
  // A case with a gap explains more than one in which an atom lies outside.
  const misfit =
    misfits.solution() &&
    (misfits.with(spans.map((span) => liesWithin(span, { start, end }))).solution() ?? misfits.solution());
  if (misfit) rejectIfLinked(rule, solve(next), solve(end), solve);
  const cells = placeCells(rule, start, solve(end), solve);
  if (misfit) throw explainMisfit(rule, evaluate(start, misfit), evaluate(end, misfit), misfit);
  return { start, end, cells, fit: and([...ordered, ...apart]) };
}

function placeCells({ chunk }: RecursiveRule, start: Term, end: Term, solve: Solve): Map<number, PointsTo> {
  const offset = (address: Term, from: Term): bigint | undefined => {
    const difference = minus(solve(address), from);
    return isConstant(difference) ? difference.constant : undefined;
  };
  // In a chunk of one size every cell has both offsets. Those past the longest block count as its footer.
  const lengthOf = (block: Block): bigint => offset(block.end, solve(block.start)) ?? 0n;
  const [body] = chunk.filter((atom) => atom.kind === 'block').sort((a, b) => ascending(lengthOf(b), lengthOf(a)));
  const bodyStart = body && offset(body.start, start);

  const cells = new Map<number, PointsTo>();
  for (const atom of chunk.filter((each) => each.kind === 'points-to')) {
    const [fromStart, fromEnd] = [offset(atom.address, start), offset(atom.address, end)];
    const inFooter = fromEnd !== undefined && fromEnd < 0n;
    const inHeader = fromStart !== undefined && !(inFooter && bodyStart !== undefined && bodyStart < fromStart);
    const place = inHeader ? fromStart : inFooter ? fromEnd : undefined;
    if (place === undefined || maximum(place, -place) > LIMITS.leastSize)
      throw new Rejection(
        'list-cell',
        `This cell is neither in the chunk's header nor in its footer. ${SHAPE}`,
        atom.origin,
      );
    if (cells.has(Number(place)))
      throw new Rejection('list-cell', `The chunk owns this cell twice. ${SHAPE}`, atom.origin);
    cells.set(Number(place), atom);
  }
  return cells;
}

function rejectIfLinked({ chunk }: RecursiveRule, next: Term, end: Term, solve: Solve): void {
  const reachesEnd = chunk.some((atom) => isConstant(minus(solve(spanOf(atom).end), end)));
  const link = chunk.find(
    (atom) =>
      atom.kind === 'points-to' &&
      [...termVariables(solve(atom.value))].some((name) => termVariables(next).has(name)) &&
      isConstant(minus(solve(atom.value), next)),
  );
  if (!link || reachesEnd) return;
  const message = `This is a linked list: the next node is wherever this cell points, and a heap list's chunks lie end to end. ${APART}`;
  throw new Rejection('list-linked', message, link.origin);
}

/** `values` are a case in which the atoms do not own exactly the cells from `start` up to `end`. */
function explainMisfit({ chunk, origin }: RecursiveRule, start: bigint, end: bigint, values: Values): Rejection {
  const ranges = chunk
    .map((atom) => ({ atom, low: evaluate(spanOf(atom).start, values), high: evaluate(spanOf(atom).end, values) }))
    .filter(({ low, high }) => low < high)
    .sort((a, b) => ascending(a.low, b.low));
  let reached = start;
  for (const { atom, low, high } of ranges) {
    if (low > reached) {
      const message = `The chunk has a gap: nothing owns the cell at offset ${reached - start} from its start. ${SHAPE}`;
      return new Rejection('list-gap', message, atom.origin);
    }
    if (low < reached || high > end)
      return new Rejection(
        'list-gap',
        `This atom may lie outside the chunk, and so leave a gap or overlap the next. ${SHAPE}`,
        atom.origin,
      );
    reached = high;
  }
  const message = `There may be a gap between this atom and the next chunk, and a heap list's chunks lie end to end. ${APART}`;
  return new Rejection('list-gap', message, ranges.at(-1)?.atom.origin ?? origin);
}
