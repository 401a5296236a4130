// Where the pieces that a try at matching has not yet taken lie, under the solution that guides it.

import { ascending, flatMap, sameTerm, type Term } from '#logic';
import type { Heap } from '../heaps/heap.js';
import type { Piece } from '../heaps/piece.js';
import { isOpen, type Attempt } from './attempt.js';

export class Ground {
  private readonly bounds = new Map<Piece, { readonly low: bigint; readonly high: bigint }>();
  /** The heap's pieces that own cells, lowest first. */
  private readonly filled: readonly Piece[];
  /** The others, by address. */
  private readonly empty = new Map<bigint, Piece[]>();

  constructor(
    private readonly heap: Heap,
    private readonly attempt: Attempt,
  ) {
    this.filled = heap.pieces
      .filter((piece) => !this.isEmpty(piece))
      .sort((a, b) => ascending(this.boundsOf(a).low, this.boundsOf(b).low));
    for (const piece of heap.pieces.filter((one) => this.isEmpty(one))) {
      const { low } = this.boundsOf(piece);
      this.empty.set(low, [...(this.empty.get(low) ?? []), piece]);
    }
  }

  /** The pieces that no atom has taken, in the heap's order. */
  get unused(): readonly Piece[] {
    return this.leftOf(this.heap.pieces);
  }

  /**
   * The unused piece that comes next from an address on the way to `end`. Pieces that evidently continue one another are
   * followed even where the guiding solution has them empty, so that the match does not depend on that.
   */
  pieceFrom(at: Term, end: Term | undefined): Piece | 'arrived' | undefined {
    const { attempt } = this;
    if (end && this.meet(at, end)) return 'arrived';
    const value = attempt.valueOf(at)!;
    const empties = this.leftAround(value).filter((piece) => this.isEmpty(piece) && this.boundsOf(piece).low === value);
    const goal = end && attempt.valueOf(end)!;
    if (goal === undefined || value < goal)
      return empties.find(({ start }) => this.meet(start, at)) ?? this.ownerOf(value);
    const leadsToEnd = (piece: Piece, others: readonly Piece[]): boolean =>
      this.meet(piece.end, end!) ||
      others.some(
        (next) =>
          this.meet(next.start, piece.end) &&
          leadsToEnd(
            next,
            others.filter((other) => other !== next),
          ),
      );
    if (value > goal) return undefined;
    return (
      empties.find(
        (piece) =>
          this.meet(piece.start, at) &&
          leadsToEnd(
            piece,
            empties.filter((other) => other !== piece),
          ),
      ) ?? 'arrived'
    );
  }

  /** Whether two addresses are evidently one. */
  meet(first: Term, second: Term): boolean {
    const [one, other] = [this.attempt.resolve(first), this.attempt.resolve(second)];
    return isOpen(one) || isOpen(other) ? sameTerm(one, other) : this.heap.knowledge.distance(one, other) === 0n;
  }

  ownerOf(address: bigint): Piece | undefined {
    return this.leftAround(address).find((piece) => {
      const { low, high } = this.boundsOf(piece);
      return low <= address && address < high;
    });
  }

  isEmpty(piece: Piece): boolean {
    const { low, high } = this.boundsOf(piece);
    return low === high;
  }

  boundsOf(piece: Piece): { readonly low: bigint; readonly high: bigint } {
    let bounds = this.bounds.get(piece);
    if (!bounds)
      this.bounds.set(
        piece,
        (bounds = { low: this.attempt.valueOf(piece.start)!, high: this.attempt.valueOf(piece.end)! }),
      );
    return bounds;
  }

  take(piece: Piece, leaving: readonly Piece[] = []): true {
    this.attempt.taken.set(piece, leaving);
    return true;
  }

  /** Among these are all the unused pieces that own the address, or are empty there. */
  private leftAround(address: bigint): readonly Piece[] {
    const { filled } = this;
    let [below, above] = [0, filled.length];
    while (below < above) {
      const middle = (below + above) >>> 1;
      if (this.boundsOf(filled[middle]!).low <= address) below = middle + 1;
      else above = middle;
    }
    // What is left of the piece before may be empty, and lie at its end.
    return this.leftOf(filled.slice(Math.max(0, below - 2), below).concat(this.empty.get(address) ?? []));
  }

  private leftOf(pieces: readonly Piece[]): readonly Piece[] {
    return flatMap(pieces, (piece) => {
      const parts = this.attempt.taken.get(piece);
      return parts ? this.leftOf(parts) : [piece];
    });
  }
}
