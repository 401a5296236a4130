// What the worker can be asked. All of it is synchronous, and watches its own time limit.

import {
  antecedentsOf,
  caseOf,
  consequentsOf,
  freeExistentials,
  type AnyEntailment,
  type AnyQuery,
  type Choice,
  type Derivation,
  type Listing,
  type Order,
  type Outcome,
  type Result,
  type Unknown,
} from '#logic';
import type { Options } from './api.js';
import { auditLists, listsOf } from './audit/cross-check.js';
import { now } from './basics/clock.js';
import { orUnknown } from './basics/deadline.js';
import { derive } from './derivation.js';
import { evidenceOf, joinEvidence } from './evidence.js';
import { extendListing, type Budget } from './listing.js';
import { counterModels, isPaperQuery, modelOf } from './route.js';
import { environmentFor, type Environment } from './z3/environment.js';
import type { Z3 } from './z3/z3.js';

export type { Budget } from './listing.js';
export { loadZ3, type Z3 } from './z3/z3.js';

export function decide(query: AnyQuery, options: Options, z3: Z3): Result {
  const start = now();
  const environment = environmentFor(options, z3);
  const outcome = orUnknown(() => {
    const first = decideBy(options.engine, query, environment);
    return options.crossCheck && first.verdict !== 'unknown'
      ? crossCheck(first, options.engine, query, environment)
      : first;
  });
  const shared = options.crossCheck ? sharedReasoning(query, outcome) : undefined;
  const trace = environment.trace?.entries;
  return { ...outcome, ...(shared && { shared }), ...(trace && { trace }), ms: now() - start };
}

/** Goes on from an earlier listing of the same query, if one is given. */
export function continueListing(
  query: AnyEntailment,
  from: Listing | undefined,
  budget: Budget,
  options: Options,
  z3: Z3,
): Listing {
  const earlier = from ?? { preorders: [], complete: false, allFailing: false };
  if (earlier.complete) return earlier;
  return extendListing(query, earlier, budget, environmentFor(options, z3), options.engine);
}

/** Works on the query as written, so that the derivation is in the user's own terms. It is about the chosen alternatives. */
export function explain(
  whole: AnyEntailment,
  order: Order,
  options: Options,
  z3: Z3,
  choice: Choice = {},
): Derivation | Unknown {
  const query = caseOf(whole, choice);
  if (!query.antecedent.spatial && query.consequent.spatial && !query.consequent.hasRest) {
    const statement = 'the antecedent, which allows any heap, owns only the cells of the consequent';
    return { obligations: [{ statement, outcome: 'fails' }], dropped: [], matches: [] };
  }
  return orUnknown(() => derive(query, consequentsOf(whole), order, environmentFor(options, z3)));
}

/** One alternative of the antecedent that cannot be decided does not hide a model of another. */
function decideBy(engine: Options['engine'], query: AnyQuery, environment: Environment): Outcome {
  const lefts = antecedentsOf(query);
  const outcomes: Outcome[] = [];
  for (const index of lefts.keys()) {
    const outcome = orUnknown(() => decideAlternative(engine, query, index, environment));
    if ('model' in outcome) return lefts.length > 1 ? { ...outcome, antecedent: index } : outcome;
    if (outcome.verdict === 'unknown' && outcome.cause !== 'incomplete') return outcome;
    outcomes.push(outcome);
  }
  const open = outcomes.find(({ verdict }) => verdict === 'unknown');
  if (open || query.kind === 'sat') return open ?? { verdict: 'unsat' };
  const proved = outcomes.filter((outcome) => outcome.verdict === 'valid').filter(({ vacuous }) => !vacuous);
  return { verdict: 'valid', vacuous: proved.length === 0, ...joinEvidence(proved) };
}

function decideAlternative(
  engine: Options['engine'],
  query: AnyQuery,
  index: number,
  environment: Environment,
): Outcome {
  const [left, right] = [antecedentsOf(query)[index]!, consequentsOf(query)];
  if (query.kind === 'sat') {
    const model = modelOf(left, environment);
    return model ? { verdict: 'sat', model } : { verdict: 'unsat' };
  }
  const found = counterModels(left, right, { engine, environment });
  const first = found.next();
  found.return({});
  if (!first.done) return first.value;
  const { vacuous = !modelOf(left, environment), proofs = [] } = first.value;
  const hasEvidence = !vacuous && right.some((one) => one.consequent.hasRest || freeExistentials(one).length > 0);
  const free = new Set(left.variables.filter((name) => !left.antecedent.existentials.includes(name)));
  return { verdict: 'valid', vacuous, ...(hasEvidence && evidenceOf(proofs, left, right, free)) };
}

function crossCheck(first: Outcome, engine: Options['engine'], query: AnyQuery, environment: Environment): Outcome {
  const flaw = auditLists(listsOf(query), environment.z3, environment.deadline);
  if (flaw || first.verdict === 'sat') return flaw ?? first;
  const other = engine === 'direct' ? 'preorders' : 'direct';
  // The two engines decide satisfiability alike, but without the shortcuts Z3 at least redoes the arithmetic.
  const second = decideBy(other, query, hasNoModel(first) ? { ...environment, simplify: false } : environment);
  if (second.verdict === 'unknown')
    return { ...second, reason: `the cross-check by the ${other} engine failed: ${second.reason}` };
  if (second.verdict === first.verdict) return first;
  const reason = `internal error: the ${engine} engine says ${first.verdict}, and the ${other} engine says ${second.verdict}`;
  return { verdict: 'unknown', cause: 'internal', reason };
}

/** Why the second engine is no independent opinion on this verdict, if it is not. A checked model needs none. */
function sharedReasoning(query: AnyQuery, outcome: Outcome): string | undefined {
  if (hasNoModel(outcome)) return 'both engines decide satisfiability by the same summaries';
  return outcome.verdict === 'valid' && !isPaperQuery(query)
    ? "the paper's rules do not reach this query, so both engines decide it alike, and differ at most in their arithmetic"
    : undefined;
}

/** Whether it says that the antecedent has none. */
function hasNoModel(outcome: Outcome): boolean {
  return outcome.verdict === 'unsat' || (outcome.verdict === 'valid' && outcome.vacuous);
}
