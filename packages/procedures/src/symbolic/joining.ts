// Keeps paths from multiplying: states after an `if` that differ only in their terms become one, with a disjunction.

import { statementsIn, stepsOf, termVariables, type Procedure, type Statement } from '#logic';
import { canJoin, joinHeaps, open, owns } from '#solver/heaps';
import { assignedIn, isValue, termIn, type State } from './state.js';

/** Up to this many states are kept apart, as they are easier to match and to read. Once some are joined, all are. */
export const MOST_APART = 4;

export function joinStates(states: readonly State[], procedure: Procedure): readonly State[] {
  const groups: State[][] = [];
  for (const state of states.filter(({ heap }) => heap.isPossible)) {
    const isAlike = ([other]: State[]): boolean =>
      other!.checkpoint === state.checkpoint && other!.loops === state.loops && canJoin(other!.heap, state.heap);
    const group = groups.find(isAlike);
    if (group) group.push(state);
    else groups.push([state]);
  }
  return groups.map(([first, ...others]) => {
    if (others.length === 0) return first!;
    const group = [first!, ...others];
    const names = [...first!.locals.keys()];
    const { heap, terms } = joinHeaps(
      group.map((state) => ({ heap: state.heap, terms: names.map((name) => state.locals.get(name)!) })),
    );
    const changed = terms.filter((term, index) => term !== first!.locals.get(names[index]!));
    return {
      ...first!,
      heap: heap.knowing(...changed.map((term) => isValue(term, procedure))),
      locals: new Map(names.map((name, index) => [name, terms[index]!])),
    };
  });
}

/** Cuts blocks before an `if` where its branches would, so that both have the same pieces afterwards. It makes no cases. */
export function cutAhead(state: State, branching: Statement & { kind: 'if' }): State {
  const branches = [...branching.whenTrue, ...branching.whenFalse];
  const changing = assignedIn(branches);
  let { heap } = state;
  for (const step of statementsIn(branches).flatMap(stepsOf)) {
    if (
      !('address' in step) ||
      [...termVariables(step.address)].some((name) => name.startsWith('$') || changing.has(name))
    )
      continue;
    const address = termIn(state.locals, step.address);
    const values = heap.knowledge.solution();
    const owner = values && heap.ownerOf(address, values);
    if (owner?.kind === 'block' && heap.knowledge.implies(owns(owner, address))) heap = open(heap, owner, address)[0]!;
  }
  return { ...state, heap };
}
