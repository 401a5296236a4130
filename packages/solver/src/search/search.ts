// Finds models of a simple antecedent under further constraints.
//
// It solves `Abs`, the abstraction of the paper's section "Satisfiability problem of SLAH": the antecedent's constraints, the
// summary of each atom, and that the atoms are disjoint. `Abs` has a solution exactly where the antecedent has a model, and
// the summaries turn a solution into a heap.

import {
  and,
  ascending,
  atMost,
  flatMap,
  isFalse,
  isTrue,
  maximum,
  spanOf,
  variable,
  type Constraint,
  type Model,
  type Query,
  type Run,
  type Span,
  type Values,
} from '#logic';
import { summariseAtom } from '../abstraction/atoms.js';
import { joinSpans } from '../abstraction/chains.js';
import { overlaps, type Placement } from '../abstraction/disjointness.js';
import type { Summary } from '../abstraction/summary.js';
import { Fresh } from '../basics/fresh.js';
import { traced } from '../basics/trace.js';
import { guess } from '../numeric/guess.js';
import { Neighbourhoods } from '../numeric/neighbourhood.js';
import type { Environment } from '../z3/environment.js';
import { Session, withZeros } from '../z3/session.js';
import { initialDisjointness, smallSolution, solveExactly, solveInParts, solveLazily, solveNearby } from './solve.js';

/** Constraints to add to the antecedent's, and how a solution becomes a heap. */
export interface Scenario {
  readonly constraint: Constraint;
  /** What is searched for, in words for the trace. */
  readonly goal?: () => string;
  /** The cells of the antecedent's atom at this index, or `undefined` if any heap for it will do. */
  fill?(index: number, values: Values): Run[] | undefined;
}

/** Past this many, a goal is first tried with only the constraints near it. */
const MANY_ATOMS = 40;
/** Z3 is asked so often for a solution with numbers half as large. This only makes models easier to read. */
const MOST_HALVINGS = 4;
/** Numbers up to this times the atoms are small enough: an atom seldom needs more cells. */
const ROOM_PER_ATOM = 4;

export class Search<Q extends Query = Query> {
  readonly fresh = new Fresh();
  private readonly session: Session;
  private readonly variables: readonly string[];
  private readonly summaries: readonly Summary[];
  private readonly regions: readonly Span[];
  /** These stay when the scope in which they were added ends. */
  private readonly lasting: Constraint[] = [];
  private neighbourhoods: Neighbourhoods | undefined;

  constructor(
    readonly query: Q,
    readonly environment: Environment,
  ) {
    const { constraints, atoms, existentials } = query.antecedent;
    this.session = new Session(environment);
    this.variables = [...new Set([...query.variables, ...existentials])];
    this.summaries = atoms.map((atom) => summariseAtom(atom, this.fresh));
    this.regions = environment.simplify ? joinSpans(atoms.map(spanOf)) : atoms.map(spanOf);
    for (const name of this.variables) this.session.add(atMost(0, variable(name)));
    for (const { constraint } of [...constraints, ...this.summaries]) this.session.add(constraint);
  }

  /** Holds of every model that the search can find now. */
  get constraints(): Constraint[] {
    return this.session.constraints;
  }

  /** Until the innermost `assuming` ends. */
  assume(constraint: Constraint): void {
    this.session.add(constraint);
  }

  /** For the rest of the search. */
  assumeFromNowOn(constraint: Constraint): void {
    this.lasting.push(constraint);
    this.session.add(constraint);
  }

  *assuming<Item, End>(constraint: Constraint, body: () => Generator<Item, End>): Generator<Item, End> {
    const known = this.lasting.length;
    this.session.push();
    try {
      this.session.add(constraint);
      return yield* body();
    } finally {
      this.session.pop();
      for (const kept of this.lasting.slice(known)) this.session.add(kept);
    }
  }

  /** Yields models for as long as there are any: the caller either stops, or rules out each one before the next. */
  *models(scenario: Scenario): Generator<Model, void> {
    if (isFalse(scenario.constraint)) return;
    yield* this.assuming(scenario.constraint, () => this.remainingModels(scenario));
  }

  close(): void {
    this.session.close();
  }

  private *remainingModels(scenario: Scenario): Generator<Model, void> {
    const goal = scenario.goal ?? (() => 'a model under one preorder');
    const solve = (): Values | undefined =>
      traced(
        this.environment.trace,
        goal,
        'guessing',
        () => this.solve(),
        (found) => (found ? 'found' : 'none'),
      );
    for (let values = solve(); values; values = solve()) {
      const runs = flatMap(this.summaries, (summary, index) => scenario.fill?.(index, values) ?? summary.fill(values));
      const stack = new Map(this.variables.map((name) => [name, values.get(name)!]));
      yield { stack, heap: runs.sort((a, b) => ascending(a.start, b.start)) };
    }
  }

  private solve(): Values | undefined {
    const { environment, regions, session } = this;
    environment.deadline.remainingMs();
    if (environment.simplify && !session.started) {
      const answer = this.solveByShortcut();
      if (answer) return answer === 'unsolvable' ? undefined : answer;
    }
    environment.trace?.answeredBy('Z3');
    const learn = (constraint: Constraint): void => this.assumeFromNowOn(constraint);
    if (!session.started) initialDisjointness(regions, environment).forEach(learn);
    const solution = solveLazily(session, regions, learn);
    return solution && this.smaller(smallSolution({ constraints: this.constraints, regions }, solution));
  }

  private solveByShortcut(): Values | 'unsolvable' | undefined {
    const { environment, regions, session } = this;
    const whole = (): Placement => ({ constraints: this.constraints, regions });
    const goal = and(session.innermost);
    if (this.summaries.length > MANY_ATOMS && !isTrue(goal)) {
      this.neighbourhoods ??= new Neighbourhoods(session.outermost);
      const answer = solveNearby(goal, this.neighbourhoods.around(goal), whole, environment);
      if (answer) return answer;
    }
    return guess(whole()) ?? solveExactly(whole(), environment) ?? solveInParts(whole(), environment);
  }

  /** Shrinking keeps Z3's choices. Where the numbers are still large for so few atoms, other choices may do better. */
  private smaller(solution: Values): Values {
    const { session, regions, variables } = this;
    for (let tries = 0; tries < MOST_HALVINGS; tries++) {
      const largest = variables.map((name) => solution.get(name)!).reduce(maximum, 0n);
      if (largest <= ROOM_PER_ATOM * (this.summaries.length + 2)) break;
      session.push();
      try {
        session.add(and(variables.map((name) => atMost(variable(name), largest / 2n))));
        const stack = session.checkBriefly();
        if (!stack || overlaps(regions, withZeros(stack)).length > 0) break;
        solution = smallSolution({ constraints: this.constraints, regions }, withZeros(stack));
      } finally {
        session.pop();
      }
    }
    return solution;
  }
}
