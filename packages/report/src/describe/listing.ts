import type { Listing } from '#logic';
import { counted } from '../basics/words.js';

/** Such as "4 preorders" or "1 of 2 preorders fail". A list that is cut off says so. */
export function summariseListing(listing: Listing): string {
  const unknown = listing.preorders.filter(({ verdict }) => verdict === 'unknown').length;
  const cutOff = listing.complete ? '' : ` (list cut off${listing.stopped ? `: ${listing.stopped.reason}` : ''})`;
  return `${countsOf(listing)}${unknown > 0 ? `, ${unknown} unknown` : ''}${cutOff}`;
}

function countsOf({ preorders, complete, allFailing }: Listing): string {
  const failing = preorders.filter(({ verdict }) => verdict === 'invalid').length;
  if (!complete && preorders.length === 0) return 'no preorder listed';
  const all = complete ? counted(preorders.length, 'preorder') : `${preorders.length}+ preorders`;
  if (failing === 0) return all;
  if (!complete && !allFailing) return `at least ${counted(failing, 'preorder fails', 'preorders fail')}`;
  return `${failing} of ${all} ${complete && preorders.length === 1 ? 'fails' : 'fail'}`;
}
