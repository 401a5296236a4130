import {
  antecedentsOf,
  caseOf,
  consequentsOf,
  holds,
  queryFrom,
  type Antecedent,
  type AnyEntailment,
  type Conjunct,
  type Invalid,
  type SymbolicHeap,
} from '#logic';
import type { Assumption } from './assumption.js';
import type { Questions } from './questions.js';

/** `mends`: decided to be valid, with an antecedent that has a model. `useless`: vacuous, or not decided. */
export type TrialResult = 'mends' | 'useless' | Invalid;

/** Tries an entailment under added assumptions. Counter-models are kept, as one often refutes later attempts too. */
export class Trials {
  /** How many times the solver was asked. */
  asked = 0;
  private readonly failures: Invalid[] = [];
  private readonly settled = new Map<string, TrialResult>();

  constructor(
    private readonly query: AnyEntailment,
    private readonly questions: Questions,
  ) {}

  async attempt(assumptions: readonly Assumption[]): Promise<TrialResult> {
    const key = keyOf(assumptions);
    const known =
      this.settled.get(key) ??
      this.failures.find(({ model }) => assumptions.every(({ constraint }) => holds(constraint, model.stack)));
    const result = known ?? (await this.decide(assumptions));
    this.settled.set(key, result);
    return result;
  }

  /** Whether the antecedent with the premises was decided to imply the conclusions. */
  async implies(premises: readonly Assumption[], conclusions: readonly Assumption[]): Promise<boolean> {
    const { origin } = caseOf(this.query).consequent;
    const constraints = this.asConjuncts(conclusions);
    const consequent: SymbolicHeap = { existentials: [], constraints, atoms: [], spatial: false, origin };
    const { verdict } = await this.questions.ask(queryFrom(this.assuming(premises), [{ consequent, witnesses: [] }]));
    return verdict === 'valid';
  }

  private async decide(assumptions: readonly Assumption[]): Promise<TrialResult> {
    this.asked++;
    const outcome = await this.questions.ask(queryFrom(this.assuming(assumptions), consequentsOf(this.query)));
    if (outcome.verdict !== 'invalid') return outcome.verdict === 'valid' && !outcome.vacuous ? 'mends' : 'useless';
    this.failures.push(outcome);
    return outcome;
  }

  private assuming(assumptions: readonly Assumption[]): Antecedent[] {
    const added = this.asConjuncts(assumptions);
    return antecedentsOf(this.query).map(({ variables, antecedent }) => ({
      variables,
      antecedent: { ...antecedent, constraints: [...antecedent.constraints, ...added] },
    }));
  }

  private asConjuncts(assumptions: readonly Assumption[]): Conjunct[] {
    const { origin } = caseOf(this.query).antecedent;
    return assumptions.map(({ constraint }) => ({ constraint, origin }));
  }
}

function keyOf(assumptions: readonly Assumption[]): string {
  const keys = assumptions.map(({ key }) => key);
  return keys.sort().join(' & ');
}
