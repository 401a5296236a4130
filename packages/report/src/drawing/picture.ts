// What a drawing shows. A position is an address of the model, or without a model the rank of a class of the preorder.

import {
  ascending,
  distinctTerms,
  endOf,
  evaluate,
  orderOf,
  printAtom,
  printTerm,
  rankIn,
  startOf,
  type Addresses,
  type AnyQuery,
  type Atom,
  type Fault,
  type Part,
  type Query,
  type Term,
} from '#logic';
import { alternativesOf, choiceOf, partIn, printPart, shownCase } from '../describe/alternatives.js';
import type { Blame } from '../describe/blame.js';
import type { Shown } from '../describe/description.js';
import { isPadding, namedCells, overlaps, rangesBetween, sliceWithin } from '../describe/memory.js';
import { heapPictureOf, type HeapPicture } from './heap-picture.js';

export interface Picture {
  /** The case that is drawn. */
  readonly query: Query;
  /** The consequent's alternatives that are drawn, each in a row: the nearest, or else the first few. */
  readonly rows: readonly ConsequentRow[];
  /** The address terms at each position, lowest first. */
  readonly ticks: readonly Tick[];
  readonly boxes: readonly Box[];
  /** The empty atoms that have no box. */
  readonly hidden: readonly Part[];
  /** The atoms that have no box as an existential places them, or as their alternative has no row. */
  readonly unplaced: readonly Part[];
  readonly heap: HeapPicture | undefined;
  /** The consequent's constraint that is false, if that is the fault. */
  readonly falsehood: string | undefined;
  /** The positions that the reason speaks of, lowest first. An excerpt shows all of them. */
  readonly focus: readonly bigint[];
  /** It shows the memory at a step of a run, which no formula describes. */
  readonly isOfRun?: boolean;
}

export interface ConsequentRow {
  readonly alternative: number | undefined;
  readonly caption: string;
  /** If it has the atom `true`: the antecedent's cells that are left to that. */
  readonly rest: readonly Addresses[] | undefined;
}

export interface Tick {
  readonly position: bigint;
  readonly terms: readonly string[];
}

/** An empty atom has a box only if it is at fault, or its side has nothing else to show. */
export interface Box extends Addresses {
  readonly part: Part;
  readonly text: string;
  readonly isList: boolean;
  /** Its end lies before its start. */
  readonly reversed: boolean;
  readonly role: 'blamed' | 'involved' | 'plain';
  /** Where an atom of the consequent starts or ends inside this one of the antecedent. */
  readonly splits: readonly bigint[];
}

/** There is nothing to draw of a verdict with neither a model nor an order, or of a query with no atoms and no cells. */
export function pictureOf(whole: AnyQuery, shown: Shown, blame: Blame | undefined): Picture | undefined {
  if (!('model' in shown || 'order' in shown)) return undefined;
  const choice = choiceOf(shown);
  const query = shownCase(whole, choice);
  const fault = shown.verdict === 'invalid' ? shown.fault : undefined;
  const consequents = alternativesOf(whole, 'consequent');
  const alternatives = 'model' in shown || consequents.length < 2 ? [choice.consequent] : [...consequents.keys()];
  const sides = [
    { side: 'antecedent', alternative: choice.antecedent } as const,
    ...(query.kind === 'entail'
      ? alternatives.map((alternative) => ({ side: 'consequent', alternative }) as const)
      : []),
  ].map((side) => fieldsOf(whole, side, (part) => roleOf(part, blame, fault)));

  // A model gives values to free existentials too, which no preorder orders.
  const order = 'model' in shown ? orderOf(endsOfFields(sides.flat()), shown.model.stack) : shown.order;
  const rank = rankIn(order);
  const positionOf = (term: Term): bigint =>
    'model' in shown ? evaluate(term, shown.model.stack) : BigInt(rank(term));
  const isPlaced = ({ from, to }: Field): boolean => rank(from) !== undefined && rank(to) !== undefined;
  const ticks = order.map((equal) => ({ position: positionOf(equal[0]!), terms: equal.map(printTerm) }));
  const placed = sides.slice(0, 1 + MOST_ROWS).map((fields) => fields.filter(isPlaced));
  const all = boxesOf(placed, positionOf);
  const boxes = all.flatMap(worthDrawing);
  const heap =
    'model' in shown
      ? heapPictureOf(
          query,
          shown.model,
          fault,
          ticks.map(({ position }) => position),
        )
      : undefined;
  if (ticks.length === 0 && !heap?.pieces.length) return undefined;

  const rows = all.slice(1).map((own, index): ConsequentRow => {
    const alternative = alternatives[index];
    const isWhole = own.length === sides[index + 1]!.length;
    return {
      alternative,
      caption: alternatives.length > 1 ? `consequent ${index + 1}` : 'consequent',
      rest: consequents[alternative ?? 0]!.hasRest ? (isWhole ? uncovered(all[0]!, own) : []) : undefined,
    };
  });
  const [drawn, hasPlace] = [new Set(boxes), new Set(placed.flat())];
  return {
    query,
    rows,
    ticks,
    boxes,
    hidden: all
      .flat()
      .filter((box) => !drawn.has(box))
      .map(({ part }) => part),
    unplaced: sides
      .flat()
      .filter((field) => !hasPlace.has(field))
      .map(({ part }) => part),
    heap,
    falsehood: blame?.part && fault?.kind === 'constraint' ? printPart(query, blame.part) : undefined,
    focus: fault ? focusOf(fault, boxes, heap) : [],
  };
}

export function isEmpty({ start, end }: Addresses): boolean {
  return start === end;
}

const MOST_EMPTY = 2;
const MOST_ROWS = 4;

function worthDrawing(side: readonly Box[]): Box[] {
  const telling = side.filter((box) => !isEmpty(box) || box.role === 'blamed');
  return telling.length > 0 ? telling : side.slice(0, MOST_EMPTY);
}

function focusOf(fault: Fault, boxes: readonly Box[], heap: HeapPicture | undefined): bigint[] {
  const broken = heap?.arrows.filter(({ kind, failing }) => failing && kind !== 'next') ?? [];
  const cells = [...new Set([...namedCells(fault), ...broken.map(({ cell }) => cell)])];
  if (cells.length > 0) return cells.sort(ascending);
  const blamed = boxes.find(({ role }) => role === 'blamed');
  if (blamed) return fault.kind === 'ending' ? [blamed.end] : [blamed.start, blamed.end];
  const starts = boxes.filter(({ role }) => role === 'involved').map(({ start }) => start);
  return starts.slice(0, 2).sort(ascending);
}

/** An atom, with the padding that follows it. */
interface Field extends Pick<Box, 'part' | 'role'> {
  readonly atom: Atom;
  readonly from: Term;
  readonly to: Term;
}

/** Padding that bears on the fault is an atom like any other. */
function fieldsOf(
  query: AnyQuery,
  { side, alternative }: Pick<Part, 'side' | 'alternative'>,
  roleAt: (part: Part) => Box['role'],
): Field[] {
  const fields: Field[] = [];
  for (const [index, atom] of alternativesOf(query, side)[alternative ?? 0]!.atoms.entries()) {
    const part = partIn({ [side]: alternative }, { side, kind: 'atom', index });
    const role = roleAt(part);
    if (isPadding(atom) && role !== 'blamed') fields.push({ ...fields.pop()!, to: endOf(atom) });
    else fields.push({ atom, part, role, from: startOf(atom), to: endOf(atom) });
  }
  return fields;
}

function endsOfFields(fields: readonly Field[]): Term[] {
  return distinctTerms(fields.flatMap(({ from, to }) => [from, to]));
}

/** The first of the `sides` is the antecedent. */
function boxesOf(sides: readonly (readonly Field[])[], positionOf: (term: Term) => bigint): Box[][] {
  const cuts = [...new Set(endsOfFields(sides.slice(1).flat()).map(positionOf))].sort(ascending);
  return sides.map((fields) =>
    fields.map(({ atom, part, role, ...ends }): Box => {
      const [from, to] = [positionOf(ends.from), positionOf(ends.to)];
      const [start, end] = from <= to ? [from, to] : [to, from];
      const splits = sliceWithin(
        cuts,
        (cut) => cut > start,
        (cut) => cut >= end,
      );
      const text = printAtom(atom);
      return {
        start,
        end,
        part,
        text,
        isList: atom.kind === 'list',
        reversed: to < from,
        role,
        splits: part.side === 'antecedent' ? splits : [],
      };
    }),
  );
}

/** The stretches of `ranges` that `cover` leaves, with adjacent ones joined. */
function uncovered(ranges: readonly Addresses[], cover: readonly Addresses[]): Addresses[] {
  const cuts = [...ranges, ...cover].flatMap(({ start, end }) => [start, end]);
  const left: Addresses[] = [];
  for (const piece of rangesBetween(cuts)) {
    if (!ranges.some((range) => overlaps(range, piece)) || cover.some((range) => overlaps(range, piece))) continue;
    left.push({ start: left.at(-1)?.end === piece.start ? left.pop()!.start : piece.start, end: piece.end });
  }
  return left;
}

function roleOf({ side, kind, index }: Part, blame: Blame | undefined, fault: Fault | undefined): Box['role'] {
  const isThis = (other: Part | undefined): boolean =>
    other?.side === side && other.kind === kind && other.index === index;
  const isRival = side === 'consequent' && fault?.kind === 'overlap' && fault.other === index;
  if (isRival || isThis(blame?.part)) return 'blamed';
  return blame?.involved.some(({ part }) => isThis(part)) ? 'involved' : 'plain';
}
