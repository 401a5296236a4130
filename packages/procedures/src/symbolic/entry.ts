// The states in which a procedure may be entered.

import { mainOf, variable, type Program } from '#logic';
import { decideCases, Heap, LAST_RESORT, type Environment } from '#solver/heaps';
import { produce } from './formulas.js';
import { isValue, variablesOf, type State } from './state.js';

export function entryStates(program: Program, environment: Environment): State[] {
  const procedure = mainOf(program);
  const globals = variablesOf(program);
  const empty = Heap.empty(environment);
  // A name of the procedure may be that of a file's variable which only a callee mentions.
  const locals = new Map(
    [...procedure.parameters, ...procedure.ghosts].map((name) => [
      name,
      globals.includes(name) ? empty.fresh.integer(name) : variable(name),
    ]),
  );
  const values = [
    ...globals.map((name) =>
      isValue(variable(name), ...[...program.procedures.values()].filter(({ word }) => word?.variables.includes(name))),
    ),
    ...procedure.parameters.map((name) => isValue(locals.get(name)!, procedure)),
    ...procedure.ghosts.map((name) => isValue(locals.get(name)!)),
  ];
  return produce(empty.knowing(...values), procedure.requires, locals, []).map((heap) => ({
    heap,
    locals,
    adrift: [],
    loops: [],
    checkpoint: { start: { kind: 'entry' }, locals, loops: [], pieces: heap.pieces, earlier: undefined },
  }));
}

export function hasModel(states: readonly State[]): boolean {
  return !decideCases(
    states.map(({ heap }) => heap),
    [],
    LAST_RESORT,
  ).next().done;
}
