// Says that a length is the sum of the sizes along a run of chunks, by how many chunks of each case the run has.
//
// Without states the cases can be laid out in any order. With states, numbers of transitions come from one run exactly
// when they balance at each state and all hang together, which is Euler's condition for a trail. `trail.ts` builds it.

import {
  alignmentOf,
  and,
  atMost,
  below,
  closedSummary,
  equal,
  evaluate,
  gcd,
  implies,
  isConstant,
  isPassedOn,
  maximum,
  minus,
  multiple,
  not,
  or,
  plus,
  sum,
  times,
  toConstraint,
  TRUE,
  widestSizes,
  type ChunkCase,
  type Chunks,
  type Constraint,
  type Range,
  type Term,
  type Values,
} from '#logic';
import type { Fresh } from '../basics/fresh.js';
import { fewestChunks, giveSizes, widthOf, type Group, type Portion } from './chunking.js';
import type { Passage } from './states.js';
import { eulerianTrail } from './trail.js';

export interface Counts {
  readonly constraint: Constraint;
  readonly parts: readonly CountedPart[];
  /** The chunks in order, from values that satisfy the constraint and need no lemma. */
  groups(values: Values): Group[];
}

/** The chunks of one case in a run. */
export interface CountedPart {
  readonly kind: ChunkCase;
  readonly length: Term;
  /** Absent where nothing depends on it. */
  readonly count?: Term;
  readonly constraint: Constraint;
  portion(values: Values): Portion;
  /** A fact about products that these values break, if they do. Only a total can make one necessary. */
  lemma?(values: Values): Constraint | undefined;
}

/** A product is stated exactly for factors up to this, before lemmas are needed. */
const SMALL_FACTOR = 3n;

export function countChunks(chunks: Chunks, passage: Passage, fresh: Fresh): Counts {
  const kinds = widestSizes(chunks.cases);
  const length = minus(passage.end, passage.start);
  const hasStates = chunks.states.length > 1;
  const changes = kinds.flatMap((kind) => kind.changes).filter((change) => change !== 'set');
  const hasTotal = !changes.every(isPassedOn);
  const longestCycle = BigInt(chunks.states.length) * kinds.map(({ least }) => least).reduce(maximum, 0n);
  const parts = kinds.map((kind): CountedPart => {
    if (hasStates) return countedPart(kind, hasTotal ? undefined : longestCycle / alignmentOf(chunks), fresh);
    if (kind.changes.some((change) => change !== 'set' && change.perChunk !== 0n))
      return countedPart(kind, undefined, fresh);
    return (
      closedPart(kind, kinds.length === 1 ? length : fresh.integer()) ??
      countedPart(kind, kind.least / gcd(kind.least, kind.step), fresh)
    );
  });
  return {
    parts,
    constraint: and([
      spansChunks(chunks, passage),
      ...parts.map((part) => part.constraint),
      hasStates ? formTrail(chunks, parts, passage, fresh) : TRUE,
      equal(length, sum(parts.map((part) => part.length))),
    ]),
    groups(values) {
      const portions = parts.map((part) => part.portion(values));
      const trail = hasStates
        ? eulerianTrail(portions, Number(evaluate(passage.from, values)), Number(evaluate(passage.to, values)))
        : portions.map((portion) => ({ cycle: [portion], repeat: portion.count }));
      return giveSizes(trail, values);
    },
  };
}

/** What holds of the ends of any run of chunks. The counts imply it, but it is easier to use. */
export function spansChunks(chunks: Chunks, { start, end }: Range): Constraint {
  const alignment = alignmentOf(chunks);
  return and([atMost(start, end), alignment > 1n ? toConstraint(multiple(minus(end, start), alignment)) : TRUE]);
}

/**
 * The run enters each state as often as it leaves it, its start and end counted. And each state that it leaves is its
 * first, or is entered from one of a lower depth, so that no cycle stands apart from the rest.
 */
function formTrail(
  chunks: Chunks,
  parts: readonly CountedPart[],
  { start, end, from, to }: Passage,
  fresh: Fresh,
): Constraint {
  const depths = chunks.states.map(() => fresh.integer());
  const flows = chunks.states.map((_, state) => {
    const entering = parts.filter(({ kind }) => kind.to === state && kind.from !== state);
    const leaving = parts.filter(({ kind }) => kind.from === state);
    const [first, last] = [fresh.indicator(equal(from, state)), fresh.indicator(equal(to, state))];
    const arrivals = sum([first.term, ...entering.map(({ count }) => count!)]);
    const departures = sum([last.term, ...leaving.filter(({ kind }) => kind.to !== state).map(({ count }) => count!)]);
    const reached = or([
      equal(from, state),
      ...entering.map(({ kind, count }) => and([below(0, count!), below(depths[kind.from]!, depths[state]!)])),
    ]);
    const isLeft = or(leaving.map(({ count }) => below(0, count!)));
    return and([first.definition, last.definition, equal(arrivals, departures), implies(isLeft, reached)]);
  });
  return and([...flows, or([not(equal(start, end)), equal(from, to)])]);
}

/** Without a count, where there is a short formula for the lengths that the case can fill. */
function closedPart(kind: ChunkCase, length: Term): CountedPart | undefined {
  const constraint = closedSummary(kind, length);
  return (
    constraint && {
      kind,
      length,
      constraint,
      portion: (values) => fewestChunks(kind, evaluate(length, values), values),
    }
  );
}

/**
 * `count` chunks that together are `slack` steps larger than their least size, where one may be `width` steps larger.
 * So `slack <= count * width`, which is not linear where a bound is no constant.
 *
 * But if only the length matters, a slack of `tradable` can be traded for more chunks: for one more round of a cycle, or
 * for `step` more chunks where there are no states. So only smaller slacks have to be allowed, and for those one factor
 * is at most the square root of `tradable`. Without `tradable`, too many slacks are allowed, and lemmas rule them out.
 */
function countedPart(kind: ChunkCase, tradable: bigint | undefined, fresh: Fresh): CountedPart {
  const { guard, least, step, most } = kind;
  const [count, slack] = [fresh.integer(), fresh.integer()];
  const fits: Constraint[] = guard.map(toConstraint);
  let lemma: CountedPart['lemma'];
  if (most.length > 0 && most.every(isConstant)) {
    const width = widthOf(kind, new Map())!;
    fits.push(atMost(0, width), atMost(slack, times(width, count)));
  } else if (most.length > 0) {
    const width = fresh.integer();
    fits.push(atMost(0, width), ...most.map((bound) => atMost(plus(times(step, width), least), bound)));
    const atMostTimes = (factor: Term, value: bigint, other: Term): Constraint =>
      implies(atMost(factor, value), atMost(slack, times(value, other)));
    if (tradable === undefined) {
      for (let value = 0n; value <= SMALL_FACTOR; value++)
        fits.push(atMostTimes(count, value, width), atMostTimes(width, value, count));
      lemma = (values) => {
        const [chunks, steps] = [evaluate(count, values), evaluate(width, values)];
        if (chunks === 0n || evaluate(slack, values) <= chunks * widthOf(kind, values)!) return undefined;
        return or([equal(count, 0), and([atMostTimes(count, chunks, width), atMostTimes(width, steps, count)])]);
      };
    } else {
      const products: Constraint[] = [];
      for (let factor = 1n; (factor - 1n) ** 2n < tradable; factor++) {
        products.push(
          and([atMost(factor, count), atMost(slack, times(factor, width))]),
          and([atMost(factor, width), atMost(slack, times(factor, count))]),
        );
      }
      fits.push(or(products));
    }
  }
  return {
    kind,
    count,
    length: plus(times(least, count), times(step, slack)),
    constraint: and([
      atMost(0, count),
      atMost(0, slack),
      or([and([equal(count, 0), equal(slack, 0)]), and([below(0, count), ...fits])]),
    ]),
    portion: (values) => ({ kind, count: evaluate(count, values), slack: evaluate(slack, values) }),
    lemma,
  };
}
