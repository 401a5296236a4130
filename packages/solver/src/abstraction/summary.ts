// A list's summary: that its length is the sum of the sizes along a run of its chunks.

import {
  alignmentOf,
  and,
  atMost,
  below,
  closedSummary,
  constant,
  equal,
  evaluate,
  foldConstants,
  gcd,
  implies,
  instanceOf,
  isConstant,
  isEvidentlyNatural,
  minus,
  multiple,
  not,
  or,
  plus,
  STATE,
  substituteConstraint,
  sum,
  times,
  toConstraint,
  TRUE,
  widestSizes,
  ZERO,
  type ChunkCase,
  type Chunks,
  type Constraint,
  type Instance,
  type List,
  type Range,
  type Run,
  type Term,
  type Values,
} from '#logic';
import type { Fresh } from '../basics/fresh.js';
import { fewestChunks, layOut, widthOf, type Portion } from './chunking.js';
import { eulerianTrail } from './trail.js';

/** A piece of an antecedent. Summaries occur only positively, so they may use fresh variables. */
export interface Summary {
  readonly constraint: Constraint;
  /** A heap for the piece, from values that satisfy the constraint. */
  fill(values: Values): Run[];
}

/** A part of a list, between two states of its automaton. */
export interface Segment extends Range {
  readonly from: Term;
  readonly to: Term;
}

export function summariseList(list: List, fresh: Fresh): Summary {
  const instance = instanceOf(list);
  const whole = {
    start: list.start,
    end: list.end,
    from: freshState(instance, fresh),
    to: freshState(instance, fresh),
  };
  const { constraint, fill } = summariseSegment(instance, whole, fresh);
  const ownsNaturals = or([atMost(0, list.start), equal(list.start, list.end)]);
  return {
    constraint: and([
      constraint,
      isEvidentlyNatural(list.start) ? TRUE : ownsNaturals,
      startsAndEndsWell(instance, whole),
    ]),
    fill,
  };
}

export function summariseSegment(chunks: Chunks, segment: Segment, fresh: Fresh): Summary {
  const summarise = chunks.states.length === 1 ? withoutStates : withStates;
  const { constraint, fill } = summarise(chunks, segment, fresh);
  return { constraint: and([spansChunks(chunks, segment), constraint]), fill };
}

/** What holds of the ends of any run of chunks. It is implied by the summary, and easier to use. */
export function spansChunks(chunks: Chunks, { start, end }: Range): Constraint {
  const alignment = alignmentOf(chunks);
  return and([atMost(start, end), alignment > 1n ? toConstraint(multiple(minus(end, start), alignment)) : TRUE]);
}

export function freshState({ states }: Chunks, fresh: Fresh): Term {
  return states.length === 1 ? ZERO : fresh.integer();
}

/** A whole list that goes through these states agrees with its arguments. */
export function startsAndEndsWell(instance: Instance, { start, end, from, to }: Segment): Constraint {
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

/** The chunks of each case lie together. */
function withoutStates(chunks: Chunks, { start, end }: Range, fresh: Fresh): Summary {
  const kinds = widestSizes(chunks.cases);
  const parts = kinds.map((kind): Part => {
    const length = kinds.length === 1 ? minus(end, start) : fresh.integer();
    const constraint = closedSummary(kind, length);
    return constraint
      ? { length, constraint, portion: (values) => fewestChunks(kind, evaluate(length, values), values) }
      : countChunks(kind, kind.least / gcd(kind.least, kind.step), fresh);
  });
  return {
    constraint: and([
      ...parts.map((part) => part.constraint),
      equal(minus(end, start), sum(parts.map(({ length }) => length))),
    ]),
    fill(values) {
      const portions = parts.map((part) => part.portion(values));
      return layOut(
        evaluate(start, values),
        portions.map((portion) => ({ cycle: [portion], repeat: portion.count })),
        values,
      );
    },
  };
}

/** Counts of the transitions come from one run exactly when they balance at each state and all hang together. */
function withStates(chunks: Chunks, { start, end, from, to }: Segment, fresh: Fresh): Summary {
  const kinds = widestSizes(chunks.cases);
  const longestCycle =
    BigInt(chunks.states.length) * kinds.reduce((largest, { least }) => (least > largest ? least : largest), 0n);
  const parts = kinds.map((kind) => ({ kind, ...countChunks(kind, longestCycle / alignmentOf(chunks), fresh) }));
  const depths = chunks.states.map(() => fresh.integer());
  const flows = chunks.states.map((_, state) => {
    const entering = parts.filter(({ kind }) => kind.to === state && kind.from !== state);
    const leaving = parts.filter(({ kind }) => kind.from === state);
    const [first, last] = [fresh.indicator(equal(from, state)), fresh.indicator(equal(to, state))];
    const arrivals = sum([first.term, ...entering.map(({ count }) => count)]);
    const departures = sum([last.term, ...leaving.filter(({ kind }) => kind.to !== state).map(({ count }) => count)]);
    const reached = or([
      equal(from, state),
      ...entering.map(({ kind, count }) => and([below(0, count), below(depths[kind.from]!, depths[state]!)])),
    ]);
    return and([
      first.definition,
      last.definition,
      equal(arrivals, departures),
      implies(or(leaving.map(({ count }) => below(0, count))), reached),
    ]);
  });
  return {
    constraint: and([
      ...parts.map((part) => part.constraint),
      ...flows,
      equal(minus(end, start), sum(parts.map(({ length }) => length))),
      or([not(equal(start, end)), equal(from, to)]),
    ]),
    fill(values) {
      const portions = parts.map((part) => part.portion(values));
      const trail = eulerianTrail(portions, Number(evaluate(from, values)), Number(evaluate(to, values)));
      return layOut(evaluate(start, values), trail, values);
    },
  };
}

/** The chunks of one case in a run. */
interface Part {
  readonly length: Term;
  readonly constraint: Constraint;
  portion(values: Values): Portion;
}

/**
 * `count` chunks that together are `slack` steps larger than their least size, where one may be `width` steps larger.
 * That `slack <= count * width` is not linear. But a slack of `tradable`, or of some smaller constant, can be traded for
 * more rounds of a cycle. So only smaller slacks need a proof, and then one factor is at most its square root.
 */
function countChunks(kind: ChunkCase, tradable: bigint, fresh: Fresh): Part & { readonly count: Term } {
  const { guard, least, step, most } = kind;
  const [count, slack] = [fresh.integer(), fresh.integer()];
  const fits: Constraint[] = guard.map(toConstraint);
  if (most.length > 0 && most.every(isConstant)) {
    const width = widthOf(kind, new Map())!;
    fits.push(atMost(0, width), atMost(slack, times(width, count)));
  } else if (most.length > 0) {
    const width = fresh.integer();
    const products: Constraint[] = [];
    for (let factor = 1n; (factor - 1n) ** 2n < tradable; factor++) {
      products.push(
        and([atMost(factor, count), atMost(slack, times(factor, width))]),
        and([atMost(factor, width), atMost(slack, times(factor, count))]),
      );
    }
    fits.push(atMost(0, width), ...most.map((bound) => atMost(plus(times(step, width), least), bound)), or(products));
  }
  return {
    count,
    length: plus(times(least, count), times(step, slack)),
    constraint: and([
      atMost(0, count),
      atMost(0, slack),
      or([and([equal(count, 0), equal(slack, 0)]), and([below(0, count), ...fits])]),
    ]),
    portion: (values) => ({ kind, count: evaluate(count, values), slack: evaluate(slack, values) }),
  };
}
