// The states in which a procedure may be entered.

import { below, bitsOfVariables, mainOf, variable, variablesOf, type Program } from '#logic';
import { decideCases, Heap, LAST_RESORT, type Environment } from '#solver/heaps';
import { produce } from './formulas.js';
import { isValue, type State } from './state.js';

export function entryStates(program: Program, environment: Environment): State[] {
  const procedure = mainOf(program);
  const locals = new Map([...procedure.parameters, ...procedure.ghosts].map((name) => [name, variable(name)]));
  const values = [
    ...variablesOf(program).map((name) => isValue(variable(name))),
    ...[...bitsOfVariables(program)].map(([name, bits]) => below(variable(name), 1n << BigInt(bits))),
    ...procedure.parameters.map((name) => isValue(variable(name), procedure)),
    ...procedure.ghosts.map((name) => isValue(variable(name))),
  ];
  return produce(Heap.empty(environment).knowing(...values), procedure.requires, locals, []).map((heap) => ({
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
