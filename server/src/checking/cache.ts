import type { Conflict, Listing, Result, Suggestion, Unknown } from '#logic';

/** All that the solver has said about one query. */
export interface Knowledge {
  readonly result: Result;
  readonly conflict?: Conflict | Unknown;
  readonly listing?: Listing;
  readonly suggestions?: readonly Suggestion[];
}

/** Knowledge by query key. It keeps what is in use, and a bounded amount of the rest, for undo and reopened files. */
export class Cache {
  /** The least recently used first. */
  private readonly known = new Map<string, Knowledge>();

  get(key: string): Knowledge | undefined {
    return this.known.get(key);
  }

  set(key: string, knowledge: Knowledge): void {
    this.known.set(key, knowledge);
  }

  /** Does nothing once the result is forgotten. */
  amend(key: string, more: Partial<Knowledge>): void {
    const knowledge = this.known.get(key);
    if (knowledge) this.known.set(key, { ...knowledge, ...more });
  }

  delete(key: string): void {
    this.known.delete(key);
  }

  /** Forgets where `change` gives `undefined`. */
  revise(change: (knowledge: Knowledge) => Knowledge | undefined): void {
    for (const [key, knowledge] of this.known) {
      const revised = change(knowledge);
      if (revised) this.known.set(key, revised);
      else this.known.delete(key);
    }
  }

  trim(inUse: Iterable<string>): void {
    const kept = new Set(inUse);
    let room = SPARE_WEIGHT;
    for (const [key, knowledge] of [...this.known].reverse()) {
      if (kept.has(key)) continue;
      room -= weightOf(key, knowledge);
      if (room < 0) this.known.delete(key);
    }
    for (const key of kept) {
      const knowledge = this.known.get(key);
      if (knowledge && this.known.delete(key)) this.known.set(key, knowledge);
    }
  }
}

/** Room for some 2,000 small queries, or 40 that have 50 preorders each. */
const SPARE_WEIGHT = 500_000;

/** A model or an order is about as large as its query. */
function weightOf(key: string, { listing }: Knowledge): number {
  return (100 + key.length) * (1 + (listing?.preorders.length ?? 0));
}
