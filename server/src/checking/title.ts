import { verdictTitle, verificationTitle } from '#report';
import type { Assessment, Pending } from './assessment.js';

/** The query's state in one line. */
export function titleOf(assessment: Assessment): string {
  if (assessment.verification)
    return verificationTitle(assessment.entry.claim, assessment.verification).replaceAll('`', '');
  if (!assessment.result) return PENDING_TITLES[assessment.state];
  const { entry, result, listing, isListing } = assessment;
  if (!isListing) return verdictTitle(entry.claim, result, listing);
  return `${verdictTitle(entry.claim, result)} · listing preorders…`;
}

const PENDING_TITLES: Readonly<Record<Pending, string>> = {
  unchecked: '○ not yet checked',
  running: '… checking',
  faulty: '○ not checked: it has an error',
};
