// Lists the compatible preorders of an entailment, failing ones first.

import {
  addressTerms,
  antecedentsOf,
  consequentsOf,
  not,
  orderOf,
  withWitnesses,
  type Antecedent,
  type AnyEntailment,
  type Listing,
  type Preorder,
  type Term,
} from '#logic';
import type { Options } from './api.js';
import { now } from './basics/clock.js';
import { orUnknown } from './basics/deadline.js';
import { orderConstraint } from './preorders/order.js';
import { counterModels, models, type Pursuit } from './route.js';
import type { Environment } from './z3/environment.js';

export interface Budget {
  /** For the whole listing. */
  readonly limit: number;
  /** After this long the listing returns, to be continued. It always gains one preorder first. */
  readonly sliceMs: number;
}

type Finder = (left: Antecedent, terms: readonly Term[], pursuit: Pursuit) => Iterable<Preorder>;

export function extendListing(
  query: AnyEntailment,
  from: Listing,
  { limit, sliceMs }: Budget,
  environment: Environment,
  engine: Options['engine'],
): Listing {
  const sliceEnd = now() + sliceMs;
  const [lefts, right] = [antecedentsOf(query), consequentsOf(query)];
  const preorders = [...from.preorders];
  let { allFailing } = from;

  function* failing(left: Antecedent, terms: readonly Term[], pursuit: Pursuit): Iterable<Preorder> {
    for (const invalid of counterModels(left, right, pursuit))
      yield { order: orderOf(terms, invalid.model.stack), ...invalid };
  }

  function* others(left: Antecedent, terms: readonly Term[], pursuit: Pursuit): Iterable<Preorder> {
    for (const model of models(left, right, pursuit))
      yield { order: orderOf(terms, withWitnesses(right[0]!, model).stack), verdict: 'valid' };
  }

  /** Returns whether it listed all that the finder has. At the limit it looks for one more, to know. */
  function listAll(find: Finder): boolean {
    for (const [index, left] of lefts.entries()) {
      const exclusions = preorders
        .filter(({ antecedent = 0 }) => antecedent === index)
        .map(({ order }) => not(orderConstraint(order)));
      for (const preorder of find(left, addressTerms(query, index), { engine, environment, exclusions })) {
        if (preorders.length >= limit) return false;
        preorders.push(lefts.length > 1 ? { ...preorder, antecedent: index } : preorder);
        exclusions.push(not(orderConstraint(preorder.order)));
        if (preorders.length < limit && now() > sliceEnd) return false;
      }
    }
    return true;
  }

  const complete = orUnknown(() => (allFailing ||= listAll(failing)) && listAll(others));
  return typeof complete === 'boolean'
    ? { preorders, complete, allFailing }
    : { preorders, complete: false, allFailing, stopped: complete };
}
