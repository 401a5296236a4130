// Decides quantifier-free linear arithmetic over the integers, exactly and without Z3. It is quick on the small systems
// that chunks and paths give, and throws `TooHard` on the others: it never guesses.

import { holds, not, type Constraint } from '../constraint.js';
import type { Term, Values } from '../term.js';
import { Effort } from './effort.js';
import { search } from './search.js';
import { Store } from './store.js';

/** For one search. A unit is about one row made by elimination, and a search that uses all takes some 0.1 s. */
const USUAL_EFFORT = 100_000;

/** A conjunction of constraints. It never changes, and one made from it starts from its solution. */
export class System {
  static readonly EMPTY = new System(new Store());

  private solvable: boolean | undefined;

  private constructor(private readonly store: Store) {}

  static of(constraints: readonly Constraint[]): System {
    return System.EMPTY.with(constraints);
  }

  with(constraints: readonly Constraint[]): System {
    if (this.solvable === false) return this;
    const store = this.store.copy();
    for (const constraint of constraints) store.assert(constraint, true, 0);
    return new System(store);
  }

  /** Values for all variables, or `undefined` if there are none. Those that it does not mention are 0. */
  solution(effort = USUAL_EFFORT): Values | undefined {
    if (this.solvable === undefined) {
      const outcome = search(this.store.copy(), new Effort(effort));
      this.solvable = typeof outcome !== 'number';
      if (typeof outcome !== 'number') this.store.values = outcome.values.slice(0, this.store.values.length);
    }
    return this.solvable ? this.store : undefined;
  }

  allows(constraint: Constraint, effort?: number): boolean {
    if (this.solvable && holds(constraint, this.store)) return true;
    return this.with([constraint]).solution(effort) !== undefined;
  }

  implies(constraint: Constraint, effort?: number): boolean {
    return !this.allows(not(constraint), effort);
  }

  /** The term's value, if the system's equations alone fix it. This needs no search. */
  fixedValue(term: Term): bigint | undefined {
    return this.store.fixedValue(term);
  }

  /** The greatest number that the system's equations alone show to divide the term. */
  divisorOf(term: Term): bigint {
    return this.store.divisorOf(term);
  }
}
