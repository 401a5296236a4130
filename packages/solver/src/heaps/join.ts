// Makes one heap of several that have the same pieces but for the values of their cells. It has exactly their models.

import { and, atMost, equal, holds, or, sameTerm, type Constraint, type Term } from '#logic';
import { Heap } from './heap.js';
import { cell } from './piece.js';

export function canJoin(one: Heap, other: Heap): boolean {
  return (
    one.splits === other.splits &&
    one.pieces.length === other.pieces.length &&
    one.pieces.every((piece, index) => {
      const twin = other.pieces[index]!;
      return piece === twin || (piece.kind === 'cell' && twin.kind === 'cell' && piece.address === twin.address);
    })
  );
}

/** Each heap is possible, and comes with terms of its own. They come back as terms that have those values in the case of that heap. */
export function joinHeaps(cases: readonly { readonly heap: Heap; readonly terms: readonly Term[] }[]): {
  heap: Heap;
  terms: Term[];
} {
  const heaps = cases.map(({ heap }) => heap);
  const first = heaps[0]!;
  const lineages = heaps.map(({ knowledge }) => knowledge.lineage());
  const common = lineages[0]!.findLast((earlier, index) => lineages.every((lineage) => lineage[index] === earlier))!;
  const equations = heaps.map((): Constraint[] => []);
  const bounds: Constraint[] = [];
  const joinTerms = (terms: readonly Term[]): Term => {
    if (terms.every((term) => sameTerm(term, terms[0]!))) return terms[0]!;
    const joined = first.fresh.integer();
    terms.forEach((term, index) => equations[index]!.push(equal(joined, term)));
    bounds.push(...boundsOf(joined, terms, heaps));
    return joined;
  };
  const terms = cases[0]!.terms.map((_, index) => joinTerms(cases.map((one) => one.terms[index]!)));
  const pieces = first.pieces.map((piece, index) => {
    const twins = heaps.map((heap) => heap.pieces[index]!);
    if (piece.kind !== 'cell' || twins.every((twin) => twin === piece)) return piece;
    return cell(piece.address, joinTerms(twins.map((twin) => (twin as typeof piece).value)));
  });

  const either = (own: (heap: Heap) => readonly Constraint[]): Constraint =>
    or(heaps.map((heap, index) => and([...own(heap), ...equations[index]!])));
  const differs = first.stated.findIndex((constraint, index) =>
    heaps.some(({ stated }) => stated[index] !== constraint),
  );
  const shared = differs < 0 ? first.stated.length : differs;
  const knowledge = common.with([...bounds, either((heap) => heap.knowledge.since(common))]);
  const stated = [...first.stated.slice(0, shared), either((heap) => heap.stated.slice(shared))];
  return { heap: new Heap(pieces, knowledge, stated, first.splits, first.fresh), terms };
}

/**
 * The terms that bound the joined value in every case. The disjunction implies that they do. But once it is said, a bound on a
 * count that twenty `if`s raise takes no 2^20 cases.
 */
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
