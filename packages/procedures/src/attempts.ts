// Executes a procedure: exactly while that keeps its cases few, and else roughly first.
//
// A rough execution forgets what would multiply the cases: all but the latest cell at an address that is adrift in a block, and
// what the branches of an `if` have cut differently. Its states allow all that the exact ones do, so what it proves holds. But
// where it cannot prove an obligation, that is only a doubt. Failures come from exact executions alone.

import { equal, mainOf, termVariables, variable, variablesOf, type Program, type Values } from '#logic';
import { termsOfPiece } from '#solver/heaps';
import { Crowded } from './symbolic/crowding.js';
import { execute, type Stage } from './symbolic/executor.js';
import { Doubts, type Obligations } from './symbolic/obligations.js';
import type { State } from './symbolic/state.js';

/** Leaves the outcome in `obligations`. If they all hold, it gives the site of each statement that is reached, and perhaps others. */
export function executeExactlyOrRoughly(
  program: Program,
  entries: readonly State[],
  obligations: Obligations,
): Set<number> {
  const reached = new Set<number>();
  const watch: Stage['watch'] = (site, { length }) => void (length > 0 && reached.add(site));
  const stage = { program, procedure: mainOf(program), obligations, watch };
  try {
    execute(entries, { ...stage, whenCrowded: 'stop' });
    return reached;
  } catch (error) {
    if (!(error instanceof Crowded)) throw error;
    // A rough execution would make the same cases. They are mostly the sign of a bug, which a few of them show.
    if (error.isOneMatch) execute(entries, { ...stage, whenCrowded: 'sample' });
    if (error.isOneMatch && obligations.failures.size > 0) return reached;
  }

  const doubts = doubtsOf(entries, stage);
  const isSettled = (): boolean =>
    !doubts.undecided && [...doubts.starts.keys()].every((key) => obligations.failures.has(key));
  // With the values from which a doubt arose there are few paths, and one of them often fails. If not, one of a sample may.
  for (const [key, values] of doubts.starts) {
    if (!obligations.failures.has(key)) execute(pinned(entries, values, program), { ...stage, whenCrowded: 'sample' });
  }
  if (!isSettled()) execute(entries, { ...stage, whenCrowded: 'sample' });
  if (isSettled()) obligations.undecided = undefined;
  else if (obligations.failures.size === 0) execute(entries, stage);
  return reached;
}

export function doubtsOf(entries: readonly State[], stage: Stage & { readonly obligations: Obligations }): Doubts {
  const doubts = new Doubts(stage.program, stage.obligations);
  try {
    execute(entries, { ...stage, obligations: doubts, isRough: true });
  } catch (error) {
    if (!(error instanceof Crowded)) throw error;
    doubts.giveUp('incomplete', 'it has too many cases', doubts.current!);
  }
  return doubts;
}

/** The states at the entry in which the variables have these values. */
function pinned(entries: readonly State[], values: Values, program: Program): State[] {
  return entries.flatMap((state) => {
    const names = new Set(variablesOf(program));
    for (const term of [...state.locals.values(), ...state.heap.pieces.flatMap(termsOfPiece)])
      termVariables(term, names);
    const heap = state.heap.knowing(...[...names].map((name) => equal(variable(name), values.get(name)!)));
    return heap.isPossible ? [{ ...state, heap }] : [];
  });
}
