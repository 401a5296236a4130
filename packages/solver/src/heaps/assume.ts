// Turns the atoms of a formula into pieces of a heap.

import {
  atMost,
  equal,
  extentOf,
  mayBeEmpty,
  not,
  or,
  ZERO,
  type Atom,
  type Constraint,
  type List,
  type Span,
} from '#logic';
import { Undecided } from '../basics/deadline.js';
import type { Fresh } from '../basics/fresh.js';
import { spellOut } from './chunk.js';
import type { Heap } from './heap.js';
import { block, cell, handedIn, handedParameters, saidOf, type Handed, type Piece, type Segment } from './piece.js';

/** A list that may start below its layout's least state has at most so many chunks spelt out to get above it. */
const MOST_LOW_CHUNKS = 8;

/** Heaps that together have the models of the heap with these atoms added. They are also disjoint from the `others`. */
export function assumeAtoms(heap: Heap, atoms: readonly Atom[], others: readonly Span[] = []): Heap[] {
  const low = atoms.find((atom): atom is List => mayStartLow(atom, heap));
  if (low)
    return spellOutLowStart(heap, low, 0).flatMap((one) =>
      assumeAtoms(one.heap, [...one.atoms, ...atoms.filter((atom) => atom !== low)], others),
    );
  const endings: Constraint[] = [];
  const pieces = atoms.map((atom): Piece => {
    if (atom.kind === 'points-to') return cell(atom.address, atom.value);
    if (atom.kind === 'block') return block(atom.start, atom.end, mayBeEmpty(atom));
    const segment = segmentOf(atom, heap.fresh);
    const [track] = segment.tracks;
    endings.push(saidOf(atom.layout.ending, { ...track, before: track.after }, segment));
    return segment;
  });
  return [heap.assuming(...endings).adding(pieces, others)];
}

export function freshHanded({ layout }: List, fresh: Fresh): Handed {
  return handedParameters(layout).map((index) => (index < 0 ? ZERO : fresh.integer(layout.parameters[index]!.name)));
}

function segmentOf(list: List, fresh: Fresh): Segment {
  const track = { list, before: handedIn(list.layout, list.arguments), after: freshHanded(list, fresh) };
  return {
    kind: 'segment',
    start: list.start,
    end: list.end,
    mayBeEmpty: true,
    tracks: [track],
    absent: [],
    hunches: 0,
  };
}

function isHighEnough({ layout, arguments: values }: List): Constraint {
  return atMost(layout.leastState!, handedIn(layout, values)[0]!);
}

/** A layout with a `leastState` leaves out the lists that start below it, and so would lose their models. */
function mayStartLow(atom: Atom, heap: Heap): boolean {
  if (atom.kind !== 'list' || atom.layout.leastState === undefined) return false;
  return !heap.knowledge.implies(or([isHighEnough(atom), equal(atom.start, atom.end)]));
}

/** The list starts high enough or is empty, or else it is a first chunk by one of its rules and a rest. */
function spellOutLowStart(heap: Heap, list: List, depth: number): { heap: Heap; atoms: Atom[] }[] {
  if (!mayStartLow(list, heap)) return [{ heap, atoms: [list] }];
  if (depth === MOST_LOW_CHUNKS) {
    const reason = `${list.layout.name} may go through endlessly many states below ${list.layout.leastState}; bound the state below in its rule`;
    throw new Undecided('incomplete', reason);
  }
  const isCovered = or([isHighEnough(list), equal(list.start, list.end)]);
  const { origin } = list;
  const low = spellOut(list, list.arguments, heap.fresh).flatMap(({ constraint, pieces, next }) => {
    const atoms = pieces.map((piece): Atom =>
      piece.kind === 'cell'
        ? { kind: 'points-to', address: piece.address, value: piece.value, origin }
        : { kind: 'block', start: piece.start, end: piece.end, ...(piece.mayBeEmpty && { span: 'span' }), origin },
    );
    const rest = { ...list, ...extentOf(list.definition, next), arguments: next };
    const within = heap.assuming(not(isCovered), constraint, atMost(rest.start, rest.end));
    return within.isPossible
      ? spellOutLowStart(within, rest, depth + 1).map((one) => ({ ...one, atoms: [...atoms, ...one.atoms] }))
      : [];
  });
  return [{ heap: heap.assuming(isCovered), atoms: [list] }, ...low];
}
