// Looks for runs from the entry to obligations that have failed from a loop's head or after a call. Finding one tells a bug
// in the code from an invariant or a contract that is too weak.

import { Effort, mainOf, statementsIn, stepsOf, TooHard, type Failure, type Procedure, type Program } from '#logic';
import { Undecided, type Environment } from '#solver/heaps';
import { entryStates } from './symbolic/entry.js';
import { execute, type Loop, type Stage } from './symbolic/executor.js';
import { Obligations } from './symbolic/obligations.js';
import type { State } from './symbolic/state.js';

/**
 * A search runs each loop at most so many `rounds`, and enters calls as deeply. A short one goes first, as it is far cheaper. One
 * run is enough, so at first a question that needs Z3 is left open, and does not hold up the other paths.
 */
const SEARCHES = [
  { rounds: 1, turnsOfZ3: 0 },
  { rounds: 3, turnsOfZ3: 0 },
  { rounds: 3, turnsOfZ3: 1 },
  // A loop that copies or fills must often get through a whole small chunk. Its rounds add paths, and do not multiply them.
  { rounds: 1, turnsOfZ3: 0, roundsOfFilling: 9 },
];
/** The states that statements may be executed on, in each search. A thousand take about half a second. */
const MOST_STATES = 1500;

/** By the keys of the failures for which one is found. */
export function findRunsFromEntry(
  program: Program,
  keys: readonly string[],
  environment: Environment,
): Map<string, Failure> {
  const obligations = new Obligations(program, (key) => keys.includes(key));
  const procedure = mainOf(program);
  const { patience } = environment;
  const cutShortBefore = patience.questionsCutShort;
  const statements = [...program.procedures.values()].flatMap(({ body = [] }) => statementsIn(body));
  const hasFilling = statements.some((statement) => statement.kind === 'while' && isFilling(statement));
  for (const { rounds, turnsOfZ3, roundsOfFilling } of SEARCHES) {
    if (turnsOfZ3 > 0 ? patience.questionsCutShort === cutShortBefore : roundsOfFilling && !hasFilling) continue;
    const roundsOf = (loop: Loop): number => (roundsOfFilling && isFilling(loop) ? roundsOfFilling : rounds);
    patience.limit(turnsOfZ3);
    const effort = new Effort(MOST_STATES);
    const watch = (_: number, states: readonly State[]): void =>
      effort.spend(obligations.failures.size === keys.length ? Infinity : states.length);
    const enterAt =
      (depth: number): Stage['enter'] =>
      (callee: Procedure, state) =>
        callee.body && depth <= rounds
          ? execute([state], {
              program,
              procedure: callee,
              obligations: undefined,
              roundsOf,
              watch,
              enter: enterAt(depth + 1),
            })
          : [];
    try {
      execute(entryStates(program, environment), {
        program,
        procedure,
        obligations,
        roundsOf,
        watch,
        enter: enterAt(0),
      });
    } catch (error) {
      if (!(error instanceof TooHard) && !(error instanceof Undecided)) throw error;
    }
    if (obligations.failures.size === keys.length) break;
  }
  return obligations.failures;
}

/** Its body stores, and neither branches nor calls. */
function isFilling({ body }: Loop): boolean {
  const kinds = body.flatMap(stepsOf).map(({ kind }) => kind);
  return body.every(({ kind }) => kind === 'do') && kinds.includes('write') && !kinds.includes('call');
}
