// Makes one heap of several whose pieces lie in the same places. Each term in which they differ becomes a variable, and a
// disjunction says what that is in the case of each heap. So it has all their models, and where `canJoin` holds no others.

import {
  and,
  atMost,
  equal,
  holds,
  isConstant,
  minus,
  or,
  sameTerm,
  sum,
  times,
  type Constraint,
  type Term,
} from '#logic';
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
  /**
   * What holds in every case. The disjunction implies it. But once it is said, a count that twenty `if`s raise takes no 2^20
   * cases.
   */
  private readonly consequences: Constraint[] = [];
  /** For each heap but the first, a variable that is 1 in its case and 0 in the others. They are made when first needed. */
  private selectors: Term[] | undefined;

  constructor(private readonly heaps: readonly Heap[]) {
    this.first = heaps[0]!;
    this.equations = heaps.map(() => []);
  }

  /** Takes one term for each heap. */
  term(terms: readonly Term[]): Term {
    if (terms.every((term) => sameTerm(term, terms[0]!))) return terms[0]!;
    const joined = this.first.fresh.integer();
    terms.forEach((term, index) => this.equations[index]!.push(equal(joined, term)));
    const steps = terms.slice(1).map((term) => minus(term, terms[0]!));
    if (steps.every(isConstant)) {
      const selectors = (this.selectors ??= steps.map(() => this.first.fresh.integer()));
      const selected = steps.map(({ constant }, index) => times(constant, selectors[index]!));
      this.consequences.push(equal(joined, sum([terms[0]!, ...selected])));
    } else this.consequences.push(...boundsOf(joined, terms, this.heaps));
    return joined;
  }

  /** Call it after every `term`, as it adds their equations. */
  heap(): Heap {
    const { first, heaps, equations } = this;
    const pieces = first.pieces.map((_, index) => this.piece(heaps.map((heap) => heap.pieces[index]!)));
    const lineages = heaps.map(({ knowledge }) => knowledge.lineage());
    const common = lineages[0]!.findLast((earlier, index) => lineages.every((lineage) => lineage[index] === earlier))!;
    const { selectors = [] } = this;
    const selection = (index: number): Constraint[] =>
      selectors.map((selector, position) => equal(selector, Number(position + 1 === index)));
    const knowledge = common.with([
      ...selectors.map((selector) => atMost(0, selector)),
      atMost(sum(selectors), 1),
      ...this.consequences,
      or(heaps.map((heap, index) => and([...selection(index), ...heap.knowledge.since(common), ...equations[index]!]))),
    ]);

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
    this.consequences.push(...factsOfSegment(segment));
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

/** Which of the terms bound the joined value in every case. */
function boundsOf(joined: Term, terms: readonly Term[], heaps: readonly Heap[]): Constraint[] {
  const distinct = terms.filter((term, index) => terms.findIndex((other) => sameTerm(term, other)) === index);
  const below = (bound: Term, value: Term): Constraint => atMost(bound, value);
  const above = (bound: Term, value: Term): Constraint => atMost(value, bound);
  return distinct.flatMap((bound) =>
    [below, above].flatMap((lies) => {
      const claims = heaps.map(({ knowledge }, index) => ({ knowledge, claim: lies(bound, terms[index]!) }));
      const isLikely = claims.every(({ knowledge, claim }) => holds(claim, knowledge.solution()!));
      return isLikely && claims.every(({ knowledge, claim }) => knowledge.implies(claim)) ? [lies(bound, joined)] : [];
    }),
  );
}
