// What is said of a procedure as a whole: its headline and its diagnostics.

import {
  assumptionsOf,
  mainOf,
  type Conflict,
  type Failure,
  type ProcedureClaim,
  type Program,
  type Verification,
} from '#logic';
import { counted, listed } from '../basics/words.js';
import { otherRemarks } from './blame.js';
import { preconditionOf } from './clauses.js';
import { conflictRemarks } from './conflict.js';
import { describeFailure } from './failure.js';
import type { Finding } from './finding.js';
import { MARKS, standingOf, verdictWords } from './standing.js';

/** A procedure with no error in it, nor in what it calls. */
export type ValidProcedure = ProcedureClaim & { readonly program: Program };

export interface ProcedureFinding extends Finding {
  /** Of a failed obligation. */
  readonly failure?: Failure;
}

/** Such as "✓ verified · 14 obligations" or "✗ 1 of 14 fail · assumes `f`". */
export function verificationTitle(claim: ValidProcedure, result: Verification): string {
  const words = verdictWords(claim, result);
  const parts =
    result.verdict === 'invalid'
      ? [words.replace('invalid', `${result.failures.length} of ${result.obligations} fail`)]
      : [words.replace(/^valid/, 'verified'), result.verdict === 'unknown' ? result.reason : countWords(result)];
  return `${MARKS[standingOf(claim, result)]} ${[...parts, ...assumptionWords(claim.program)].join(' · ')}`;
}

/** What follows the verdict, such as "1 of 14 obligations fails" and "assumes `f`". */
export function verificationDetails({ program }: ValidProcedure, result: Verification): string[] {
  return [...(result.verdict === 'unknown' ? [] : [countWords(result)]), ...assumptionWords(program)];
}

function countWords(result: Verification): string {
  const all = counted(result.obligations, 'obligation');
  if (result.verdict === 'invalid')
    return `${result.failures.length} of ${all} ${result.failures.length === 1 ? 'fails' : 'fail'}`;
  return result.verdict === 'valid' && result.vacuous ? '`requires` has no model' : all;
}

function assumptionWords(program: Program): string[] {
  const names = assumptionsOf(program).map((name) => `\`${name}\``);
  return names.length > 0 ? [`assumes ${listed(names)}`] : [];
}

/** The diagnostics that a decided procedure gets. The `conflict` is one of `preconditionOf` its program. */
export function findingsOf(claim: ValidProcedure, result: Verification, conflict?: Conflict): ProcedureFinding[] {
  const { program, nameOrigin } = claim;
  const { sites } = mainOf(program);
  const fails = standingOf(claim, result) === 'fails';
  if (result.verdict === 'invalid') return fails ? result.failures.map((one) => failureFinding(program, one)) : [];
  if (result.verdict === 'unknown') {
    const origin = result.site === undefined ? nameOrigin : sites[result.site]!.origin;
    const message = `the verdict is unknown: ${result.reason}`;
    return [{ severity: 'warning', code: 'unknown-verdict', message, origin, related: [] }];
  }
  const findings = result.unreachable.map((site): ProcedureFinding => ({
    severity: 'hint',
    code: 'unreachable-statement',
    message: 'no state reaches this statement, so it is not checked',
    origin: sites[site]!.origin,
    related: [],
  }));
  const onName = { origin: nameOrigin, related: conflict ? conflictRemarks(preconditionOf(program), conflict) : [] };
  if (fails) {
    const message = `the procedure is valid, against the claim${result.vacuous ? ': its `requires` has no model' : ''}`;
    findings.unshift({ ...onName, severity: 'error', code: 'unexpectedly-verified', message });
  } else if (result.vacuous) {
    const message = '`requires` has no model, so any code would be valid';
    findings.unshift({ ...onName, severity: 'warning', code: 'vacuous-procedure', message });
  }
  return findings;
}

export function failureFinding(program: Program, failure: Failure): ProcedureFinding {
  const { reason, origin, clause, others, start } = describeFailure(program, failure);
  const related = [
    ...(clause ? [clause, ...otherRemarks({ others, origin: clause.origin })] : []),
    ...(start.origin ? [{ origin: start.origin, message: `the run starts ${start.words}` }] : []),
  ];
  return { severity: 'error', code: 'failed-obligation', message: reason, origin, related, failure };
}
