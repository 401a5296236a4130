// Executes the steps of one statement: checks of range, reads, writes, assignments and calls.

import {
  asVariable,
  isTrue,
  mapTerms,
  not,
  termVariables,
  type Condition,
  type Procedure,
  type Program,
  type Step,
  type Term,
} from '#logic';
import { cell, cutAt, forgettingCell, type Cell, type Piece } from '#solver/heaps';
import { isAdrift, type WhenCrowded } from './crowding.js';
import { asParts, instantiate, produce } from './formulas.js';
import type { Obligations } from './obligations.js';
import {
  asideOf,
  assuming,
  checkpointed,
  compute,
  isValue,
  setting,
  speltValueIn,
  valueIn,
  type Computed,
  type State,
} from './state.js';

/** The procedure whose code is being executed. */
export interface Scene {
  readonly program: Program;
  readonly procedure: Procedure;
  /** Absent in the body of a callee, whose obligations are its own: the states that break one are dropped. */
  readonly obligations: Obligations | undefined;
  /** It forgets what would multiply the cases: see `attempts.ts`. */
  readonly isRough?: boolean;
  readonly whenCrowded?: WhenCrowded;
  /** If given, it runs a callee's body, and contracts are not assumed. The states come back with the returned values. */
  readonly enter?: (callee: Procedure, state: State) => Computed[];
}

/** `site` is the statement's. */
export function runSteps(
  steps: readonly Step[],
  site: number,
  given: readonly State[],
  scene: Scene,
): readonly State[] {
  return steps.reduce(
    (states, step, index) => states.flatMap((state) => runStep(step, index, site, state, scene)),
    given,
  );
}

/** The states in which the condition is true, and those in which it is false. */
export function runCondition(
  condition: Condition,
  site: number,
  states: readonly State[],
  scene: Scene,
): { yes: State[]; no: State[] } {
  if (condition.kind === 'test') {
    const tests = runSteps(condition.steps, site, states, scene).map((state) => ({
      state,
      test: mapTerms(condition.constraint, (term) => speltValueIn(state, term)),
    }));
    return {
      yes: tests.flatMap(({ state, test }) => assuming(state, test)),
      no: tests.flatMap(({ state, test }) => assuming(state, not(test))),
    };
  }
  if (condition.kind === 'not') {
    const { yes, no } = runCondition(condition.operand, site, states, scene);
    return { yes: no, no: yes };
  }
  const [goesOn, stops] = condition.kind === 'and' ? (['yes', 'no'] as const) : (['no', 'yes'] as const);
  const outcome = { yes: [] as State[], no: [] as State[], [goesOn]: [...states] };
  for (const operand of condition.operands) {
    const next = runCondition(operand, site, outcome[goesOn], scene);
    outcome[goesOn] = next[goesOn];
    outcome[stops].push(...next[stops]);
  }
  return outcome;
}

function runStep(step: Step, index: number, site: number, before: State, scene: Scene): readonly State[] {
  switch (step.kind) {
    case 'range':
      return checkRange(step.value, [scene.procedure], site, step.site, before, scene);
    case 'set': {
      const { state, value } = compute(before, step.value);
      return [setting(state, step.local, value)];
    }
    case 'read':
      return access(step, site, before, scene).flatMap(({ state, found }) => {
        const heap = scene.procedure.word ? state.heap.knowing(isValue(found.value, scene.procedure)) : state.heap;
        return heap.isPossible ? [setting({ ...state, heap }, step.temporary, found.value)] : [];
      });
    case 'write':
      return access(step, site, before, scene).map(({ state: reached, found }) => {
        const { state, value } = compute(reached, step.value);
        return {
          ...state,
          heap: state.heap.owning(
            state.heap.pieces.map((piece) => (piece === found ? cell(found.address, value) : piece)),
          ),
        };
      });
    case 'call':
      return call(step, index, site, before, scene);
  }
}

/** The value must fit the word of each of the `users`. */
function checkRange(
  written: Term,
  users: readonly Procedure[],
  site: number,
  part: number,
  state: State,
  { procedure, obligations }: Scene,
): readonly State[] {
  // What a name of the procedure holds has been checked, or may be assumed.
  if (
    state.locals.has(asVariable(written) ?? '') &&
    users.every(({ word }) => !word || word.bits === procedure.word?.bits)
  )
    return [state];
  const value = valueIn(state, written);
  const fits = isValue(value, ...users);
  if (isTrue(fits)) return [state];
  const claim = {
    terms: [value],
    say: ([named]: readonly Term[]) => ({ claim: { constraint: isValue(named!, ...users) } }),
  };
  return obligations?.require(state, fits, { kind: 'range', site, part, claim }) ?? assuming(state, fits);
}

/** The cases of the state in which it owns the cell. */
function access(
  step: Step & { address: Term; site: number },
  site: number,
  before: State,
  { obligations, isRough }: Scene,
): { state: State; found: Cell }[] {
  const { state: computed, value: address } = compute(before, step.address);
  const state = isAdrift(address, computed.heap) ? drifting(computed, address, isRough) : computed;
  const claim = { terms: [address], say: ([named]: readonly Term[]) => ({ claim: { cell: named! } }) };
  const obligation = { kind: 'access', site, part: step.site, claim } as const;
  const cut = (): { state: State; found: Cell }[] => {
    const cases = cutAt(state.heap, address);
    obligations?.refute(
      state,
      cases.flatMap(({ heap, cell: found }) => (found ? [] : [heap])),
      obligation,
    );
    return cases.flatMap(({ heap, cell: found }) => (found ? [{ state: { ...state, heap }, found }] : []));
  };
  return obligations ? obligations.deciding(state, obligation, cut) : cut();
}

/** A rough state remembers only the latest cell that is adrift. */
function drifting(state: State, address: Term, isRough = false): State {
  const latest = state.adrift.at(-1);
  const heap = isRough && latest ? forgettingCell(state.heap, latest) : state.heap;
  return { ...state, heap, adrift: [...state.adrift, address] };
}

function call(step: Step & { kind: 'call' }, index: number, site: number, before: State, scene: Scene): State[] {
  const { program, procedure, obligations, enter } = scene;
  const callee = program.procedures.get(step.callee)!;
  const checked = step.arguments.reduce<readonly State[]>(
    (states, argument, position) =>
      states.flatMap((state) =>
        checkRange(argument, [procedure, callee], site, step.argumentSites[position]!, state, scene),
      ),
    [before],
  );
  return checked.flatMap((passing) => {
    let state = passing;
    const parameters = new Map<string, Term>();
    step.arguments.forEach((argument, position) => {
      const computed = compute(state, argument);
      state = computed.state;
      parameters.set(callee.parameters[position]!, computed.value);
    });
    const run = (from: State): State[] =>
      enter!(callee, { ...from, locals: parameters }).flatMap((after) =>
        assuming(
          setting({ ...after.state, locals: from.locals }, step.temporary, after.value),
          isValue(after.value, procedure),
        ),
      );
    if (!obligations) return run(state);

    const { formulas, ghosts } = instantiate(callee.requires, parameters, state.heap, callee.ghosts);
    const claim = { terms: [...parameters.values()], say: (named: readonly Term[]) => ({ arguments: named }) };

    return obligations
      .prove(
        ghosts.size > 0 ? withNamedPiecesFirst(state) : state,
        asParts(formulas),
        {
          kind: 'requires',
          site,
          part: step.site,
          claim,
        },
        scene.whenCrowded,
      )
      .flatMap(({ state: proved, match }) => {
        if (enter) return run(proved);
        const result = proved.heap.fresh.integer(callee.result);
        const chosen = [...ghosts].map(([name, ghost]) => [name, match.witnesses.get(asVariable(ghost)!)!] as const);
        const names = new Map([...parameters, ...chosen, [callee.result, result]]);
        const framed = proved.heap.owning(match.rest).knowing(isValue(result, procedure, callee));
        return produce(framed, callee.ensures, names, asideOf(proved)).map((heap) =>
          checkpointed(setting({ ...proved, heap }, step.temporary, result), { kind: 'call', site }, index + 1),
        );
      });
  });
}

/**
 * Where several parts of the memory fit a contract, any is sound, and the matcher takes the first. The one that is meant is
 * likeliest to be one that a parameter points to, or else a local.
 */
function withNamedPiecesFirst(state: State): State {
  const named = [...state.locals.values()].map((term) => termVariables(term));
  const rank = ({ start }: Piece): number => {
    const own = [...termVariables(start)];
    const index = named.findIndex((names) => own.some((name) => names.has(name)));
    return index < 0 ? named.length : index;
  };
  return { ...state, heap: state.heap.owning(state.heap.pieces.toSorted((a, b) => rank(a) - rank(b))) };
}
