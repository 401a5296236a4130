// One case of a procedure's state: a symbolic heap, and a term for each of its own names.

import {
  and,
  atMost,
  below,
  isLinear,
  sameTerm,
  statementsIn,
  stepsOf,
  substitute,
  TRUE,
  withOnlyNames,
  type Constraint,
  type Failure,
  type Procedure,
  type Statement,
  type Term,
} from '#logic';
import { withoutKnownDivisions, type Heap, type Piece } from '#solver/heaps';

export interface State {
  readonly heap: Heap;
  /** The parameters, `forall` names, locals in scope and temporaries. The file's variables stand for themselves. */
  readonly locals: Locals;
  /** The addresses that were adrift when they were read or written, oldest first. */
  readonly adrift: readonly Term[];
  /** Outermost first. */
  readonly loops: readonly OpenLoop[];
  /** The last place at which something was forgotten, or else the entry. From there on the state is exact. */
  readonly checkpoint: Checkpoint;
}

export type Locals = ReadonlyMap<string, Term>;

/** A loop that is under way. */
export interface OpenLoop {
  readonly aside: readonly Piece[];
  /** The value of `decreases` when the round began. */
  readonly measure: Term | undefined;
}

/** A state as it was, from which a concrete run can begin. */
export interface Checkpoint extends Pick<State, 'locals' | 'loops'> {
  readonly start: Failure['start'];
  /** After a call: the index of the step that comes next. */
  readonly step?: number;
  readonly pieces: readonly Piece[];
  readonly earlier: Checkpoint | undefined;
}

/** A term, and the case of the state in which it has been computed. */
export interface Computed {
  readonly state: State;
  readonly value: Term;
}

export function checkpointed(state: State, start: Failure['start'], step?: number): State {
  const { locals, loops, heap, checkpoint: earlier } = state;
  return { ...state, checkpoint: { start, step, locals, loops, pieces: heap.pieces, earlier } };
}

export function entryOf({ checkpoint }: State): Checkpoint {
  let entry = checkpoint;
  while (entry.earlier) entry = entry.earlier;
  return entry;
}

export function asideOf({ loops }: Pick<State, 'loops'>): Piece[] {
  return loops.flatMap(({ aside }) => aside);
}

/** Every piece that the procedure has had on the way to the state. What was known of those stays known. */
export function piecesEver(state: State): Piece[] {
  const pieces = asideOf(state);
  for (let point: Checkpoint | undefined = state.checkpoint; point; point = point.earlier)
    pieces.push(...point.pieces, ...asideOf(point));
  return pieces;
}

/** Of its words, it keeps the names of constants. A call such as `size(tag)` would soon have operands that nobody wrote. */
export function termIn(locals: Locals, term: Term): Term {
  return substitute(withOnlyNames(term), (name) => locals.get(name));
}

/** The value of a term of the code. */
export function valueIn({ locals, heap }: State, term: Term): Term {
  return withoutKnownDivisions(termIn(locals, term), heap.knowledge);
}

/** The same for a constraint that a person may read: a mask or a division that stays is in the code's own words. */
export function speltValueIn(state: State, term: Term): Term {
  const value = valueIn(state, term);
  if (isLinear(value)) return value;
  const spelt = substitute(term, (name) => state.locals.get(name));
  return sameTerm(spelt, value) ? spelt : value;
}

/** The value, where one that keeps a mask or a division gets a variable, so that later terms stay linear. */
export function compute(state: State, term: Term): Computed {
  const value = speltValueIn(state, term);
  if (isLinear(value)) return { state, value };
  const { heap, name } = state.heap.naming(value);
  return { state: { ...state, heap }, value: name };
}

export function setting(state: State, name: string, value: Term): State {
  return { ...state, locals: new Map(state.locals).set(name, value) };
}

export function forgetting(state: State, isGone: (name: string) => boolean): State {
  return [...state.locals.keys()].some(isGone)
    ? { ...state, locals: new Map([...state.locals].filter(([name]) => !isGone(name))) }
    : state;
}

/** The state in which the constraint holds too, unless there is evidently none. */
export function assuming(state: State, constraint: Constraint): State[] {
  const heap = state.heap.assuming(constraint);
  return heap.isPossible ? [{ ...state, heap }] : [];
}

/** That the term is natural, and fits the word of each procedure that has one. */
export function isValue(term: Term, ...procedures: readonly Procedure[]): Constraint {
  return and([atMost(0, term), ...procedures.map(({ word }) => (word ? below(term, 1n << BigInt(word.bits)) : TRUE))]);
}

/** The locals that the statements declare or assign, also in the blocks within them. */
export function assignedIn(block: readonly Statement[]): Set<string> {
  const steps = statementsIn(block).flatMap(stepsOf);
  return new Set(steps.flatMap((step) => (step.kind === 'set' ? [step.local] : [])));
}
