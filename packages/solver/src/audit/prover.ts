// Proves statements with one alternation of quantifiers, by asking Z3 only questions that have none.

import {
  and,
  constraintVariables,
  equal,
  not,
  or,
  substituteConstraint,
  variable,
  witnessTerms,
  type Constraint,
  type Values,
} from '#logic';
import type { Deadline } from '../basics/deadline.js';
import { solveByZ3 } from '../z3/session.js';
import type { Z3 } from '../z3/z3.js';

/** A constraint that is to hold for some values of `existentials`. */
export interface Exists {
  readonly existentials: readonly string[];
  readonly constraint: Constraint;
}

export class Prover {
  constructor(
    private readonly z3: Z3,
    private readonly deadline: Deadline,
  ) {}

  solve(constraints: readonly Constraint[]): Values | undefined {
    return solveByZ3(constraints, { z3: this.z3, deadline: this.deadline });
  }

  /** Whether, wherever `given` holds, one of `first` does exactly if one of `second` does. */
  areEquivalent(given: Constraint, first: readonly Exists[], second: readonly Exists[]): boolean {
    const some = (ways: readonly Exists[]): Constraint => and([given, or(ways.map(({ constraint }) => constraint))]);
    return this.implies(some(first), second) && this.implies(some(second), first);
  }

  /**
   * Takes a solution that no instance covers yet, finds witnesses for it, and adds the instance with terms that generalise
   * them. Each instance implies the conclusion whatever its terms, so when no solution is left, that is proved.
   */
  private implies(premise: Constraint, ways: readonly Exists[]): boolean {
    const instances = ways.filter(({ existentials }) => existentials.length === 0).map(({ constraint }) => constraint);
    for (;;) {
      const point = this.solve([premise, not(or(instances))]);
      if (!point) return true;
      const instance = this.instanceAt(point, ways);
      if (!instance) return false;
      instances.push(instance);
    }
  }

  private instanceAt(point: Values, ways: readonly Exists[]): Constraint | undefined {
    for (const { existentials, constraint } of ways) {
      const others = [...constraintVariables(constraint)].filter((name) => !existentials.includes(name));
      const solution = this.solve([constraint, ...others.map((name) => equal(variable(name), point.get(name)!))]);
      if (!solution) continue;
      const terms = witnessTerms(constraint, existentials, solution);
      return substituteConstraint(constraint, (name) => terms.get(name));
    }
    return undefined;
  }
}
