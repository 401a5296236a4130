import type { AnyQuery, Listing, Outcome } from '#logic';
import { summariseListing } from '../describe/listing.js';
import { MARKS, standingOf, verdictWords, type ValidClaim } from '../describe/standing.js';
import { shortened } from '../basics/words.js';
import { briefOrders } from './rows.js';

/** Such as "✗ invalid · 1 of 2 preorders fail". */
export function verdictTitle(claim: ValidClaim, outcome: Outcome, listing?: Listing): string {
  const verdict = `${MARKS[standingOf(claim, outcome)]} ${verdictWords(claim, outcome)}`;
  const detail = detailOf(outcome, listing);
  return detail ? `${verdict} · ${detail}` : verdict;
}

/** Such as `b = t0 < t0 + 1 < t < e`, for the preorder at the index. */
export function orderTitle(query: AnyQuery, { preorders }: Listing, index: number): string {
  return shortened(briefOrders(query, preorders)[index]!, 160);
}

function detailOf(outcome: Outcome, listing: Listing | undefined): string | undefined {
  if (outcome.verdict === 'unknown') return outcome.reason;
  if (outcome.verdict === 'valid' && outcome.vacuous) return 'the antecedent has no model';
  return listing && summariseListing(listing);
}
