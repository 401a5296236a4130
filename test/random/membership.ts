// Says whether a concrete stack and heap are a model of one case of a symbolic heap. It walks each segment by the rules
// of its lists, and so uses neither the cut nor a summary.

import {
  and,
  atMost,
  below,
  constant,
  equal,
  extentOf,
  not,
  or,
  System,
  totalLength,
  unfold,
  valuesOf,
  variable,
  type Bound,
  type Constraint,
  type Content,
  type Model,
  type Term,
} from '#logic';
import { isOfCase } from '../../packages/solver/src/heaps/cut.js';
import type { Heap } from '../../packages/solver/src/heaps/heap.js';
import { argumentsAt, handedIn, same, type Segment, type Track } from '../../packages/solver/src/heaps/piece.js';
import { spellOut } from '../oracle/oracle.js';

/** The values of the case's own variables are searched for. */
export function admits(heap: Heap, model: Model): boolean {
  const cells = spellOut(model.heap);
  const holds = ({ address, value }: Content): Constraint =>
    or([...cells].map(([at, held]) => and([equal(address, at), equal(value, held)])));
  const fixed = (term: Term, system: System) =>
    [...valuesOf(term, system)].map((part) => ({ ...part, value: Number(part.value) }));
  const top = Math.max(0, ...cells.keys()) + 1;

  /** Gives each piece in turn some of the cells that are left. */
  function place(index: number, left: readonly number[], given: System): boolean {
    const piece = heap.pieces[index];
    if (!given.solution()) return false;
    if (!piece) return left.length === 0;
    const tracks = piece.kind === 'segment' ? piece.tracks : [];
    const isEmpty = [equal(piece.start, piece.end), ...tracks.map(({ before, after }) => same(before, after))];
    if (piece.mayBeEmpty && place(index + 1, left, given.with(isEmpty))) return true;
    const within = given.with([atMost(0, piece.start), below(piece.start, piece.end), atMost(piece.end, top)]);
    return fixed(piece.start, within).some(({ value: start, system: started }) =>
      fixed(piece.end, started).some(({ value: end, system }) => {
        const rest = left.filter((address) => address < start || end <= address);
        if (left.length - rest.length !== end - start) return false;
        if (piece.kind !== 'segment')
          return place(index + 1, rest, piece.kind === 'cell' ? system.with([holds(piece)]) : system);
        const values = tracks.map(({ list, before }) => argumentsAt(list, list.arguments, piece.start, before));
        return walk(piece, values, start, end, system, (walked) => place(index + 1, rest, walked));
      }),
    );
  }

  /** All the segment's lists pass over the same chunks, from `at` on, where they have these arguments. */
  function walk(
    segment: Segment,
    values: readonly (readonly Bound[])[],
    at: number,
    end: number,
    given: System,
    then: (system: System) => boolean,
  ): boolean {
    const { tracks, absent } = segment;
    const handed = (some: typeof values, index: number) => handedIn(tracks[index].list.layout, some[index]);
    if (at === end) return then(given.with(tracks.map(({ after }, index) => same(handed(values, index), after))));
    const step = (stop: number, nexts: typeof values, system: System): boolean => {
      if (!system.solution()) return false;
      if (nexts.length < tracks.length) {
        const { definition } = tracks[nexts.length].list;
        return definition.rules.some((rule) => {
          if (!rule.next) return false;
          const own = values[nexts.length];
          const use = unfold(
            rule,
            own,
            rule.existentials.map(() => heap.fresh.integer()),
          );
          const ends = [equal(extentOf(definition, own).start, at), equal(extentOf(definition, use.next!).start, stop)];
          return step(stop, [...nexts, use.next!], system.with([...ends, use.constraint, ...use.cells.map(holds)]));
        });
      }
      const first: Track = { list: tracks[0].list, before: handed(values, 0), after: handed(nexts, 0) };
      const chunk = { start: constant(BigInt(at)), end: constant(BigInt(stop)) };
      const offsets = first.list.layout.cases.flatMap((kind) => kind.offsets);
      const read = new Map(
        offsets.map((offset) => [offset, constant(BigInt(cells.get((offset < 0 ? stop : at) + offset) ?? 0))]),
      );
      return walk(
        segment,
        nexts,
        stop,
        end,
        system.with(absent.map((index) => not(isOfCase(index, first, chunk, read)))),
        then,
      );
    };
    return Array.from({ length: end - at }, (_, index) => at + index + 1).some((stop) => step(stop, [], given));
  }

  const stack = [...model.stack].map(([name, value]) => equal(variable(name), value));
  const known = [...stack, equal(totalLength(heap.pieces), cells.size), ...heap.knowledge.constraints];
  return place(0, [...cells.keys()], System.of(known));
}
