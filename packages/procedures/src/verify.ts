// The verdict on a procedure. It is synchronous, and watches its own time limit.

import {
  blocksOf,
  listsInProgram,
  mainOf,
  type Failure,
  type Program,
  type Statement,
  type Verification,
} from '#logic';
import type { Options } from '#solver';
import { auditLists, environmentFor, now, orUnknown, type Environment, type Z3 } from '#solver/heaps';
import { executeExactlyOrRoughly } from './attempts.js';
import { findRunsFromEntry } from './runs.js';
import { entryStates, hasModel } from './symbolic/entry.js';
import { Obligations } from './symbolic/obligations.js';

/** A verification without its time. */
type Untimed = Verification extends infer Each ? (Each extends unknown ? Omit<Each, 'ms'> : never) : never;

export function verify(program: Program, options: Options, z3: Z3): Verification {
  const start = now();
  const environment = environmentFor(options, z3);
  let outcome = verifyIn(program, environment, !options.withoutRuns);
  if (options.crossCheck && outcome.verdict === 'valid') outcome = crossCheck(outcome, program, environment);
  return { ...outcome, ...(environment.trace && { trace: environment.trace.entries }), ms: now() - start };
}

function verifyIn(program: Program, environment: Environment, searchesRuns: boolean): Untimed {
  const procedure = mainOf(program);
  const obligations = new Obligations(program);
  const execution = orUnknown(() => {
    const states = entryStates(program, environment);
    return { reached: hasModel(states) ? executeExactlyOrRoughly(program, states, obligations) : undefined };
  });
  const { count, failures, current } = obligations;
  if (failures.size > 0)
    return {
      verdict: 'invalid',
      obligations: count,
      failures: withRuns(failures, program, searchesRuns ? environment : undefined),
    };
  if ('cause' in execution) {
    if (current) obligations.giveUp(execution.cause, execution.reason, current);
    return { ...(obligations.undecided ?? execution), obligations: count };
  }
  if (obligations.undecided) return { ...obligations.undecided, obligations: count };
  const { reached } = execution;
  return {
    verdict: 'valid',
    obligations: count,
    vacuous: !reached,
    unreachable: reached ? firstUnreached(procedure.body!, reached) : [],
  };
}

function withRuns(
  failures: ReadonlyMap<string, Failure>,
  program: Program,
  environment: Environment | undefined,
): Failure[] {
  const open = [...failures].flatMap(([key, { start }]) => (start.kind === 'entry' ? [] : [key]));
  const runs = environment && open.length > 0 ? findRunsFromEntry(program, open, environment) : undefined;
  const { sites } = mainOf(program);
  const rank = ({ start }: Failure): number => Number(start.kind !== 'entry');
  return [...failures]
    .map(([key, failure]) => {
      // What is known is that of the proof, in which the user can strengthen something, and not of the unrolled path.
      const { known, claim, arguments: passed } = failure;
      return { ...(runs?.get(key) ?? failure), known, claim, arguments: passed };
    })
    .sort((a, b) => rank(a) - rank(b) || sites[a.site]!.origin.start - sites[b.site]!.origin.start);
}

function firstUnreached(block: readonly Statement[], reached: ReadonlySet<number>): number[] {
  const first = block.find(({ site }) => !reached.has(site));
  const live = first ? block.slice(0, block.indexOf(first)) : block;
  return [...live.flatMap(blocksOf).flatMap((inner) => firstUnreached(inner, reached)), ...(first ? [first.site] : [])];
}

/** A run that fails needs no second opinion. For `valid`, the layouts are proved and Z3 does all the arithmetic again. */
function crossCheck(first: Untimed, program: Program, environment: Environment): Untimed {
  const second = orUnknown(
    () =>
      auditLists(listsInProgram(program), environment.z3, environment.deadline) ??
      verifyIn(program, { ...environment, simplify: false }, false),
  );
  if (second.verdict === 'valid')
    return { ...first, shared: 'both runs execute, cut and match alike, and differ only in their arithmetic' };
  const { cause, reason } =
    second.verdict === 'unknown'
      ? second
      : ({ cause: 'internal', reason: 'internal error: the second run finds a failure' } as const);
  return { verdict: 'unknown', cause, reason: `the cross-check failed: ${reason}`, obligations: first.obligations };
}
