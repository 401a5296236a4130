import {
  outOfTime,
  type AnyEntailment,
  type AnyQuery,
  type Listing,
  type Program,
  type Result,
  type StatesBefore,
  type Unknown,
  type Verification,
} from '#logic';
import type { Request, Solver } from '../api.js';
import { findConflict } from '../repair/conflict.js';
import { mendProcedure, type ProcedureSolver } from '../repair/mend-procedure.js';
import { Questions } from '../repair/questions.js';
import { suggest } from '../repair/suggest.js';
import { Pool } from './pool.js';
import type { WorkerSetup } from './protocol.js';
import type { Priority } from './queue.js';
import { completeOptions, completeSettings, type Settings } from './settings.js';

export type SolverSetup = WorkerSetup & Partial<Settings>;

/** Starts a worker at once, so call it before parsing. An idle solver does not keep the process alive. */
export function createSolver(setup: SolverSetup): Solver {
  const settings = completeSettings(setup);
  const pool = new Pool(setup, settings);
  return {
    decide: (query, request = {}) => decide(pool, query, request, 'verdict'),
    listPreorders: (query, request) => listPreorders(pool, query, request, settings.sliceMs),
    async explain(query, order, request = {}) {
      const options = completeOptions(request);
      const completion = await pool.run(
        {
          kind: 'explain',
          query,
          order,
          options,
          choice: { antecedent: request.antecedent, consequent: request.consequent },
        },
        'help',
        request.signal,
      );
      return 'answer' in completion ? completion.answer : completion.failure;
    },
    findConflict: (query, request = {}) => findConflict(query, questionsFor(pool, request)),
    suggest: (query, request = {}) => suggest(query, questionsFor(pool, request)),
    verify: (program, request = {}) => verify(pool, program, request, 'verdict'),
    mend(program, failures, request = {}) {
      const verifier: ProcedureSolver = {
        verify: (mended, timeoutMs) => verify(pool, mended, { ...request, timeoutMs, withoutRuns: true }, 'help'),
        statesBefore: (given, site, timeoutMs) => statesBefore(pool, given, site, { ...request, timeoutMs }),
      };
      return mendProcedure(program, failures, verifier, questionsFor(pool, request));
    },
    statesBefore: (program, site, request = {}) => statesBefore(pool, program, site, request),
    dispose: () => pool.dispose(),
  };
}

async function decide(pool: Pool, query: AnyQuery, request: Request, priority: Priority): Promise<Result> {
  const completion = await pool.run(
    { kind: 'decide', query, options: completeOptions(request) },
    priority,
    request.signal,
  );
  return 'answer' in completion ? completion.answer : { ...completion.failure, ms: completion.ms };
}

async function verify(pool: Pool, program: Program, request: Request, priority: Priority): Promise<Verification> {
  const completion = await pool.run(
    { kind: 'verify', program, options: completeOptions(request) },
    priority,
    request.signal,
  );
  return 'answer' in completion ? completion.answer : { ...completion.failure, obligations: 0, ms: completion.ms };
}

async function statesBefore(
  pool: Pool,
  program: Program,
  site: number,
  request: Request,
): Promise<StatesBefore | Unknown> {
  const completion = await pool.run(
    { kind: 'states', program, site, options: completeOptions(request) },
    'help',
    request.signal,
  );
  return 'answer' in completion ? completion.answer : completion.failure;
}

/** Each question is a task of its own, so verdicts get in between. */
function questionsFor(pool: Pool, request: Request): Questions {
  const ask = (query: AnyQuery, timeoutMs: number): Promise<Result> =>
    decide(pool, query, { ...request, timeoutMs }, 'help');
  return new Questions(ask, completeOptions(request).timeoutMs);
}

/** The time limit is for all the slices together. What was listed before a failure is kept. */
async function listPreorders(
  pool: Pool,
  query: AnyEntailment,
  request: Parameters<Solver['listPreorders']>[1],
  sliceMs: number,
): Promise<Listing> {
  const { limit, signal, onProgress } = request;
  const options = completeOptions(request);
  let from: Listing | undefined = request.from && { ...request.from, stopped: undefined };
  for (let spentMs = 0; ;) {
    const slice = await pool.run({ kind: 'list', query, from, budget: { limit, sliceMs }, options }, 'listing', signal);
    if ('failure' in slice)
      return { preorders: [], complete: false, allFailing: false, ...from, stopped: slice.failure };
    from = slice.answer;
    if (from.complete || from.stopped || from.preorders.length >= limit) return from;
    spentMs += slice.ms;
    if (spentMs >= options.timeoutMs) return { ...from, stopped: outOfTime(options.timeoutMs) };
    onProgress?.(from);
  }
}
