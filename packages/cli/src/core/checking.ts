// Everything that is asked of the solver about one file.

import type { Loader } from '#language';
import {
  allClaims,
  isEntailment,
  obligationOf,
  type AnyClaim,
  type AnyEntailment,
  type AnyQuery,
  type Conflict,
  type Result,
} from '#logic';
import {
  choiceOf,
  preconditionOf,
  standingOf,
  type ClaimReport,
  type FileReport,
  type Preorders,
  type ProcedureReport,
  type QueryReport,
  type ValidClaim,
  type ValidProcedure,
} from '#report';
import type { Request, Solver } from '#solver';
import { decideAll } from './deciding.js';
import { loadInput, sourcesOf, type Input } from './input.js';

/** What to find out about each query. */
export interface CheckPlan {
  readonly request: Request;
  /** The most preorders to list for each entailment, and each obligation that fails. */
  readonly preorders: number | undefined;
  /** Whether each listed preorder gets its derivation. */
  readonly explain: boolean;
  /** Whether to find why an antecedent or a `requires` has no model, where that is a surprise. */
  readonly conflicts: boolean;
}

export interface RunningFile extends Omit<FileReport, 'queries'> {
  readonly queries: readonly Promise<ClaimReport>[];
}

export const EXPLAINED_PREORDERS = 10;

/** Resolves once the file is loaded and all its queries are with the solver. */
export async function startChecking(
  input: Input,
  solver: Solver,
  plan: CheckPlan,
  loader?: () => Promise<Loader>,
): Promise<RunningFile> {
  const specification = await loadInput(input, loader);
  const claims = allClaims(specification).filter(isValid);
  const decidable = claims.filter((claim) => claim.kind !== 'proc');
  const results = decideAll(decidable, solver, plan.request).values();
  const queries = claims.map(async (claim) =>
    claim.kind === 'proc' ? verify(claim, solver, plan) : reportOn(claim, await results.next().value!, solver, plan),
  );
  return { ...sourcesOf(input), problems: specification.problems, queries };
}

function isValid(claim: AnyClaim): claim is ValidClaim | ValidProcedure {
  return (claim.kind === 'proc' ? claim.program : claim.query) !== undefined;
}

async function verify(claim: ValidProcedure, solver: Solver, plan: CheckPlan): Promise<ProcedureReport> {
  const { program } = claim;
  const { request } = plan;
  const result = await solver.verify(program, request);
  if (result.verdict === 'invalid' && (plan.preorders || plan.explain)) {
    const preorders = result.failures.map((failure) => preordersOf(obligationOf(program, failure), solver, plan));
    return { claim, result, preorders: await Promise.all(preorders) };
  }
  if (result.verdict !== 'valid' || !result.vacuous || !plan.conflicts) return { claim, result };
  // There is no conflict where only the word rules the states out.
  return { claim, result, conflict: await conflictOf(preconditionOf(program), solver, request) };
}

async function reportOn(claim: ValidClaim, result: Result, solver: Solver, plan: CheckPlan): Promise<QueryReport> {
  const { query } = claim;
  const conflict =
    plan.conflicts && lacksModel(claim, result) ? await conflictOf(query, solver, plan.request) : undefined;
  return { claim, result, conflict, ...(isEntailment(query) && (await preordersOf(query, solver, plan))) };
}

/** Whether its antecedent has no model, against what the user expects. */
function lacksModel(claim: ValidClaim, result: Result): boolean {
  return result.verdict === 'valid'
    ? result.vacuous && claim.expected !== undefined
    : result.verdict === 'unsat' && standingOf(claim, result) === 'fails';
}

async function conflictOf(query: AnyQuery, solver: Solver, request: Request): Promise<Conflict | undefined> {
  const conflict = await solver.findConflict(query, request);
  return 'parts' in conflict ? conflict : undefined;
}

async function preordersOf(
  query: AnyEntailment,
  solver: Solver,
  { request, explain, preorders: limit = explain ? EXPLAINED_PREORDERS : 0 }: CheckPlan,
): Promise<Preorders> {
  if (limit === 0) return {};
  const listing = await solver.listPreorders(query, { ...request, limit });
  if (!explain) return { listing };
  const derivations = await Promise.all(
    listing.preorders.map((preorder) => solver.explain(query, preorder.order, { ...request, ...choiceOf(preorder) })),
  );
  return { listing, derivations };
}
