import { holds, type Stack } from '#logic';
import type { Assumption } from './assumption.js';
import type { Candidate } from './candidates.js';

/** `mends`: decided to be valid, and not for want of models. `useless`: no further assumption can make it so. */
export type TrialResult = 'mends' | 'useless' | Counterexample;

export interface Counterexample {
  /** If given, it stays a counter-example under all assumptions that hold of these values. */
  readonly stack: Stack | undefined;
  /** Assumptions that may rule it out. */
  candidates(): Promise<readonly Candidate[]>;
}

/** Tries something under added assumptions. Counter-examples are kept, as one often refutes later attempts too. */
export class Trials {
  /** How many times the solver was asked. */
  asked = 0;
  private readonly failures: Counterexample[] = [];
  private readonly settled = new Map<string, TrialResult>();

  constructor(private readonly judge: (assumptions: readonly Assumption[]) => Promise<TrialResult>) {}

  async attempt(assumptions: readonly Assumption[]): Promise<TrialResult> {
    const key = keyOf(assumptions);
    const known =
      this.settled.get(key) ??
      this.failures.find(({ stack }) => stack && assumptions.every(({ constraint }) => holds(constraint, stack)));
    const result = known ?? (await this.decide(assumptions));
    this.settled.set(key, result);
    return result;
  }

  private async decide(assumptions: readonly Assumption[]): Promise<TrialResult> {
    this.asked++;
    const result = await this.judge(assumptions);
    if (typeof result !== 'string') this.failures.push(result);
    return result;
  }
}

function keyOf(assumptions: readonly Assumption[]): string {
  const keys = assumptions.map(({ key }) => key);
  return keys.sort().join(' & ');
}
