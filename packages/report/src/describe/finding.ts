import type { Conflict, Outcome, Problem } from '#logic';
import { blameOf, otherRemarks, type Remark } from './blame.js';
import { conflictRemarks } from './conflict.js';
import { standingOf, type ValidClaim } from './standing.js';

export interface Finding extends Problem {
  readonly code: keyof typeof FINDINGS;
  readonly related: readonly Remark[];
}

export const FINDINGS = {
  'invalid-entailment': 'An entailment has a counter-model.',
  'unexpectedly-valid': 'An entailment that is claimed to be invalid is valid.',
  unsatisfiable: 'A formula has no model.',
  'unexpectedly-satisfiable': 'A formula that is claimed to have no model has one.',
  'vacuous-entailment': 'An entailment is valid only because its antecedent has no model.',
  'failed-obligation': 'An obligation of a procedure can fail.',
  'unexpectedly-verified': 'A procedure that is claimed to be invalid is valid.',
  'vacuous-procedure': 'A procedure is valid only because its `requires` has no model.',
  'unreachable-statement': 'No state reaches a statement.',
  'unknown-verdict': 'A query could not be decided.',
} as const;

/** The one diagnostic that a decided query gets, if it deserves any. */
export function findingOf(claim: ValidClaim, outcome: Outcome, conflict?: Conflict): Finding | undefined {
  const fails = standingOf(claim, outcome) === 'fails';
  const onName = (code: Finding['code'], message: string): Finding => ({
    severity: fails ? 'error' : 'warning',
    code,
    message,
    origin: claim.nameOrigin,
    related: conflict ? conflictRemarks(claim.query, conflict) : [],
  });
  if (outcome.verdict === 'unknown') return onName('unknown-verdict', `the verdict is unknown: ${outcome.reason}`);
  if (!fails) {
    if (outcome.verdict !== 'valid' || !outcome.vacuous) return undefined;
    return onName('vacuous-entailment', 'the antecedent has no model, so it entails anything');
  }
  switch (outcome.verdict) {
    case 'invalid': {
      const blame = blameOf(claim.query, outcome);
      const related = [...blame.involved, ...otherRemarks(blame)];
      return { severity: 'error', code: 'invalid-entailment', message: blame.reason, origin: blame.origin, related };
    }
    case 'valid': {
      const why = outcome.vacuous ? ': its antecedent has no model' : '';
      return onName('unexpectedly-valid', `the entailment is valid, against the claim${why}`);
    }
    case 'unsat':
      return onName('unsatisfiable', 'the formula has no model');
    case 'sat':
      return onName('unexpectedly-satisfiable', 'the formula has a model, against the claim');
  }
}
