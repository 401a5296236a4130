// Makes one heap of several whose pieces lie in the same places. Each term in which they differ becomes a variable, and a
// disjunction says what that is in the case of each heap. So it has all their models, and where `canJoin` holds no others.

import { and, equal, or, sameTerm, type Constraint, type Term } from '#logic';
import { Consequences } from './consequences.js';
import { Heap } from './heap.js';
import { block, cell, factsOfSegment, type Cell, type Piece, type Segment, type Track } from './piece.js';

/** Whether they differ only in the values of their cells, and were cut alike. */
export function canJoin(one: Heap, other: Heap): boolean {
  return (
    one.replacements === other.replacements &&
    one.pieces.length === other.pieces.length &&
    one.pieces.every((piece, index) => {
      const twin = other.pieces[index]!;
      return piece === twin || (piece.kind === 'cell' && twin.kind === 'cell' && piece.address === twin.address);
    })
  );
}

/** Each heap is possible, and comes with terms of its own. They come back as terms that have those values in the case of that heap. */
export function joinCases(cases: readonly { readonly heap: Heap; readonly terms: readonly Term[] }[]): {
  heap: Heap;
  terms: Term[];
} {
  const join = new Join(cases.map(({ heap }) => heap));
  const terms = cases[0]!.terms.map((_, index) => join.term(cases.map((one) => one.terms[index]!)));
  return { heap: join.heap(), terms };
}

class Join {
  private readonly first: Heap;
  /** For each heap, what the new variables are in its case. */
  private readonly equations: Constraint[][];
  private readonly consequences: Consequences;

  constructor(private readonly heaps: readonly Heap[]) {
    this.first = heaps[0]!;
    this.equations = heaps.map(() => []);
    this.consequences = new Consequences(
      heaps.map(({ knowledge }) => knowledge),
      this.first.fresh,
    );
  }

  /** Takes one term for each heap. */
  term(terms: readonly Term[]): Term {
    if (terms.every((term) => sameTerm(term, terms[0]!))) return terms[0]!;
    const joined = this.first.fresh.integer();
    terms.forEach((term, index) => this.equations[index]!.push(equal(joined, term)));
    this.consequences.addFor(joined, terms);
    return joined;
  }

  /** Call it after every `term`, as it adds their equations. */
  heap(): Heap {
    const { first, heaps, equations, consequences } = this;
    const pieces = first.pieces.map((_, index) => this.piece(heaps.map((heap) => heap.pieces[index]!)));
    const cases = heaps.map((heap, index) =>
      and([...consequences.selecting(index), ...heap.knowledge.since(consequences.common), ...equations[index]!]),
    );
    const knowledge = consequences.knowledgeWith(or(cases));

    const differs = first.stated.findIndex((constraint, index) =>
      heaps.some(({ stated }) => stated[index] !== constraint),
    );
    const shared = differs < 0 ? first.stated.length : differs;
    const either = or(heaps.map(({ stated }, index) => and([...stated.slice(shared), ...equations[index]!])));
    return new Heap(pieces, knowledge, [...first.stated.slice(0, shared), either], first.replacements, first.fresh);
  }

  private piece(twins: readonly Piece[]): Piece {
    const piece = twins[0]!;
    if (twins.every((twin) => twin === piece)) return piece;
    if (piece.kind === 'cell') return cell(piece.address, this.term(twins.map((twin) => (twin as Cell).value)));
    if (piece.kind === 'block')
      return block(
        piece.start,
        piece.end,
        twins.some(({ mayBeEmpty }) => mayBeEmpty),
      );
    const track = this.track(twins.map((twin) => (twin as Segment).tracks[0]));
    const segment: Segment = { ...piece, tracks: [track], absent: [], hunches: 0 };
    this.consequences.add(factsOfSegment(segment));
    return segment;
  }

  private track(tracks: readonly Track[]): Track {
    const { list, before, after } = tracks[0]!;
    const values = list.arguments.map((value, index) =>
      value === 'inf' ? value : this.term(tracks.map((track) => track.list.arguments[index] as Term)),
    );
    return {
      list: { ...list, arguments: values },
      before: before.map((_, index) => this.term(tracks.map((track) => track.before[index]!))),
      after: after.map((_, index) => this.term(tracks.map((track) => track.after[index]!))),
    };
  }
}
