// Shows that a list of the consequent passes over all the chunks of a segment, and says what it hands on after them.

import {
  and,
  atMost,
  below,
  constraintVariables,
  equal,
  evaluate,
  factsOf,
  gcd,
  holds,
  minus,
  not,
  or,
  parameterIndex,
  plus,
  quotient,
  termVariables,
  times,
  TRUE,
  type Bound,
  type Constraint,
  type Layout,
  type List,
  type Term,
} from '#logic';
import { isBounded } from '../abstraction/marks.js';
import { freshHanded } from '../heaps/assume.js';
import { isOfCase } from '../heaps/cut.js';
import type { Heap } from '../heaps/heap.js';
import { factsOfSegment, handedIn, saidOf, type Handed, type Segment, type Track } from '../heaps/piece.js';
import { isOpen, type Attempt } from './attempt.js';
import { loosened } from './floors.js';

/**
 * A track with the same layout and arguments has passed over the segment already. With `byChance`, arguments that are equal
 * only in the guiding solution will do; their equality becomes a condition.
 */
export function followTrack(
  list: List,
  track: Track,
  attempt: Attempt,
  heap: Heap,
  byChance: boolean,
): Handed | undefined {
  if (loosened(track.list).layout.key !== list.layout.key) return undefined;
  const agree = (mine: Bound, other: Bound): boolean => {
    if (mine === 'inf' || other === 'inf') return mine === other;
    const term = attempt.resolve(mine);
    if (byChance || isOpen(term)) return attempt.require(equal(term, other));
    return (
      heap.knowledge.distance(term, other) === 0n ||
      (holds(equal(term, other), attempt.values) && heap.knowledge.implies(equal(term, other)))
    );
  };
  const before = handedIn(list.layout, list.arguments);
  const fits =
    chunkParameters(list).every((index) => agree(list.arguments[index]!, track.list.arguments[index]!)) &&
    before.every((value, index) => canShift(list.layout, index) || agree(value, track.before[index]!));
  if (!fits) return undefined;
  return track.after.map((value, index) =>
    canShift(list.layout, index) ? plus(before[index]!, minus(value, track.before[index]!)) : value,
  );
}

/** The positions of the parameters that all chunks get unchanged, and depend on. */
export function chunkParameters({ layout, definition }: List): number[] {
  let found = knownParameters.get(layout);
  if (!found) {
    const names = termVariables(definition.extent.start, constraintVariables(factsOf(layout).step));
    found = [...names]
      .flatMap((name) => parameterIndex(name) ?? [])
      .filter((index) => layout.parameters[index]!.role === 'fixed');
    knownParameters.set(layout, found);
  }
  return found;
}

const knownParameters = new WeakMap<Layout, number[]>();

/** Whether the handed value at this index is a total that chunks only add to, so that it may start anywhere. */
export function canShift({ numbers, cases }: Layout, index: number): boolean {
  const number = numbers[index - 1];
  return number?.role === 'total' && !cases.some((kind) => isBounded(kind, number));
}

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
  const isKept = (guess: readonly Relation[]): boolean => {
    const expected = guess.map(({ at }) => at(chunk.before, chunk.start));
    const entering = anchored(
      guess.map(({ needsChunk }, index) => (needsChunk ? heap.fresh.integer() : expected[index]!)),
    );
    const definitions = guess.map(({ needsChunk }, index) =>
      needsChunk
        ? or([
            and([isFirst, equal(entering[index]!, before[index]!)]),
            and([not(isFirst), equal(entering[index]!, expected[index]!)]),
          ])
        : TRUE,
    );
    const leaving = anchored(guess.map(({ at }) => at(chunk.after, chunk.end)));
    return !within.allows(and([...definitions, not(isStep(entering, leaving))]));
  };
  /** Each number may go on as it does in some first chunk, in proportion to the cells: as a link to the next chunk does. */
  const atRates = (): Relation[][] => {
    const [from, to] = [anchored(before), freshHanded(list, heap.fresh)];
    const sample = within.with([isFirst, isStep(from, to)]).solution();
    if (!sample) return [];
    const size = evaluate(minus(chunk.end, chunk.start), sample);
    const rates = before.map((value, index): Relation[] => {
      const change = index === 0 ? 0n : evaluate(minus(to[index]!, from[index]!), sample);
      const common = gcd(change, size);
      const moved = (address: Term): Term => quotient(minus(address, segment.start), size / common);
      return change === 0n ? [] : [{ at: (_, address) => plus(value, times(change / common, moved(address))) }];
    });
    return combinations(options.map((others, index) => [...rates[index]!, ...others])).filter((guess) =>
      guess.some((relation, index) => relation === rates[index]![0]),
    );
  };
  const found = combinations(options).find(isKept) ?? (before.length > 1 ? atRates().find(isKept) : undefined);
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

export function roleAt({ parameters, numbers }: Layout, index: number): string | undefined {
  return index === 0 ? parameters.find(({ role }) => role === 'state')?.role : numbers[index - 1]!.role;
}

/** Terms for some chunk of the segment, with what is known of it and of the chunks on either side. */
function anyChunk(
  segment: Segment,
  reader: List,
  { fresh }: Heap,
): { start: Term; end: Term; before: Handed; after: Handed; cells: Map<number, Term>; constraint: Constraint } {
  const chunk = { start: fresh.integer(), end: fresh.integer() };
  const lists = [...segment.tracks.map(({ list }) => list), reader];
  const offsets = new Set(lists.flatMap(({ layout }) => layout.cases.flatMap((kind) => kind.offsets)));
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
