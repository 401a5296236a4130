// The list of the preorder view, as data.

import type { AnyEntailment, AnyQuery, Listing, Preorder } from '#logic';
import { blameOf } from '../describe/blame.js';
import { groupsOf } from '../describe/causes.js';
import { orderText, orderWords } from '../describe/description.js';
import { sharedOrder } from '../describe/shared-order.js';
import { shortened } from '../basics/words.js';

export interface PreorderRow {
  readonly order: string;
  /** Of a long order, only the stretch in which the listed ones differ. */
  readonly brief: string;
  readonly verdict: Preorder['verdict'];
  readonly reason: string | undefined;
}

/** Failing rows that lie next to one another, and have one cause. */
export interface CauseRow {
  readonly cause: string;
  /** Such as "d < e": what holds under all of them, and tells them from the rest. */
  readonly shared: readonly string[];
  /** The index of the first row. */
  readonly first: number;
  readonly count: number;
}

export function preorderRows(query: AnyEntailment, { preorders }: Listing): PreorderRow[] {
  const orders = preorders.map((preorder) => orderWords(query, preorder));
  const briefs = briefOrders(query, preorders);
  return preorders.map((preorder, index) => {
    const { verdict } = preorder;
    const reason =
      verdict === 'invalid' ? blameOf(query, preorder).reason : verdict === 'unknown' ? preorder.reason : undefined;
    return { order: orders[index]!, brief: briefs[index]!, verdict, reason };
  });
}

/** The listing must be sorted by cause. */
export function causeRows(query: AnyEntailment, listing: Listing): CauseRow[] {
  return groupsOf(query, listing).flatMap(({ cause, preorders }) => {
    if (cause === undefined) return [];
    const shared = sharedOrder(query, preorders, listing);
    return [{ cause, shared, first: listing.preorders.indexOf(preorders[0]!), count: preorders.length }];
  });
}

/** The orders of one alternative of the antecedent have the same terms, and are shortened together. */
export function briefOrders(query: AnyQuery, preorders: readonly Preorder[]): string[] {
  const briefs = new Map<Preorder, string>();
  for (const antecedent of new Set(preorders.map((preorder) => preorder.antecedent))) {
    const own = preorders.filter((preorder) => preorder.antecedent === antecedent);
    const stretches = differingStretches(own.map(({ order }) => orderText(order)));
    own.forEach((preorder, index) => briefs.set(preorder, orderWords(query, preorder, stretches[index])));
  }
  return preorders.map((preorder) => briefs.get(preorder)!);
}

/** About one line of the view. */
const LONGEST_ORDER = 60;

/** Leaves out of long orders the start and the end that all of them have, so that no two come to look alike. */
function differingStretches(orders: readonly string[]): string[] {
  if (orders.every(({ length }) => length <= LONGEST_ORDER)) return [...orders];
  // Terms and relations in turn. All the orders have the same terms, and so equally many pieces.
  const rows = orders.map((order) => order.split(/( [<=] )/));
  const pieces = rows[0]!;
  const differs = (piece: string, index: number): boolean => rows.some((row) => row[index] !== piece);
  const [first, last] = [pieces.findIndex(differs), pieces.findLastIndex(differs)];
  if (first < 0) return orders.map((order) => shortened(order, LONGEST_ORDER));
  const [from, to] = [first - (first % 2), last + (last % 2) + 1];
  return rows.map((row) => `${from > 0 ? '… ' : ''}${row.slice(from, to).join('')}${to < row.length ? ' …' : ''}`);
}
