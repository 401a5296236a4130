// Sentences that the hover and the view share. Code stands in backticks.

import type { Failure, Verification } from '#logic';
import type { FailureDescription } from '../describe/failure.js';
import { verificationDetails, type ValidProcedure } from '../describe/verification.js';

/** Until the search for a run from the entry is over, it blames neither the code nor the specification. */
export function provenanceWords(
  failure: Failure,
  { start, diagnosis }: FailureDescription,
  isSearched: boolean,
): string {
  if (isSearched || failure.start.kind === 'entry') return `${diagnosis[0]!.toUpperCase()}${diagnosis.slice(1)}.`;
  return `This run starts ${start.words}. The search for one from the entry is not finished.`;
}

/** What a verdict with no failure says, as a lower-case clause. */
export function meaningOfVerification(claim: ValidProcedure, verification: Verification): string {
  if (verification.verdict === 'unknown') return verification.reason;
  const [count, ...assumed] = verificationDetails(claim, verification);
  const isVacuous = verification.verdict === 'valid' && verification.vacuous;
  return [isVacuous ? count : `no run that \`requires\` allows can fail (${count})`, ...assumed].join('; it ');
}
