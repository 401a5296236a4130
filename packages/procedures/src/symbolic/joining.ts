// Keeps paths from multiplying: states after an `if` that differ only in their terms become one, with a disjunction.

import { isMadeUp, statementsIn, stepsOf, termVariables, type Procedure, type Statement } from '#logic';
import { canJoin, coarsen, joinCases, open, owns } from '#solver/heaps';
import { isAdrift } from './crowding.js';
import { assignedIn, entryOf, isValue, termIn, type State } from './state.js';

/** Up to this many states are kept apart, as they are easier to match and to read. Once some are joined, all are. */
export const MOST_APART = 4;

/** The states have exactly the models of the given ones. */
export function joinStates(states: readonly State[], procedure: Procedure): readonly State[] {
  const isAlike = (one: State, other: State): boolean =>
    one.checkpoint === other.checkpoint && one.loops === other.loops && canJoin(one.heap, other.heap);
  return groupsOf(states, isAlike).map((group) => joinGroup(group, procedure));
}

/** The states have the models of the given ones and perhaps others, and no run can be made from them. */
export function joinRoughly(states: readonly State[], procedure: Procedure): readonly State[] {
  return groupsOf(states, (one, other) => one.loops === other.loops)
    .flatMap(coarsen)
    .map((group) =>
      group.length === 1 ? group[0]! : { ...joinGroup(group, procedure), checkpoint: entryOf(group[0]!) },
    );
}

function groupsOf(states: readonly State[], isAlike: (one: State, other: State) => boolean): State[][] {
  const groups: State[][] = [];
  for (const state of states.filter(({ heap }) => heap.isPossible)) {
    const group = groups.find(([other]) => isAlike(other!, state));
    if (group) group.push(state);
    else groups.push([state]);
  }
  return groups;
}

function joinGroup(group: readonly State[], procedure: Procedure): State {
  const first = group[0]!;
  if (group.length === 1) return first;
  const names = [...first.locals.keys()];
  const { heap, terms } = joinCases(
    group.map((state) => ({ heap: state.heap, terms: names.map((name) => state.locals.get(name)!) })),
  );
  const changed = terms.filter((term, index) => term !== first.locals.get(names[index]!));
  return {
    ...first,
    heap: heap.knowing(...changed.map((term) => isValue(term, procedure))),
    locals: new Map(names.map((name, index) => [name, terms[index]!])),
  };
}

/** Cuts blocks before an `if` where its branches would, so that both have the same pieces afterwards. It makes no cases. */
export function cutAhead(state: State, branching: Statement & { kind: 'if' }, isRough = false): State {
  const branches = [...branching.whenTrue, ...branching.whenFalse];
  const changing = assignedIn(branches);
  let { heap } = state;
  for (const step of statementsIn(branches).flatMap(stepsOf)) {
    if (!('address' in step) || [...termVariables(step.address)].some((name) => isMadeUp(name) || changing.has(name)))
      continue;
    const address = termIn(state.locals, step.address);
    const values = heap.knowledge.solution();
    const owner = values && heap.ownerOf(address, values);
    if (owner?.kind !== 'block' || (isRough && isAdrift(address, heap))) continue;
    if (heap.knowledge.implies(owns(owner, address))) heap = open(heap, owner, address)[0]!;
  }
  return { ...state, heap };
}
