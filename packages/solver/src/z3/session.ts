// Constraints in nested scopes. Z3 sees nothing until there is something to check.

import { isTrue, type Constraint, type Stack, type Values } from '#logic';
import type { Environment } from './environment.js';
import { Vocabulary } from './vocabulary.js';

/**
 * Each of Z3's procedures for integers has small problems on which it never ends, and they are seldom the same ones.
 * So they take turns, for longer and longer. The first goes on from what earlier checks have learnt.
 */
const CHECKS = [
  '(check-sat)',
  '(check-sat-using (then simplify solve-eqs (using-params smt :arith.solver 6)))',
  '(check-sat-using (then simplify solve-eqs smt))',
];
/** In Z3's units of work, which unlike time are the same on every run. About a million pass in a second. */
const EFFORT = { brief: 20_000, firstTurn: 400_000 };
/** A timer costs a thread, which a check does without if its effort runs out well before this much time. */
const AMPLE_MS = 1000;
/** Z3 takes 32-bit limits, and 0 for none. */
const LARGEST_LIMIT = 2 ** 31;

type Means = Pick<Environment, 'z3' | 'deadline'> & Partial<Pick<Environment, 'patience'>>;

interface Scope {
  readonly constraints: Constraint[];
  /** Once Z3 has the scope: how many of them it has, and the size of the vocabulary before it. */
  sent?: { count: number; readonly vocabulary: number };
}

export class Session {
  private readonly scopes: Scope[] = [{ constraints: [] }];
  private readonly vocabulary = new Vocabulary();

  constructor(private readonly means: Means) {}

  get constraints(): Constraint[] {
    return this.scopes.reduce((all: Constraint[], scope) => all.concat(scope.constraints), []);
  }

  get outermost(): readonly Constraint[] {
    return this.scopes[0]!.constraints;
  }

  get innermost(): readonly Constraint[] {
    return this.scopes.at(-1)!.constraints;
  }

  /** Whether Z3 holds any of them. */
  get started(): boolean {
    return this.scopes[0]!.sent !== undefined;
  }

  add(constraint: Constraint): void {
    if (!isTrue(constraint)) this.scopes.at(-1)!.constraints.push(constraint);
  }

  push(): void {
    this.scopes.push({ constraints: [] });
  }

  pop(): void {
    const { sent } = this.scopes.pop()!;
    if (!sent) return;
    this.run('(pop)');
    this.vocabulary.truncate(sent.vocabulary);
  }

  /** Leaves Z3 as it was found. */
  close(): void {
    while (this.scopes.length > 0) this.pop();
  }

  /** Values for the variables of the constraints, or `undefined` if there are none. */
  check(): Stack | undefined {
    for (let turn = 0; ; turn++) {
      this.means.patience?.allowTurn(turn);
      const round = Math.floor(turn / CHECKS.length);
      const answer = this.ask(CHECKS[turn % CHECKS.length]!, EFFORT.firstTurn * 2 ** round, turn > 0);
      if (answer !== 'unknown') return answer === 'unsat' ? undefined : answer;
    }
  }

  /** Values, if they are found at once. */
  checkBriefly(): Stack | undefined {
    const answer = this.ask(CHECKS[0]!, EFFORT.brief, false);
    return typeof answer === 'string' ? undefined : answer;
  }

  private ask(check: string, effort: number, timed: boolean): Stack | 'unsat' | 'unknown' {
    this.send();
    const remaining = Math.ceil(this.means.deadline.remainingMs());
    const answer = this.checkWithin(
      check,
      Math.min(effort, LARGEST_LIMIT),
      timed || remaining < AMPLE_MS ? Math.min(remaining, LARGEST_LIMIT) : 0,
    );
    if (answer === 'sat') return this.vocabulary.values((command) => this.run(command));
    return answer === 'unsat' ? answer : 'unknown';
  }

  /** The limits are lifted at once, as they would apply to a `push` too. */
  private checkWithin(check: string, effort: number, milliseconds: number): string {
    const limits = (work: number, time: number): string => `(set-option :rlimit ${work})(set-option :timeout ${time})`;
    return this.run(limits(effort, milliseconds) + check + limits(0, 0)).trim();
  }

  private run(commands: string): string {
    try {
      return this.means.z3.run(commands);
    } catch (error) {
      for (const scope of this.scopes) scope.sent = undefined;
      this.vocabulary.truncate(0);
      // What fails as time runs out was cancelled.
      this.means.deadline.remainingMs();
      throw error;
    }
  }

  private send(): void {
    for (const scope of this.scopes) {
      if (!scope.sent) this.run('(push)');
      scope.sent ??= { count: 0, vocabulary: this.vocabulary.size };
      const unsent = scope.constraints.slice(scope.sent.count);
      scope.sent.count = scope.constraints.length;
      if (unsent.length > 0) this.run(this.vocabulary.assertions(unsent));
    }
  }
}

/** Values that satisfy the constraints, in which a variable that they do not mention is 0. Z3 must hold no others. */
export function solveByZ3(constraints: readonly Constraint[], means: Means): Values | undefined {
  const session = new Session(means);
  try {
    for (const constraint of constraints) session.add(constraint);
    const stack = session.check();
    return stack && withZeros(stack);
  } finally {
    session.close();
  }
}

/** Z3 gives no value to a variable that it never saw. */
export function withZeros(stack: Stack): Values {
  return { get: (name) => stack.get(name) ?? 0n };
}
