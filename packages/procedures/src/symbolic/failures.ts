// Turns a counter-model of an obligation into a concrete run. Only a run that fails makes a procedure invalid.

import {
  equal,
  evaluate,
  joinHeaps,
  variable,
  type Failure,
  type ObligationKind,
  type Program,
  type SymbolicState,
  type Term,
} from '#logic';
import { describePieces, type Piece, type Realisation } from '#solver/heaps';
import { isAllowed, type Beginning } from '../concrete/beginning.js';
import { findFailingRun } from '../concrete/interpreter.js';
import type { Checkpoint, State } from './state.js';

/** Terms of the state that an obligation is about, and what it says of them once they are in the user's names. */
export interface Claim {
  readonly terms: readonly Term[];
  readonly say: (terms: readonly Term[]) => Pick<Failure, 'claim' | 'arguments'>;
}

/** The model's own values at the entry are tried first, as they often fail in just the same way. */
export function confirm(
  program: Program,
  state: State,
  model: Realisation,
  { kind, site, claim }: { readonly kind: ObligationKind; readonly site: number; readonly claim?: Claim },
): Failure | undefined {
  let entry = state.checkpoint;
  while (entry.earlier) entry = entry.earlier;
  for (const checkpoint of new Set([entry, state.checkpoint])) {
    const beginning = beginningAt(checkpoint, program, state, model);
    const run = isAllowed(program, beginning) ? findFailingRun(program, beginning) : undefined;
    if (run?.site !== site || run.breakdown.obligation !== kind) continue;
    const { terms, ...known } = describeState(program, state, claim?.terms);
    const locals = [...beginning.locals].filter(([name]) => !name.startsWith('$'));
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

/** The file's variables of all its procedures. */
export function variablesOf({ procedures }: Program): string[] {
  return [...new Set([...procedures.values()].flatMap(({ variables }) => variables))];
}

/** What the state owns and knows, in the names that are in scope. The `terms` come back in those names too. */
export function describeState(
  program: Program,
  { heap, locals }: State,
  terms: readonly Term[] = [],
): SymbolicState & { terms: Term[] } {
  const named = [...locals].filter(([name]) => !name.startsWith('$'));
  const variables = [...new Set([...variablesOf(program), ...named.map(([name]) => name)])];
  const { origin } = program.procedures.get(program.main)!.requires[0]!.consequent;
  const withNames = heap.assuming(...named.map(([name, term]) => equal(variable(name), term)));
  return {
    ...describePieces(withNames, heap.pieces, { free: new Set(variables), given: [], origin }, terms),
    variables,
  };
}
