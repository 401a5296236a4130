// Shows by induction over one arbitrary chunk that a list passes over a segment of another, and what it hands on after it.

import {
  and,
  atMost,
  below,
  equal,
  evaluate,
  factsOf,
  holds,
  minus,
  namedOffsets,
  not,
  or,
  plus,
  TRUE,
  type Constraint,
  type Layout,
  type List,
  type Term,
  type Values,
} from '#logic';
import { freshHanded } from '../heaps/assume.js';
import { completion } from '../heaps/completion.js';
import { isOfCase } from '../heaps/cut.js';
import type { Heap } from '../heaps/heap.js';
import { factsOfSegment, handedIn, saidOf, same, type Handed, type Segment, type Track } from '../heaps/piece.js';
import { fitLine, type Sample } from '../numeric/fit.js';
import type { Attempt } from './attempt.js';
import { canShift, roleAt } from './inclusion.js';

/** A guess at one of the list's handed values, from the segment's own at the same boundary, and from its address. */
interface Relation {
  readonly at: (own: Handed, address: Term) => Term;
  /** It need not hold before the first chunk, so it says nothing of a segment that has none. */
  readonly needsChunk?: boolean;
}

/**
 * Proof by induction over the chunks. It guesses how the list's handed values go with the segment's own, and shows that
 * no chunk of the segment breaks the guess or the list's rules. The arguments that matter have no unknowns.
 */
export function simulate(list: List, segment: Segment, attempt: Attempt, heap: Heap): Handed | undefined {
  const before = handedIn(list.layout, list.arguments);
  const isEmpty = evaluate(segment.start, attempt.values) === evaluate(segment.end, attempt.values);
  const options = before.map((value, index) =>
    relationsFor(list.layout, index, value, segment.tracks[0], heap).filter(
      ({ needsChunk }) => !needsChunk || !isEmpty,
    ),
  );
  const chunk = anyChunk(segment, list, heap);
  const within = heap.knowledge.with([chunk.constraint]);
  // A total that can be shifted may still have unknowns, and nothing depends on them.
  const anchored = (terms: Handed): Handed =>
    terms.map((term, index) => (canShift(list.layout, index) ? minus(term, before[index]!) : term));
  const isFirst = equal(chunk.start, segment.start);
  const isStep = (from: Handed, to: Handed): Constraint =>
    saidOf(factsOf(list.layout).step, { list, before: from, after: to }, chunk, chunk.cells);
  /** What the guess says that the list is handed before the chunk, and after it. */
  const said = (guess: readonly Relation[]): { from: Handed; to: Handed; given: Constraint } => {
    const expected = guess.map(({ at }) => at(chunk.before, chunk.start));
    const from = anchored(guess.map(({ needsChunk }, index) => (needsChunk ? heap.fresh.integer() : expected[index]!)));
    const definitions = guess.map(({ needsChunk }, index) =>
      needsChunk
        ? or([
            and([isFirst, equal(from[index]!, before[index]!)]),
            and([not(isFirst), equal(from[index]!, expected[index]!)]),
          ])
        : TRUE,
    );
    return { from, to: anchored(guess.map(({ at }) => at(chunk.after, chunk.end))), given: and(definitions) };
  };
  /** Chunks that have broken a guess. Most later guesses fail on one of them, which takes no search to see. */
  const breaches: Values[] = [];
  let isHopeless = false;
  const isKept = (guess: readonly Relation[]): boolean => {
    if (isHopeless) return false;
    const { from, to, given } = said(guess);
    const breaks = and([given, not(isStep(from, to))]);
    if (breaches.some((values) => holds(breaks, values))) return false;
    const values = within.with([breaks]).solution();
    if (!values) return true;
    breaches.push(values);
    // No guess helps where the list would not take that chunk whatever it was handed.
    const anyStep = heap.fresh.owning(() => ({
      constraint: isStep(freshHanded(list, heap.fresh), freshHanded(list, heap.fresh)),
    }));
    isHopeless = !completion(anyStep, values);
    return false;
  };

  const [own] = segment.tracks;
  const totals = [...own.before.keys()].filter((index) => roleAt(own.list.layout, index) === 'total');
  const measures = (handed: Handed, address: Term): Term[] => [address, ...totals.map((index) => handed[index]!)];
  const growth = (handed: Handed, address: Term, since: Handed, start: Term): Term[] =>
    measures(handed, address).map((term, index) => minus(term, measures(since, start)[index]!));
  /** Fills the gaps with lines in the cells passed and the segment's totals. Each chunk that breaks them is a new sample. */
  const fitted = (partial: readonly (Relation | undefined)[]): Relation[] | undefined => {
    const samples = partial.map((): Sample[] => []);
    for (let round = 0; round <= totals.length + 1; round++) {
      const lines = samples.map((some) => fitLine(some, totals.length + 1));
      if (lines.includes(undefined)) return undefined;
      const guess = partial.map(
        (relation, index): Relation =>
          relation ?? {
            at: (handed, address) =>
              plus(before[index]!, lines[index]!(growth(handed, address, own.before, segment.start))),
          },
      );
      const { from, to, given } = said(guess);
      const actual = freshHanded(list, heap.fresh);
      const values = within.with([given, isStep(from, actual), not(same(actual, to))]).solution();
      if (!values) return isKept(guess) ? guess : undefined;
      if (partial.some((relation, index) => relation && !holds(equal(actual[index]!, to[index]!), values)))
        return undefined;
      const inputs = growth(chunk.after, chunk.end, chunk.before, chunk.start).map((term) => evaluate(term, values));
      partial.forEach((relation, index) => {
        if (!relation) samples[index]!.push({ inputs, output: evaluate(minus(actual[index]!, from[index]!), values) });
      });
    }
    return undefined;
  };

  let found = combinations(options).find(isKept);
  const withGaps = options.map((some, index) =>
    index === 0 ? some : roleAt(list.layout, index) === 'total' ? [undefined] : [...some, undefined],
  );
  for (const partial of combinations(withGaps))
    if (!isHopeless && partial.includes(undefined)) found ??= fitted(partial);
  if (!found || (found.some(({ needsChunk }) => needsChunk) && !attempt.require(below(segment.start, segment.end))))
    return undefined;
  return found.map(({ at }) => at(segment.tracks[0].after, segment.end));
}

function combinations<Item>(options: readonly (readonly Item[])[]): Item[][] {
  return options.reduce<Item[][]>((all, items) => all.flatMap((some) => items.map((item) => [...some, item])), [[]]);
}

/**
 * For each value that a list hands on, the index of one of the segment's own that it equals for as far as the list gets,
 * if there is one. By induction: they start equal, and no chunk that both lists allow parts them.
 */
export function twinsOf(list: List, before: Handed, segment: Segment, heap: Heap): (number | undefined)[] {
  const [own] = segment.tracks;
  let twins = before.map((value, index) => {
    const role = roleAt(list.layout, index);
    const isTwin = (start: Term, other: number): boolean =>
      role !== undefined && roleAt(own.list.layout, other) === role && heap.knowledge.implies(equal(value, start));
    const other = own.before.findIndex(isTwin);
    return other < 0 ? undefined : other;
  });
  const chunk = anyChunk(segment, list, heap);
  const step = { list, before: freshHanded(list, heap.fresh), after: freshHanded(list, heap.fresh) };
  const allowed = heap.knowledge.with([chunk.constraint, saidOf(factsOf(list.layout).step, step, chunk, chunk.cells)]);
  const areEqual = (side: 'before' | 'after', index: number): Constraint =>
    twins[index] === undefined ? TRUE : equal(step[side][index]!, chunk[side][twins[index]]!);
  for (;;) {
    const known = allowed.with(twins.map((_, index) => areEqual('before', index)));
    const parted = twins.findIndex((_, index) => !known.implies(areEqual('after', index)));
    if (parted < 0) return twins;
    twins = twins.with(parted, undefined);
  }
}

/** The value follows one of the segment's own that has the same role, or stays as it is. */
function relationsFor(layout: Layout, index: number, value: Term, own: Track, { knowledge }: Heap): Relation[] {
  const stays = { at: () => value };
  const role = roleAt(layout, index);
  const follows = own.before.flatMap((start, other): Relation[] => {
    if (!role || roleAt(own.list.layout, other) !== role) return [];
    if (role !== 'total')
      return [{ at: (handed) => handed[other]!, needsChunk: !knowledge.implies(equal(value, start)) }];
    return [
      { at: (handed) => plus(value, minus(handed[other]!, start)) },
      { at: (handed) => minus(value, minus(handed[other]!, start)) },
    ];
  });
  return [...follows, stays];
}

/** Terms for some chunk of the segment, with what is known of it and of the chunks on either side. */
function anyChunk(
  segment: Segment,
  reader: List,
  { fresh }: Heap,
): { start: Term; end: Term; before: Handed; after: Handed; cells: Map<number, Term>; constraint: Constraint } {
  const chunk = { start: fresh.integer(), end: fresh.integer() };
  const lists = [...segment.tracks.map(({ list }) => list), reader];
  const offsets = new Set(lists.flatMap(({ layout }) => namedOffsets(layout)));
  const cells = new Map([...offsets].map((offset) => [offset, fresh.integer()]));
  const steps = segment.tracks.map(({ list }) => ({
    list,
    before: freshHanded(list, fresh),
    after: freshHanded(list, fresh),
  }));
  const tracks = (change: (step: Track) => Partial<Track>): Segment['tracks'] =>
    segment.tracks.map((track, index) => ({ ...track, ...change(steps[index]!) })) as [Track];
  const constraint = and([
    ...[...cells.values()].map((value) => atMost(0, value)),
    ...factsOfSegment({ start: segment.start, end: chunk.start, tracks: tracks(({ before }) => ({ after: before })) }),
    ...factsOfSegment({ start: chunk.end, end: segment.end, tracks: tracks(({ after }) => ({ before: after })) }),
    ...steps.map((step) => saidOf(factsOf(step.list.layout).step, step, chunk, cells)),
    ...segment.absent.map((index) => not(isOfCase(index, steps[0]!, chunk, cells))),
  ]);
  return { ...chunk, before: steps[0]!.before, after: steps[0]!.after, cells, constraint };
}
