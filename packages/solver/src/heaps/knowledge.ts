// What is known of the variables in one case: a conjunction that only grows, and keeps a solution along the way.

import { holds, isTrue, minus, not, System, TooHard, type Constraint, type Term, type Values } from '#logic';
import type { Environment } from '../z3/environment.js';
import { solveByZ3 } from '../z3/session.js';

/** Our own solver gets about as long as Z3 needs for an easy question. Then Z3 is asked. */
const OWN_EFFORT = 60_000;

export class Knowledge {
  private solved: { readonly values: Values | undefined } | undefined;

  private constructor(
    readonly environment: Environment,
    private readonly system: System,
    private readonly added: readonly Constraint[],
    private readonly parent: Knowledge | undefined,
    private readonly isDefinition = false,
  ) {}

  static nothing(environment: Environment): Knowledge {
    return new Knowledge(environment, System.EMPTY, [], undefined);
  }

  get constraints(): Constraint[] {
    return this.since(undefined);
  }

  /** What has been added since it was made from some earlier knowledge. */
  since(earlier: Knowledge | undefined): Constraint[] {
    return this.after(earlier).flatMap(({ added }) => added);
  }

  /** All that it was made from, and then itself. */
  lineage(): Knowledge[] {
    const lineage: Knowledge[] = [this];
    for (let earlier = this.parent; earlier; earlier = earlier.parent) lineage.push(earlier);
    return lineage.reverse();
  }

  with(constraints: readonly Constraint[]): Knowledge {
    const added = constraints.filter((constraint) => !isTrue(constraint));
    return added.length === 0 ? this : new Knowledge(this.environment, this.system.with(added), added, this);
  }

  /** With equations that each give a new variable the value of a term. They can be added to any knowledge without ruling anything out. */
  defining(equations: readonly Constraint[]): Knowledge {
    if (equations.length === 0) return this;
    return new Knowledge(this.environment, this.system.with(equations), equations, this, true);
  }

  definitionsSince(earlier: Knowledge): Constraint[] {
    return this.after(earlier).flatMap(({ added, isDefinition }) => (isDefinition ? added : []));
  }

  /** Values for all variables, or `undefined` if there are none. */
  solution(): Values | undefined {
    return (this.solved ??= { values: this.solve() }).values;
  }

  allows(constraint: Constraint): boolean {
    const values = this.solved?.values;
    return (values !== undefined && holds(constraint, values)) || this.with([constraint]).solution() !== undefined;
  }

  implies(constraint: Constraint): boolean {
    return isTrue(constraint) || !this.allows(not(constraint));
  }

  /** `left - right`, if the equations alone fix it. This takes no search. */
  distance(left: Term, right: Term): bigint | undefined {
    return left === right ? 0n : this.system.fixedValue(minus(left, right));
  }

  /** The greatest number that the equations alone show to divide the term. */
  divisorOf(term: Term): bigint {
    return this.system.divisorOf(term);
  }

  private after(earlier: Knowledge | undefined): Knowledge[] {
    const lineage = this.lineage();
    return lineage.slice(earlier ? lineage.indexOf(earlier) + 1 : 0);
  }

  private solve(): Values | undefined {
    const { deadline, patience, simplify, trace } = this.environment;
    deadline.remainingMs();
    patience.allowQuestion();
    if (simplify) {
      try {
        const values = this.system.solution(OWN_EFFORT);
        trace?.answeredBy('own arithmetic');
        return values;
      } catch (error) {
        if (!(error instanceof TooHard)) throw error;
      }
    }
    trace?.answeredBy('Z3');
    return solveByZ3(this.constraints, this.environment);
  }
}
