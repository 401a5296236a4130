// The predicates that one file can reach: its own, and those of its imports and theirs, which it fetches only when it
// uses them.

import { createElaborator, type Predicate } from '#logic';
import type { Binder } from '../generated/ast.js';

/** Gives the name that a file-level variable has in the logic. */
export type VariableNames = (variable: Binder) => string;

export interface DefinedPredicate {
  readonly predicate: Predicate;
  /** The same predicate as an importer sees it, which has other names for the variables. */
  readonly rename: (names: VariableNames) => Predicate;
}

export class PredicateTable {
  /** By key. Without those that have an error of this front end. */
  readonly own = new Map<string, DefinedPredicate>();
  /** What its own table has found out about a predicate holds here too, unless that mentions variables. */
  readonly elaborator = createElaborator(this, (key) => this.homes.get(key)?.elaborator);
  /** The table that defines each imported predicate that has been met. */
  private readonly homes = new Map<string, PredicateTable>();
  private readonly fetched = new Map<string, Predicate>();

  constructor(private readonly names: VariableNames) {}

  noteImported(key: string, home: PredicateTable): void {
    this.homes.set(key, home);
  }

  get(key: string): Predicate | undefined {
    const home = this.homes.get(key);
    const defined = (home ?? this).own.get(key);
    if (!home || !defined) return defined?.predicate;
    if (!this.fetched.has(key)) this.fetched.set(key, this.fetch(defined, home));
    return this.fetched.get(key);
  }

  private fetch({ predicate, rename }: DefinedPredicate, home: PredicateTable): Predicate {
    for (const atom of predicate.rules.flatMap(({ atoms }) => atoms ?? [])) {
      if (atom.kind === 'call') this.homes.set(atom.predicate, home.homes.get(atom.predicate) ?? home);
    }
    return predicate.rules.some(({ variables }) => variables.length > 0) ? rename(this.names) : predicate;
  }
}
