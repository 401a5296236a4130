// Lists the compatible preorders of an entailment, failing ones first.

import { addressTerms, FALSE, not, orderOf, withWitnesses, type Entailment, type Listing, type Preorder } from '#logic';
import type { Options } from './api.js';
import { checkedModel, counterModels, firstModel, inquiries, type Inquiry } from './inquiry.js';
import { orderConstraint } from './preorders/order.js';
import { violations } from './preorders/preorders.js';
import { orUnknown } from './basics/deadline.js';
import type { Environment } from './search/solve.js';

export interface Budget {
  /** For the whole listing. */
  readonly limit: number;
  /** After this long the listing returns, to be continued. It always gains one preorder first. */
  readonly sliceMs: number;
}

type Finder = (inquiry: Inquiry<Entailment>) => Iterable<Preorder>;

export function extendListing(
  query: Entailment,
  from: Listing,
  { limit, sliceMs }: Budget,
  environment: Environment,
  engine: Options['engine'],
): Listing {
  const sliceEnd = performance.now() + sliceMs;
  const terms = addressTerms(query);
  const preorders = [...from.preorders];
  let { allFailing } = from;

  function* failing(inquiry: Inquiry<Entailment>): Iterable<Preorder> {
    const example = firstModel(inquiry);
    if (!example) return;
    for (const invalid of counterModels(inquiry, engine, example))
      yield { order: orderOf(terms, invalid.model.stack), ...invalid };
  }

  function* others(inquiry: Inquiry<Entailment>): Iterable<Preorder> {
    for (const model of violations(inquiry.search, FALSE)) {
      yield { order: orderOf(terms, withWitnesses(query, checkedModel(inquiry, model)).stack), verdict: 'valid' };
    }
  }

  /** Returns whether it listed all that the finder has. At the limit it looks for one more, to know. */
  function listAll(find: Finder): boolean {
    for (const inquiry of inquiries(query, environment)) {
      const block = ({ order }: Preorder): void =>
        inquiry.search.assumeFromNowOn(not(orderConstraint(order.map((equals) => equals.map(inquiry.rewriting.term)))));
      preorders.forEach(block);
      for (const preorder of find(inquiry)) {
        if (preorders.length >= limit) return false;
        preorders.push(preorder);
        block(preorder);
        if (preorders.length < limit && performance.now() > sliceEnd) return false;
      }
    }
    return true;
  }

  const complete = orUnknown(() => (allFailing ||= listAll(failing)) && listAll(others));
  return typeof complete === 'boolean'
    ? { preorders, complete, allFailing }
    : { preorders, complete: false, allFailing, stopped: complete };
}
