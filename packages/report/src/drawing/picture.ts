// What a drawing shows. A position is an address of the model, or without a model the rank of a class of the preorder.

import {
  addressTerms,
  ascending,
  endOf,
  evaluate,
  printAtom,
  printTerm,
  startOf,
  termKey,
  type Order,
  type Part,
  type Query,
  type Term,
} from '#logic';
import type { Blame } from '../describe/blame.js';
import type { Shown } from '../describe/description.js';
import { sliceWithin, type Range } from '../describe/memory.js';
import { heapPictureOf, type HeapPicture } from './heap-picture.js';

export interface Picture {
  /** The address terms at each position, lowest first. */
  readonly ticks: readonly Tick[];
  /** The atoms that are not empty. */
  readonly boxes: readonly Box[];
  readonly empty: readonly Part[];
  readonly heap: HeapPicture | undefined;
}

export interface Tick {
  readonly position: bigint;
  readonly terms: readonly string[];
}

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
  let positionOf: (term: Term) => bigint;
  if ('model' in shown) positionOf = (term) => evaluate(term, shown.model.stack);
  else if ('order' in shown) positionOf = rankIn(shown.order);
  else return undefined;

  const ticks = ticksOf(addressTerms(query), positionOf);
  const all = boxesOf(query, positionOf, blame);
  const boxes = all.filter(({ start, end }) => start < end);
  const positions = ticks.map(({ position }) => position);
  const fault = shown.verdict === 'invalid' ? shown.fault : undefined;
  const heap = 'model' in shown ? heapPictureOf(query, shown.model, fault, positions) : undefined;
  if (ticks.length === 0 && !heap?.pieces.length) return undefined;
  return { ticks, boxes, empty: all.filter(({ start, end }) => start === end).map(({ part }) => part), heap };
}

function rankIn(order: Order): (term: Term) => bigint {
  const ranks = new Map(order.flatMap((equal, rank) => equal.map((term) => [termKey(term), BigInt(rank)] as const)));
  return (term) => ranks.get(termKey(term))!;
}

function ticksOf(terms: readonly Term[], positionOf: (term: Term) => bigint): Tick[] {
  const classes = new Map<bigint, string[]>();
  for (const term of terms) {
    const position = positionOf(term);
    classes.set(position, [...(classes.get(position) ?? []), printTerm(term)]);
  }
  return [...classes]
    .map(([position, equal]) => ({ position, terms: equal }))
    .sort((one, other) => ascending(one.position, other.position));
}

function boxesOf(query: Query, positionOf: (term: Term) => bigint, blame: Blame | undefined): Box[] {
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
        role: roleOf(part, blame),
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

function roleOf({ side, kind, index }: Part, blame: Blame | undefined): Box['role'] {
  const isThis = (other: Part | undefined): boolean =>
    other?.side === side && other.kind === kind && other.index === index;
  if (isThis(blame?.part)) return 'blamed';
  return blame?.involved.some(({ part }) => isThis(part)) ? 'involved' : 'plain';
}
