import type { Listing, Outcome } from '#logic';
import { orderWords } from '../describe/description.js';
import { summariseListing } from '../describe/listing.js';
import { MARKS, standingOf, verdictWords, type ValidClaim } from '../describe/standing.js';
import { shortened } from '../words.js';

export interface LensTitles {
  /** Such as "✗ invalid · 1 of 2 preorders fail". */
  readonly summary: string;
  /** Such as `b = t0 < t0 + 1 < t < e`. */
  readonly firstFailing: string | undefined;
}

export function lensTitles(claim: ValidClaim, outcome: Outcome, listing?: Listing): LensTitles {
  const verdict = `${MARKS[standingOf(claim, outcome)]} ${verdictWords(claim, outcome)}`;
  const detail = detailOf(outcome, listing);
  const failing = listing?.preorders.find((preorder) => preorder.verdict === 'invalid');
  return {
    summary: detail ? `${verdict} · ${detail}` : verdict,
    firstFailing: failing && shortened(orderWords(failing.order), 160),
  };
}

function detailOf(outcome: Outcome, listing: Listing | undefined): string | undefined {
  if (outcome.verdict === 'unknown') return outcome.reason;
  if (outcome.verdict === 'valid' && outcome.vacuous) return 'the antecedent has no model';
  return listing && summariseListing(listing);
}
