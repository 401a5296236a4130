import type { Conflict, Listing, Result, Suggestion, Unknown } from '#logic';

/** All that the solver has said about one query. */
export interface Knowledge {
  readonly result: Result;
  readonly conflict?: Conflict | Unknown;
  readonly listing?: Listing;
  readonly suggestions?: readonly Suggestion[];
}

/** Knowledge by key. It keeps what is in use, and a bounded amount of the rest, for undo and reopened files. */
export class Cache<Known = Knowledge> {
  /** The least recently used first. */
  private readonly known = new Map<string, Known>();

  /** `copiesIn` says how many things of about the size of its key a piece of knowledge holds. */
  constructor(private readonly copiesIn: (knowledge: Known) => number = () => 1) {}

  get(key: string): Known | undefined {
    return this.known.get(key);
  }

  set(key: string, knowledge: Known): void {
    this.known.set(key, knowledge);
  }

  /** Does nothing once the result is forgotten. */
  amend(key: string, more: Partial<Known>): void {
    const knowledge = this.known.get(key);
    if (knowledge) this.known.set(key, { ...knowledge, ...more });
  }

  delete(key: string): void {
    this.known.delete(key);
  }

  /** Forgets where `change` gives `undefined`. */
  revise(change: (knowledge: Known) => Known | undefined): void {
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
      room -= (100 + key.length) * this.copiesIn(knowledge);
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
