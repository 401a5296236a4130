// What the worker can be asked of a procedure. It is synchronous, and watches its own time limit.

import {
  blocksOf,
  statementsIn,
  type Failure,
  type List,
  type Program,
  type Statement,
  type StatesBefore,
  type Unknown,
  type Verification,
} from '#logic';
import type { Options } from '#solver';
import { auditLists, environmentFor, now, orUnknown, type Environment, type Z3 } from '#solver/heaps';
import { abbreviate } from './abbreviating.js';
import { findRunsFromEntry } from './runs.js';
import { describeState } from './symbolic/description.js';
import { entryStates, hasModel } from './symbolic/entry.js';
import { execute } from './symbolic/executor.js';
import { Obligations } from './symbolic/obligations.js';
import type { State } from './symbolic/state.js';

/** More than these are no help in writing an invariant. */
const MOST_STATES_SHOWN = 8;

type Outcome = Verification extends infer Each ? (Each extends unknown ? Omit<Each, 'ms'> : never) : never;

export function verify(program: Program, options: Options, z3: Z3): Verification {
  const start = now();
  const environment = environmentFor(options, z3);
  let outcome = verifyIn(program, environment, !options.withoutRuns);
  if (options.crossCheck && outcome.verdict === 'valid') outcome = crossCheck(outcome, program, environment);
  return { ...outcome, ...(environment.trace && { trace: environment.trace.entries }), ms: now() - start };
}

/** The states before the statement at a site, or at the closing brace. In a loop they are those of any round. */
export function statesBefore(program: Program, site: number, options: Options, z3: Z3): StatesBefore | Unknown {
  const procedure = program.procedures.get(program.main)!;
  return orUnknown(() => {
    const found: State[] = [];
    const watch = (at: number, states: readonly State[]): void => void (at === site && found.push(...states));
    execute(entryStates(program, environmentFor(options, z3)), {
      program,
      procedure,
      obligations: new Obligations(program, () => false),
      mostApart: 2 * MOST_STATES_SHOWN,
      watch,
    });
    const abbreviations = [...program.procedures.values()].flatMap((one) => one.abbreviations);
    const states = found
      .slice(0, MOST_STATES_SHOWN)
      .map((state) => abbreviate(describeState(program, state), abbreviations));
    return { states, isCut: found.length > MOST_STATES_SHOWN };
  });
}

function verifyIn(program: Program, environment: Environment, searchesRuns: boolean): Outcome {
  const procedure = program.procedures.get(program.main)!;
  const obligations = new Obligations(program);
  const reached = new Set<number>();
  const vacuous = orUnknown(() => {
    const states = entryStates(program, environment);
    if (!hasModel(states)) return true;
    execute(states, {
      program,
      procedure,
      obligations,
      watch: (site, { length }) => void (length > 0 && reached.add(site)),
    });
    return false;
  });
  const { count, failures, current } = obligations;
  if (failures.size > 0)
    return {
      verdict: 'invalid',
      obligations: count,
      failures: withRuns(failures, program, searchesRuns ? environment : undefined),
    };
  if (typeof vacuous !== 'boolean' && current) obligations.giveUp(vacuous.cause, vacuous.reason, current);
  const unknown = obligations.undecided ?? (typeof vacuous === 'boolean' ? undefined : vacuous);
  if (unknown) return { ...unknown, obligations: count };
  return {
    verdict: 'valid',
    obligations: count,
    vacuous: vacuous === true,
    unreachable: vacuous ? [] : firstUnreached(procedure.body!, reached),
  };
}

function withRuns(
  failures: ReadonlyMap<string, Failure>,
  program: Program,
  environment: Environment | undefined,
): Failure[] {
  const open = [...failures].flatMap(([key, { start }]) => (start.kind === 'entry' ? [] : [key]));
  const runs = environment && open.length > 0 ? findRunsFromEntry(program, open, environment) : undefined;
  const { sites } = program.procedures.get(program.main)!;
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
function crossCheck(first: Outcome, program: Program, environment: Environment): Outcome {
  const second = orUnknown(
    () =>
      auditLists(listsOf(program), environment.z3, environment.deadline) ??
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

function listsOf({ procedures }: Program): List[] {
  return [...procedures.values()]
    .flatMap(({ requires, ensures, body = [] }) => [
      ...requires,
      ...ensures,
      ...statementsIn(body).flatMap((statement) =>
        statement.kind === 'while' ? statement.invariant : statement.kind === 'assert' ? statement.formula : [],
      ),
    ])
    .flatMap(({ consequent }) => consequent.atoms.filter((atom) => atom.kind === 'list'));
}
