// What the worker can be asked. All of it is synchronous, and watches its own time limit.

import type { Derivation, Entailment, Listing, Order, Outcome, Query, Result, Unknown } from '#logic';
import type { Options } from './api.js';
import { asCounterModel, checkedModel, counterModels, firstModel, inquiries } from './inquiry.js';
import { extendListing, type Budget } from './listing.js';
import { derive } from './preorders/preorders.js';
import { Deadline, orUnknown } from './basics/deadline.js';
import { firstOf, Search } from './search/search.js';
import type { Environment } from './search/solve.js';
import type { Z3 } from './z3/z3.js';

export type { Budget } from './listing.js';
export { loadZ3, type Z3 } from './z3/z3.js';

export function decide(query: Query, options: Options, z3: Z3): Result {
  const start = performance.now();
  const environment = environmentFor(options, z3);
  const decideBy = (engine: Options['engine']): Outcome =>
    orUnknown(() => (query.kind === 'sat' ? satisfy(query, environment) : entail(query, environment, engine)));
  let outcome = decideBy(options.engine);
  if (options.crossCheck && query.kind === 'entail' && outcome.verdict !== 'unknown') {
    const other = options.engine === 'direct' ? 'preorders' : 'direct';
    outcome = reconcile(outcome, options.engine, decideBy(other), other);
  }
  return { ...outcome, ms: performance.now() - start };
}

/** Goes on from an earlier listing of the same query, if one is given. */
export function continueListing(
  query: Entailment,
  from: Listing | undefined,
  budget: Budget,
  options: Options,
  z3: Z3,
): Listing {
  const earlier = from ?? { preorders: [], complete: false, allFailing: false };
  if (earlier.complete) return earlier;
  return extendListing(query, earlier, budget, environmentFor(options, z3), options.engine);
}

/** Works on the query as written, so that the derivation is in the user's own terms. */
export function explain(query: Entailment, order: Order, options: Options, z3: Z3): Derivation | Unknown {
  if (!query.antecedent.spatial && query.consequent.spatial) {
    const statement = 'the antecedent, which allows any heap, owns only the cells of the consequent';
    return { obligations: [{ statement, outcome: 'fails' }], dropped: [], matches: [] };
  }
  return orUnknown(() => {
    const search = new Search(query, environmentFor({ ...options, simplify: false }, z3));
    try {
      return derive(search, order);
    } finally {
      search.close();
    }
  });
}

function environmentFor({ timeoutMs, simplify }: Options, z3: Z3): Environment {
  return { z3, deadline: new Deadline(timeoutMs), simplify };
}

function satisfy(query: Query, environment: Environment): Outcome {
  for (const inquiry of inquiries(query, environment)) {
    const model = firstModel(inquiry);
    if (model) return { verdict: 'sat', model: checkedModel(inquiry, model) };
  }
  return { verdict: 'unsat' };
}

function entail(query: Entailment, environment: Environment, engine: Options['engine']): Outcome {
  let vacuous = true;
  let open: Unknown | undefined;
  for (const inquiry of inquiries(query, environment)) {
    const example = firstModel(inquiry);
    if (!example) continue;
    vacuous = false;
    // The smallest model of the antecedent is often a counter-model already.
    const evident = inquiry.simplify && engine === 'direct' ? asCounterModel(inquiry, example) : undefined;
    const found = evident ?? orUnknown(() => firstOf(counterModels(inquiry, engine, example)));
    if (found?.verdict === 'unknown' && found.cause === 'incomplete') open = found;
    else if (found) return found;
  }
  return open ?? { verdict: 'valid', vacuous };
}

function reconcile(first: Outcome, firstEngine: string, second: Outcome, secondEngine: string): Outcome {
  if (second.verdict === 'unknown')
    return { ...second, reason: `the cross-check by the ${secondEngine} engine failed: ${second.reason}` };
  if (second.verdict === first.verdict) return first;
  const reason = `internal error: the ${firstEngine} engine says ${first.verdict}, and the ${secondEngine} engine says ${second.verdict}`;
  return { verdict: 'unknown', cause: 'internal', reason };
}
