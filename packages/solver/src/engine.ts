// What the worker can be asked. All of it is synchronous, and watches its own time limit.

import type { Derivation, Entailment, Listing, Order, Outcome, Query, Result, Unknown } from '#logic';
import type { Options } from './api.js';
import { auditLayouts, sharedReasoning } from './audit/cross-check.js';
import { Deadline, orUnknown } from './basics/deadline.js';
import { asCounterModel, checkedModel, counterModels, firstModel, inquiries } from './inquiry.js';
import { extendListing, type Budget } from './listing.js';
import { lowStatesQuery } from './low-states.js';
import { derive } from './preorders/preorders.js';
import { firstOf, Search } from './search/search.js';
import type { Environment } from './search/solve.js';
import type { Z3 } from './z3/z3.js';

export type { Budget } from './listing.js';
export { loadZ3, type Z3 } from './z3/z3.js';

export function decide(query: Query, options: Options, z3: Z3): Result {
  const start = performance.now();
  const environment = environmentFor(options, z3);
  const outcome = orUnknown(() => {
    const first = decideBy(options.engine, query, environment);
    return options.crossCheck && first.verdict !== 'unknown'
      ? crossCheck(first, options.engine, query, environment)
      : first;
  });
  const shared = options.crossCheck ? sharedReasoning(query, outcome.verdict) : undefined;
  return { ...outcome, ...(shared && { shared }), ms: performance.now() - start };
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

function decideBy(engine: Options['engine'], query: Query, environment: Environment): Outcome {
  const outcome = query.kind === 'sat' ? satisfy(query, environment) : entail(query, environment, engine);
  const doubt = outcome.verdict === 'valid' || outcome.verdict === 'unsat' ? lowStatesQuery(query) : undefined;
  return doubt && satisfy(doubt.query, environment).verdict === 'sat'
    ? { verdict: 'unknown', cause: 'incomplete', reason: doubt.reason }
    : outcome;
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

function crossCheck(first: Outcome, engine: Options['engine'], query: Query, environment: Environment): Outcome {
  const flaw = auditLayouts(query, environment.z3, environment.deadline);
  if (flaw || query.kind === 'sat') return flaw ?? first;
  const other = engine === 'direct' ? 'preorders' : 'direct';
  const second = orUnknown(() => decideBy(other, query, environment));
  if (second.verdict === 'unknown')
    return { ...second, reason: `the cross-check by the ${other} engine failed: ${second.reason}` };
  if (second.verdict === first.verdict) return first;
  const reason = `internal error: the ${engine} engine says ${first.verdict}, and the ${other} engine says ${second.verdict}`;
  return { verdict: 'unknown', cause: 'internal', reason };
}
