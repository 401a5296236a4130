// What a list's arguments say of the states of its automaton, which are named by their indices.

import {
  and,
  below,
  constant,
  equal,
  foldConstants,
  or,
  STATE,
  substituteConstraint,
  ZERO,
  type Chunks,
  type Constraint,
  type Instance,
  type Range,
  type Term,
} from '#logic';
import type { Fresh } from '../basics/fresh.js';

/** A part of a list, between two states of its automaton. */
export interface Passage extends Range {
  readonly from: Term;
  readonly to: Term;
}

export function freshState({ states }: Chunks, fresh: Fresh): Term {
  return states.length === 1 ? ZERO : fresh.integer();
}

/** A whole list that goes through these states agrees with its arguments. */
export function startsAndEndsWell(instance: Instance, { start, end, from, to }: Passage): Constraint {
  if (!instance.stateful) return instance.ending;
  return or([
    and([equal(start, end), allowsEmpty(instance)]),
    and([below(start, end), startsIn(instance, from), mayEndIn(instance, to)]),
  ]);
}

export function allowsEmpty({ ending, initial }: Instance): Constraint {
  return withState(ending, initial);
}

export function startsIn({ states, initial }: Instance, state: Term): Constraint {
  return or(states.map(({ entry }, index) => and([equal(state, index), withState(entry, initial)])));
}

export function mayEndIn({ states, ending }: Instance, state: Term): Constraint {
  return or(
    states.map(({ values }, index) =>
      and([equal(state, index), or(values.map((value) => withState(ending, constant(value))))]),
    ),
  );
}

export function withState(constraint: Constraint, state: Term): Constraint {
  return foldConstants(substituteConstraint(constraint, (name) => (name === STATE ? state : undefined)));
}
