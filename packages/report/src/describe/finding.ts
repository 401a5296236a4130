import {
  originOf,
  printAtom,
  printConstraint,
  sideOf,
  type Conflict,
  type Outcome,
  type Part,
  type Problem,
  type Query,
} from '#logic';
import { blameOf, type Note } from './blame.js';
import { standingOf, type ValidClaim } from './standing.js';

export interface Finding extends Problem {
  readonly code: keyof typeof FINDINGS;
  readonly related: readonly Note[];
}

export const FINDINGS = {
  'invalid-entailment': 'An entailment has a counter-model.',
  'unexpectedly-valid': 'An entailment that is claimed to be invalid is valid.',
  unsatisfiable: 'A formula has no model.',
  'unexpectedly-satisfiable': 'A formula that is claimed to have no model has one.',
  'vacuous-entailment': 'An entailment is valid only because its antecedent has no model.',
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
    related: (conflict?.parts ?? []).map((part) => conflictNote(claim.query, part)),
  });
  if (outcome.verdict === 'unknown') return onName('unknown-verdict', `the verdict is unknown: ${outcome.reason}`);
  if (!fails) {
    if (outcome.verdict !== 'valid' || !outcome.vacuous) return undefined;
    return onName('vacuous-entailment', 'the antecedent has no model, so it entails anything');
  }
  switch (outcome.verdict) {
    case 'invalid': {
      const { reason, origin, involved } = blameOf(claim.query, outcome);
      return { severity: 'error', code: 'invalid-entailment', message: reason, origin, related: involved };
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

/** An atom or a constraint as `.slah` text, with abbreviations expanded. */
export function printPart(query: Query, part: Part): string {
  const { atoms, constraints } = sideOf(query, part);
  return part.kind === 'atom' ? printAtom(atoms[part.index]!) : printConstraint(constraints[part.index]!.constraint);
}

/** What stands before a list of the conflict's parts. */
export function conflictHeading({ parts }: Conflict): string {
  return parts.length === 1 ? 'This cannot hold:' : 'These cannot hold together:';
}

function conflictNote(query: Query, part: Part): Note {
  return { part, origin: originOf(query, part), message: `${printPart(query, part)} is part of the conflict` };
}
