// Turns a counter-model of an obligation into a concrete run. Only a run that fails makes a procedure invalid.

import {
  evaluate,
  isMadeUp,
  joinHeaps,
  variablesOf,
  type Failure,
  type ObligationKind,
  type Program,
  type Term,
} from '#logic';
import type { Piece, Realisation } from '#solver/heaps';
import { isAllowed, type Beginning } from '../concrete/beginning.js';
import { findFailingRun } from '../concrete/interpreter.js';
import { describeState } from './description.js';
import { asideOf, entryOf, type Checkpoint, type State } from './state.js';

/** Terms of the state that an obligation is about, and what it says of them once they are in the user's names. */
export interface TermClaim {
  readonly terms: readonly Term[];
  readonly say: (terms: readonly Term[]) => Pick<Failure, 'claim' | 'arguments'>;
}

/**
 * Runs from the entry are tried first: with the model's own memory there, which often fails in just the same way, and with its
 * memory at the last checkpoint, as a loop that only searches leaves that as it was.
 */
export function confirm(
  program: Program,
  state: State,
  model: Realisation,
  { kind, site, claim }: { readonly kind: ObligationKind; readonly site: number; readonly claim?: TermClaim },
): Failure | undefined {
  const entry = entryOf(state);
  const last = state.checkpoint;
  const asLater = { ...entry, pieces: [...last.pieces, ...asideOf(last)] };
  for (const checkpoint of last === entry ? [entry] : [entry, asLater, last]) {
    const beginning = beginningAt(checkpoint, program, state, model);
    const run = isAllowed(program, beginning) ? findFailingRun(program, beginning) : undefined;
    if (run?.site !== site || run.breakdown.obligation !== kind) continue;
    const { terms, ...known } = describeState(program, state, claim?.terms);
    const locals = [...beginning.locals].filter(([name]) => !isMadeUp(name));
    const heap = joinHeaps([beginning.memory, ...beginning.loops.map(({ aside }) => aside)]);
    return {
      ...run,
      start: checkpoint.start,
      model: { stack: new Map([...beginning.globals, ...locals]), heap },
      known,
      ...claim?.say(terms),
    };
  }
  return undefined;
}

function beginningAt(
  { start, step, locals, loops, pieces }: Checkpoint,
  program: Program,
  { heap }: State,
  model: Realisation,
): Beginning {
  const { values } = model;
  const fill = (some: readonly Piece[]): Beginning['memory'] => model.fill(heap.finest(some));
  return {
    globals: new Map(variablesOf(program).map((name) => [name, values.get(name)!])),
    locals: new Map([...locals].map(([name, term]) => [name, evaluate(term, values)])),
    memory: fill(pieces),
    at: start.kind === 'entry' ? undefined : { site: start.site, step },
    loops: loops.map(({ aside, measure }) => ({ aside: fill(aside), measure: measure && evaluate(measure, values) })),
  };
}
