// The choices of one try at matching: where an address with unknowns may lie, and which split to ask for if the try fails.
//
// No proof rests on them, as whatever a choice needs becomes a condition of the match.

import { Effort, equal, type Constraint, type SymbolicHeap, type Term } from '#logic';
import type { Heap } from '../heaps/heap.js';
import type { Piece, Segment } from '../heaps/piece.js';
import { isOpen, type Attempt } from './attempt.js';
import { Ground } from './ground.js';
import type { SplitRequest } from './splits.js';

/** The steps of one matching, those that are taken back included. Each atom takes a few. */
const MOST_STEPS = { least: 20_000, perPiece: 20 };
/** An address with at most so many values is taken to be determined, as where a flag shares a cell with the size. */
const FEW_VALUES = 2;

export class Steering {
  readonly effort: Effort;
  readonly ground: Ground;
  /** The split that would help where the try got furthest, and how many pieces it had taken there. */
  request: SplitRequest | undefined;
  progress = -1;

  constructor(
    readonly heap: Heap,
    readonly attempt: Attempt,
    private readonly formula: SymbolicHeap,
    /** The existentials have values with which the formula is true of a real model. */
    readonly hasHints: boolean,
  ) {
    this.effort = new Effort(MOST_STEPS.least + MOST_STEPS.perPiece * heap.pieces.length);
    this.ground = new Ground(heap, attempt);
  }

  /** Goes on with each value that an address may have. If it has many, only the ends of pieces are tried. */
  place(term: Term, role: 'cell' | 'start' | 'end', then: () => boolean): boolean {
    const { attempt } = this;
    if (!isOpen(attempt.resolve(term))) return then();
    const values = this.fewValues(term);
    const go = (constraint: Constraint, isGuess: boolean): boolean =>
      attempt.try(() => {
        this.effort.spend();
        attempt.hasGuessed ||= !values || this.hasHints;
        return attempt.require(constraint, isGuess) && attempt.isSolvable && then();
      });
    if (!values) {
      const ends = this.ground.unused
        .filter((piece) => (role === 'cell' ? piece.kind === 'cell' : !this.ground.isEmpty(piece)))
        .map((piece) => (role === 'end' ? piece.end : piece.start));
      return (role === 'end' ? ends.toReversed() : ends).some((end) => go(equal(term, end), false));
    }
    return values.some((value) => {
      const end = role === 'end' ? this.ground.ownerOf(value - 1n)?.end : this.ground.ownerOf(value)?.start;
      return end && attempt.valueOf(end) === value ? go(equal(term, end), false) : go(equal(term, value), true);
    });
  }

  fewValues(term: Term): bigint[] | undefined {
    return this.attempt.fewValuesOf(term, FEW_VALUES);
  }

  /** A cut at an address that a guess led to need not help in other models, so a segment is then split on a hunch instead. */
  askForCut(piece: Piece, address: Term): false {
    const { attempt } = this;
    const resolved = attempt.resolve(address);
    if (piece.kind === 'segment' && (attempt.hasGuessed || isOpen(resolved))) {
      const isForced = !attempt.hasGuessed && attempt.settle([resolved]);
      // The term that it was given may have the value of a guess only by chance, and need not lie in the segment at all.
      const settled = attempt.resolve(address);
      if (isForced && this.heap.ownerOf(settled, attempt.values) === piece)
        return this.ask({ kind: 'cut', address: settled });
      return this.hasHints && this.askForHunch(piece);
    }
    return attempt.hasGuessed && !this.hasHints ? false : this.ask({ kind: 'cut', address: resolved });
  }

  askForHunch(segment: Segment): false {
    return this.ask({ kind: 'hunch', segment, formula: this.formula });
  }

  ask(request: SplitRequest): false {
    const progress = this.heap.pieces.length - this.ground.unused.length;
    if (!this.request || progress > this.progress) [this.request, this.progress] = [request, progress];
    return false;
  }
}
