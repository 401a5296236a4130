// What a drawing shows. A position is an address of the model, or without a model the rank of a class of the preorder.

import {
  addressTerms,
  ascending,
  endOf,
  evaluate,
  orderOf,
  printAtom,
  printTerm,
  rankIn,
  startOf,
  type Fault,
  type Part,
  type Query,
  type Term,
} from '#logic';
import type { Blame } from '../describe/blame.js';
import type { Shown } from '../describe/description.js';
import { printPart } from '../describe/finding.js';
import { namedCells, sliceWithin, type Range } from '../describe/memory.js';
import { heapPictureOf, type HeapPicture } from './heap-picture.js';

export interface Picture {
  readonly query: Query;
  /** The address terms at each position, lowest first. */
  readonly ticks: readonly Tick[];
  readonly boxes: readonly Box[];
  /** The empty atoms that have no box. */
  readonly hidden: readonly Part[];
  readonly heap: HeapPicture | undefined;
  /** The consequent's constraint that is false, if that is the fault. */
  readonly falsehood: string | undefined;
  /** The positions that the reason speaks of, lowest first. An excerpt shows all of them. */
  readonly focus: readonly bigint[];
}

export interface Tick {
  readonly position: bigint;
  readonly terms: readonly string[];
}

/** An empty atom has a box only if it is at fault, or its side has nothing else to show. */
export interface Box extends Range {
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
export function pictureOf(query: Query, shown: Shown, blame: Blame | undefined): Picture | undefined {
  if (!('model' in shown || 'order' in shown)) return undefined;
  const order = 'model' in shown ? orderOf(addressTerms(query), shown.model.stack) : shown.order;
  const rank = rankIn(order);
  const positionOf = (term: Term): bigint =>
    'model' in shown ? evaluate(term, shown.model.stack) : BigInt(rank(term));
  const ticks = order.map((equal) => ({ position: positionOf(equal[0]!), terms: equal.map(printTerm) }));
  const fault = shown.verdict === 'invalid' ? shown.fault : undefined;
  const all = boxesOf(query, positionOf, (part) => roleOf(part, blame, fault));
  const boxes = (['antecedent', 'consequent'] as const).flatMap((side) =>
    worthDrawing(all.filter(({ part }) => part.side === side)),
  );
  const positions = ticks.map(({ position }) => position);
  const heap = 'model' in shown ? heapPictureOf(query, shown.model, fault, positions) : undefined;
  if (ticks.length === 0 && !heap?.pieces.length) return undefined;
  const drawn = new Set(boxes);
  const hidden = all.filter((box) => !drawn.has(box)).map(({ part }) => part);
  const falsehood = blame?.part && fault?.kind === 'constraint' ? printPart(query, blame.part) : undefined;
  return { query, ticks, boxes, hidden, heap, falsehood, focus: fault ? focusOf(fault, boxes) : [] };
}

export function isEmpty({ start, end }: Range): boolean {
  return start === end;
}

const MOST_EMPTY = 2;

function worthDrawing(side: readonly Box[]): Box[] {
  const telling = side.filter((box) => !isEmpty(box) || box.role === 'blamed');
  return telling.length > 0 ? telling : side.slice(0, MOST_EMPTY);
}

function focusOf(fault: Fault, boxes: readonly Box[]): bigint[] {
  const cells = namedCells(fault);
  if (cells.length > 0) return cells;
  const blamed = boxes.find(({ role }) => role === 'blamed');
  if (blamed) return fault.kind === 'ending' ? [blamed.end] : [blamed.start, blamed.end];
  const starts = boxes.filter(({ role }) => role === 'involved').map(({ start }) => start);
  return starts.slice(0, 2).sort(ascending);
}

function boxesOf(query: Query, positionOf: (term: Term) => bigint, roleAt: (part: Part) => Box['role']): Box[] {
  const consequent = query.kind === 'entail' ? query.consequent.atoms : [];
  const cuts = [...new Set(consequent.flatMap((atom) => [positionOf(startOf(atom)), positionOf(endOf(atom))]))];
  cuts.sort(ascending);
  const sides = [['antecedent', query.antecedent.atoms] as const, ['consequent', consequent] as const];
  return sides.flatMap(([side, atoms]) =>
    atoms.map((atom, index): Box => {
      const [from, to] = [positionOf(startOf(atom)), positionOf(endOf(atom))];
      const [start, end] = from <= to ? [from, to] : [to, from];
      const part: Part = { side, kind: 'atom', index };
      return {
        start,
        end,
        part,
        text: printAtom(atom),
        isList: atom.kind === 'list',
        reversed: to < from,
        role: roleAt(part),
        splits:
          side === 'antecedent'
            ? sliceWithin(
                cuts,
                (cut) => cut > start,
                (cut) => cut >= end,
              )
            : [],
      };
    }),
  );
}

function roleOf({ side, kind, index }: Part, blame: Blame | undefined, fault: Fault | undefined): Box['role'] {
  const isThis = (other: Part | undefined): boolean =>
    other?.side === side && other.kind === kind && other.index === index;
  const isRival = side === 'consequent' && fault?.kind === 'overlap' && fault.other === index;
  if (isRival || isThis(blame?.part)) return 'blamed';
  return blame?.involved.some(({ part }) => isThis(part)) ? 'involved' : 'plain';
}
