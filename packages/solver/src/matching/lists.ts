// Matches a list of the consequent: ends it, or takes it over the next chunk, block or segment and leaves its rest as a task.

import { actsAsBound, and, atMost, below, equal, totalLength, unfold, type Bound, type List, type Term } from '#logic';
import type { Heap } from '../heaps/heap.js';
import { argumentsAt, handedIn, termsOfPiece, type Handed, type Piece, type Segment } from '../heaps/piece.js';
import { isOpen, type Attempt } from './attempt.js';
import { passOverBlock } from './blocks.js';
import { keepsFloors, loosened } from './floors.js';
import type { Ground } from './ground.js';
import { canShift, chunkParameters, followTrack, roleAt } from './inclusion.js';
import { simulate } from './induction.js';
import type { Steering } from './steering.js';
import { listTask, type Task } from './task.js';

export class ListMatcher {
  private readonly heap: Heap;
  private readonly attempt: Attempt;
  private readonly ground: Ground;

  constructor(private readonly steering: Steering) {
    ({ heap: this.heap, attempt: this.attempt, ground: this.ground } = steering);
  }

  takeList(written: List, then: (more?: readonly Task[]) => boolean): boolean {
    const { attempt } = this;
    const stop = (): boolean =>
      written.definition.rules.some(
        (rule) =>
          !rule.next && attempt.try(() => attempt.require(this.unfold(rule, written.arguments).constraint) && then()),
      );
    if (isOpen(attempt.resolve(written.start)) && !this.steering.fewValues(written.start)) {
      return this.steering.place(written.start, 'start', () => this.takeList(written, then)) || stop();
    }
    return this.steering.place(written.start, 'start', () => {
      const list = listTask(
        written,
        written.arguments.map((value) => (value === 'inf' ? value : attempt.resolve(value))),
      ).list;
      const hasEnd = attempt.valueOf(list.end) !== undefined;
      const piece = this.ground.pieceFrom(list.start, hasEnd ? list.end : undefined);
      if (piece === 'arrived') return stop();
      const goesOn = attempt.try(() => {
        attempt.hasGuessed ||= !hasEnd;
        return (
          piece !== undefined &&
          (piece.kind === 'segment' ? this.passSegment(list, piece, then) : this.passChunk(list, piece, then))
        );
      });
      if (goesOn || hasEnd) return goesOn;
      return attempt.try(() => {
        attempt.hasGuessed = true;
        return stop();
      });
    });
  }

  /** Matches the atoms of one of the list's rules, and then the rest of the list. */
  private passChunk(list: List, first: Piece, then: (more: readonly Task[]) => boolean): boolean {
    if (this.ground.isEmpty(first)) return this.skip(list, first, then);
    const { attempt } = this;
    if (first.kind === 'block' && attempt.try(() => this.passBlock(list, first, then))) return true;
    return list.definition.rules.some(
      (rule) =>
        rule.next &&
        attempt.try(() => {
          const { constraint, cells, blocks, next } = this.unfold(rule, list.arguments);
          const rest = listTask(list, next!);
          return (
            attempt.require(constraint) &&
            // This only ends a try early. It follows once the rest is matched.
            attempt.require(atMost(rest.list.start, list.end), true) &&
            then([
              ...cells.map((one) => ({ kind: 'cell' as const, ...one })),
              ...blocks.map((one) => ({ kind: 'block' as const, ...one })),
              rest,
            ])
          );
        }),
    );
  }

  private passBlock(list: List, piece: Piece, then: (more: readonly Task[]) => boolean): boolean {
    const { attempt } = this;
    const endsWithin = (attempt.valueOf(list.end) ?? Infinity) < this.ground.boundsOf(piece).high;
    const end = passOverBlock(list, attempt.resolve(endsWithin ? list.end : piece.end), attempt, this.heap);
    if (!end) return false;
    const rest = listTask(list, argumentsAt(list, list.arguments, end, handedIn(list.layout, list.arguments)));
    return (
      attempt.require(and([equal(rest.list.start, end), atMost(end, list.end)])) &&
      then([{ kind: 'block', start: list.start, end, mayBeEmpty: true }, rest])
    );
  }

  private passSegment(written: List, segment: Segment, then: (more: readonly Task[]) => boolean): boolean {
    const { attempt, heap } = this;
    const list = loosened(written);
    const { low, high } = this.ground.boundsOf(segment);
    if (low < attempt.valueOf(list.start)!) return this.steering.askForCut(segment, list.start);
    if ((attempt.valueOf(list.end) ?? high) < high) return this.steering.askForCut(segment, list.end);
    let passes = false;
    const passBy = (prove: () => Handed | undefined): boolean =>
      !passes &&
      attempt.try(() => {
        const after = attempt.require(equal(list.start, segment.start)) ? prove() : undefined;
        if (!after) return false;
        passes = true;
        const rest = listTask(written, argumentsAt(list, list.arguments, segment.end, after));
        return (
          attempt.require(keepsFloors(written, handedIn(list.layout, list.arguments), after)) &&
          this.ground.take(segment) &&
          attempt.require(equal(rest.list.start, segment.end)) &&
          attempt.require(atMost(segment.end, list.end)) &&
          then([rest])
        );
      });
    const follow = (byChance: boolean): boolean =>
      segment.tracks.some((track) => passBy(() => followTrack(list, track, attempt, heap, byChance)));
    if (follow(false)) return true;
    // Taking a track's arguments for unknowns is only a choice, which the atoms after it may not bear out.
    if (chunkParameters(list).some((index) => isOpenBound(list.arguments[index]!))) passes = false;
    const byInduction = (): Handed | undefined => {
      const settled = this.settleArguments(list, segment);
      return settled && simulate(settled, segment, attempt, heap);
    };
    if (passBy(byInduction) || follow(true)) return true;
    if (low === high) return this.skip(written, segment, then);
    if (passes || (attempt.hasGuessed && !this.steering.hasHints)) return false;
    return attempt.try(() => {
      const settled = this.settleArguments(list, segment);
      if (settled) return this.steering.ask({ kind: 'walk', segment, list: settled });
      // A witness that no term of the heap names may be the address of a chunk that is not yet spelt out.
      return this.steering.hasHints
        ? this.steering.askForHunch(segment)
        : this.steering.ask({ kind: 'cut', address: segment.start });
    });
  }

  /** The list with terms for the unknowns that its chunks depend on. A first chunk would settle those that this cannot. */
  private settleArguments(list: List, segment: Segment): List | undefined {
    const { attempt } = this;
    const { layout } = list;
    const [own] = segment.tracks;
    const isSettled = (value: Bound): boolean => value === 'inf' || !isOpen(attempt.resolve(value));
    const isHandedSettled = handedIn(layout, list.arguments).every((value, index) => {
      if (isSettled(value) || canShift(layout, index)) return true;
      const other = own.before.findIndex((_, position) => roleAt(own.list.layout, position) === roleAt(layout, index));
      // Where the checker has found a value, any term of the heap that has it may be the witness.
      const hinted = this.steering.hasHints ? this.heap.pieces.flatMap(termsOfPiece) : [];
      return [...(other < 0 ? [] : [own.before[other]!]), ...hinted].some((term) =>
        attempt.try(() => attempt.require(equal(value, term)) && isSettled(value)),
      );
    });
    const open = chunkParameters(list).filter((index) => !isSettled(list.arguments[index]!));
    // No chunk is longer than the heap, so the sum of its lengths is a bound that rules out none. The next best is the
    // largest that the formula allows.
    const enough = totalLength(this.heap.pieces);
    for (const index of open.filter((position) => actsAsBound(layout, position))) {
      const bound = list.arguments[index] as Term;
      const wishes = [below(enough, bound), ...attempt.upperBoundsOf(bound).map((most) => equal(bound, most))];
      wishes.some((wish) => attempt.try(() => attempt.require(wish) && attempt.isSolvable));
    }
    if (!isHandedSettled || (open.length > 0 && !attempt.settle(open.map((index) => list.arguments[index] as Term))))
      return undefined;
    return listTask(
      list,
      list.arguments.map((value) => (value === 'inf' ? value : attempt.resolve(value))),
    ).list;
  }

  /** Goes past a piece that is empty in the guiding solution, on the condition that it is. */
  private skip(list: List, piece: Piece, then: (more: readonly Task[]) => boolean): boolean {
    const { attempt } = this;
    const rest = listTask(list, argumentsAt(list, list.arguments, piece.end, handedIn(list.layout, list.arguments)));
    return attempt.try(
      () =>
        this.ground.take(piece) &&
        attempt.require(and([equal(piece.start, piece.end), equal(list.start, rest.list.start)])) &&
        then([rest]),
    );
  }

  private unfold(rule: List['definition']['rules'][number], values: readonly Bound[]): ReturnType<typeof unfold> {
    return unfold(
      rule,
      values,
      rule.existentials.map(() => this.attempt.newUnknown()),
    );
  }
}

function isOpenBound(value: Bound): boolean {
  return value !== 'inf' && isOpen(value);
}
