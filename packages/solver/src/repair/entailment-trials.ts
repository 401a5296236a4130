import {
  antecedentsOf,
  caseOf,
  consequentsOf,
  queryFrom,
  type Antecedent,
  type AnyEntailment,
  type Conjunct,
  type SymbolicHeap,
} from '#logic';
import type { Assumption } from './assumption.js';
import { candidatesAgainst } from './candidates.js';
import type { Questions } from './questions.js';
import { Trials } from './trials.js';

/** Tries an entailment with assumptions added to its antecedent. */
export class EntailmentTrials extends Trials {
  constructor(
    private readonly query: AnyEntailment,
    private readonly questions: Questions,
  ) {
    super(async (assumptions) => {
      const outcome = await questions.ask(queryFrom(assuming(query, assumptions), consequentsOf(query)));
      if (outcome.verdict !== 'invalid') return outcome.verdict === 'valid' && !outcome.vacuous ? 'mends' : 'useless';
      return { stack: outcome.model.stack, candidates: async () => candidatesAgainst(query, outcome) };
    });
  }

  /** Whether the antecedent with the premises was decided to imply the conclusions. */
  async implies(premises: readonly Assumption[], conclusions: readonly Assumption[]): Promise<boolean> {
    const { query, questions } = this;
    const { origin } = caseOf(query).consequent;
    const constraints = asConjuncts(query, conclusions);
    const consequent: SymbolicHeap = { existentials: [], constraints, atoms: [], spatial: false, origin };
    const { verdict } = await questions.ask(queryFrom(assuming(query, premises), [{ consequent, witnesses: [] }]));
    return verdict === 'valid';
  }
}

function assuming(query: AnyEntailment, assumptions: readonly Assumption[]): Antecedent[] {
  const added = asConjuncts(query, assumptions);
  return antecedentsOf(query).map(({ variables, antecedent }) => ({
    variables,
    antecedent: { ...antecedent, constraints: [...antecedent.constraints, ...added] },
  }));
}

function asConjuncts(query: AnyEntailment, assumptions: readonly Assumption[]): Conjunct[] {
  const { origin } = caseOf(query).antecedent;
  return assumptions.map(({ constraint }) => ({ constraint, origin }));
}
