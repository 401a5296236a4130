// One case of a symbolic heap: its pieces, and what is known of its variables.

import {
  atMost,
  conjunctsOf,
  disjoint,
  equal,
  evaluate,
  isEmptySpan,
  isOrdered,
  or,
  type Constraint,
  type Span,
  type Term,
  type Values,
} from '#logic';
import { joinSpans } from '../abstraction/chains.js';
import { Fresh } from '../basics/fresh.js';
import type { Environment } from '../z3/environment.js';
import { Knowledge } from './knowledge.js';
import { factsOfSegment, replaced, type Piece } from './piece.js';

/** A piece was cut into others, which own the same cells. */
export interface Replacement {
  readonly piece: Piece;
  readonly into: readonly Piece[];
  readonly earlier: Replacement | undefined;
}

/**
 * It never changes. Its knowledge has cheap facts about each piece, and that the pieces are disjoint. A solution of it
 * need not be a model, as those facts say less than a list's summary: see `realise.ts`.
 */
export class Heap {
  constructor(
    readonly pieces: readonly Piece[],
    readonly knowledge: Knowledge,
    /** The part of the knowledge that a person would write down: all but the facts about pieces. */
    readonly stated: readonly Constraint[],
    readonly replacements: Replacement | undefined,
    /** Shared by all the heaps that are made from one. */
    readonly fresh: Fresh,
  ) {}

  static empty(environment: Environment): Heap {
    return new Heap([], Knowledge.nothing(environment), [], undefined, new Fresh());
  }

  /** Whether its knowledge has a solution. If not, it has no model. */
  get isPossible(): boolean {
    return this.knowledge.solution() !== undefined;
  }

  assuming(...constraints: Constraint[]): Heap {
    const stated = this.stated.concat(constraints.flatMap(conjunctsOf));
    return new Heap(this.pieces, this.knowledge.with(constraints), stated, this.replacements, this.fresh);
  }

  /** With a new variable for the value of a term. */
  naming(value: Term): { heap: Heap; name: Term } {
    const name = this.fresh.integer();
    const definition = equal(name, value);
    const knowledge = this.knowledge.defining([definition]);
    return {
      heap: new Heap(this.pieces, knowledge, [...this.stated, definition], this.replacements, this.fresh),
      name,
    };
  }

  /** With constraints that it implies stated before all others, so that a description prefers them. */
  stating(constraints: readonly Constraint[]): Heap {
    return new Heap(this.pieces, this.knowledge, [...constraints, ...this.stated], this.replacements, this.fresh);
  }

  /** As `assuming`, for what would mean nothing to a person. */
  knowing(...constraints: Constraint[]): Heap {
    return new Heap(this.pieces, this.knowledge.with(constraints), this.stated, this.replacements, this.fresh);
  }

  /** With more pieces, which are disjoint from its own, from one another and from the `others`. */
  adding(pieces: readonly Piece[], others: readonly Span[] = []): Heap {
    const [added, old] = [joinSpans(pieces), joinSpans([...this.pieces, ...others])];
    const apart = added.flatMap((span, index) =>
      [...old, ...added.slice(0, index)].map((other) => disjoint(other, span)),
    );
    return this.owning([...this.pieces, ...pieces]).knowing(...pieces.flatMap(factsOfPiece), ...apart);
  }

  /** With a piece cut into others. The caller sees to it that they own the same cells. */
  replacing(piece: Piece, into: readonly Piece[]): Heap {
    const pieces = replaced(this.pieces, piece, into);
    const replacements = { piece, into, earlier: this.replacements };
    return new Heap(pieces, this.knowledge.with(into.flatMap(factsOfPiece)), this.stated, replacements, this.fresh);
  }

  /** With other pieces, of which its knowledge already has the facts. */
  owning(pieces: readonly Piece[]): Heap {
    return new Heap(pieces, this.knowledge, this.stated, this.replacements, this.fresh);
  }

  /** What some pieces that it once had have been cut into since. */
  finest(pieces: readonly Piece[]): Piece[] {
    const parts = new Map<Piece, readonly Piece[]>();
    for (let step = this.replacements; step; step = step.earlier) parts.set(step.piece, step.into);
    const finest = (piece: Piece): Piece[] => parts.get(piece)?.flatMap(finest) ?? [piece];
    return pieces.flatMap(finest);
  }

  /** The piece that owns an address under these values. */
  ownerOf(address: Term, values: Values): Piece | undefined {
    const value = evaluate(address, values);
    return this.pieces.find(({ start, end }) => evaluate(start, values) <= value && value < evaluate(end, values));
  }
}

function factsOfPiece(piece: Piece): Constraint[] {
  if (piece.kind === 'segment') return factsOfSegment(piece);
  if (piece.kind === 'cell') return [atMost(0, piece.address), atMost(0, piece.value)];
  return [isOrdered(piece), or([atMost(0, piece.start), isEmptySpan(piece)])];
}
