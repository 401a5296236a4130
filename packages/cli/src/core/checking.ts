// Everything that is asked of the solver about one file.

import type { Loader } from '#language';
import { isEntailment, type AnyEntailment, type Claim, type Conflict, type Result } from '#logic';
import { choiceOf, standingOf, type FileReport, type QueryReport, type ValidClaim } from '#report';
import type { Request, Solver } from '#solver';
import { decideAll } from './deciding.js';
import { loadInput, sourcesOf, type Input } from './input.js';

/** What to find out about each query. */
export interface CheckPlan {
  readonly request: Request;
  /** The most preorders to list for each entailment. */
  readonly preorders: number | undefined;
  /** Whether each listed preorder gets its derivation. */
  readonly explain: boolean;
  /** Whether to find why an antecedent has no model, where that is a surprise. */
  readonly conflicts: boolean;
}

export interface RunningFile extends Omit<FileReport, 'queries'> {
  readonly queries: readonly Promise<QueryReport>[];
}

export const EXPLAINED_PREORDERS = 10;

/** Resolves once the file is loaded and all its queries are with the solver. */
export async function startChecking(
  input: Input,
  solver: Solver,
  plan: CheckPlan,
  loader?: () => Promise<Loader>,
): Promise<RunningFile> {
  const { problems, claims } = await loadInput(input, loader);
  const valid = claims.filter(isValid);
  const results = decideAll(valid, solver, plan.request);
  const queries = valid.map(async (claim, index) => reportOn(claim, await results[index]!, solver, plan));
  return { ...sourcesOf(input), problems, queries };
}

function isValid(claim: Claim): claim is ValidClaim {
  return claim.query !== undefined;
}

async function reportOn(claim: ValidClaim, result: Result, solver: Solver, plan: CheckPlan): Promise<QueryReport> {
  const { query } = claim;
  const conflict = plan.conflicts ? await conflictOf(claim, result, solver, plan.request) : undefined;
  return { claim, result, conflict, ...(isEntailment(query) && (await preordersOf(query, solver, plan))) };
}

async function conflictOf(
  claim: ValidClaim,
  result: Result,
  solver: Solver,
  request: Request,
): Promise<Conflict | undefined> {
  const surprising =
    result.verdict === 'valid'
      ? result.vacuous && claim.expected !== undefined
      : result.verdict === 'unsat' && standingOf(claim, result) === 'fails';
  const conflict = surprising ? await solver.findConflict(claim.query, request) : undefined;
  return conflict && 'parts' in conflict ? conflict : undefined;
}

async function preordersOf(
  query: AnyEntailment,
  solver: Solver,
  { request, explain, preorders: limit = explain ? EXPLAINED_PREORDERS : 0 }: CheckPlan,
): Promise<Pick<QueryReport, 'listing' | 'derivations'>> {
  if (limit === 0) return {};
  const listing = await solver.listPreorders(query, { ...request, limit });
  if (!explain) return { listing };
  const derivations = await Promise.all(
    listing.preorders.map((preorder) => solver.explain(query, preorder.order, { ...request, ...choiceOf(preorder) })),
  );
  return { listing, derivations };
}
