// Lists the compatible preorders of an entailment, failing ones first.

import {
  addressTerms,
  FALSE,
  not,
  withWitnesses,
  type Entailment,
  type Listing,
  type Order,
  type Preorder,
} from '#logic';
import type { Options } from './api.js';
import { checkedModel, counterModels, firstModel, type Inquiry } from './inquiry.js';
import { orderConstraint, orderOf } from './preorders/order.js';
import { violations } from './preorders/preorders.js';
import { orUnknown } from './search/deadline.js';

export interface Budget {
  /** For the whole listing. */
  readonly limit: number;
  /** After this long the listing returns, to be continued. It always gains one preorder first. */
  readonly sliceMs: number;
}

export function extendListing(
  inquiry: Inquiry<Entailment>,
  from: Listing,
  { limit, sliceMs }: Budget,
  engine: Options['engine'],
): Listing {
  const { query, search, rewriting } = inquiry;
  const sliceEnd = performance.now() + sliceMs;
  const terms = addressTerms(query);
  const preorders = [...from.preorders];
  let { allFailing } = from;
  const block = (order: Order): void =>
    search.assumeFromNowOn(not(orderConstraint(order.map((equals) => equals.map(rewriting.term)))));

  function* unlisted(): Generator<Preorder, void> {
    const example = allFailing ? undefined : firstModel(inquiry);
    if (example)
      for (const invalid of counterModels(inquiry, engine, example))
        yield { order: orderOf(terms, invalid.model.stack), ...invalid };
    allFailing = true;
    for (const model of violations(search, FALSE)) {
      yield { order: orderOf(terms, withWitnesses(query, checkedModel(inquiry, model)).stack), verdict: 'valid' };
    }
  }

  for (const { order } of preorders) block(order);
  const complete = orUnknown(() => {
    // At the limit one more is looked for, to know whether the list is complete.
    for (const preorder of unlisted()) {
      if (preorders.length >= limit) return false;
      preorders.push(preorder);
      block(preorder.order);
      if (preorders.length < limit && performance.now() > sliceEnd) return false;
    }
    return true;
  });
  return typeof complete === 'boolean'
    ? { preorders, complete, allFailing }
    : { preorders, complete: false, allFailing, stopped: complete };
}
