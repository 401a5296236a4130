// Turns the state that a list hands from chunk to chunk into a deterministic automaton.

import { and, compare, FALSE, or, TRUE, type Constraint } from '../constraint.js';
import type { Origin } from '../declaration.js';
import { ascending } from '../integers.js';
import { NEXT_STATE, STATE, type State } from '../layout.js';
import { LIMITS } from '../limits.js';
import { asConstraint, cubeKey, isImpossible, substituteCube, tidy, tooManyCases, type Cube } from '../linear/cube.js';
import { solveEquations } from '../linear/equations.js';
import { intersect, intervalsOf, isEmpty, type Interval } from '../linear/interval.js';
import { equationsOf, mentions, substituteLiteral, zero } from '../literal.js';
import { System } from '../presburger/system.js';
import { fewValuesOf } from '../presburger/values.js';
import { Rejection } from '../rejection.js';
import { constant, isConstant, minus, variable } from '../term.js';

/** Whatever else is known of a kind of chunk is carried along. */
interface Chunk {
  readonly cube: Cube;
}

/** Its cube mentions no state. */
export type Transition<Kind> = Kind & { readonly from: number; readonly to: number };

/** A chunk that is allowed in the states `before`, and may leave the state `after`. */
interface Move<Kind = Chunk> {
  readonly kind: Kind;
  readonly before: Interval;
  readonly after: bigint;
}

export function buildAutomaton<Kind extends Chunk>(
  chunks: readonly Kind[],
  hasState: boolean,
  call: Origin,
): { states: State[]; transitions: Transition<Kind>[] } {
  if (!hasState)
    return {
      states: [{ entry: TRUE, values: [0n] }],
      transitions: chunks.map((chunk) => ({ ...chunk, from: 0, to: 0 })),
    };
  const moves = chunks.flatMap((chunk) => movesOf(chunk, call));
  const values = new Set(moves.map(({ after }) => after));
  if (values.size > LIMITS.states) throw unboundedState(call);

  // A state stands for the values that the run so far may have left. Each is known by a sample of them.
  const samples: bigint[][] = [];
  const states: State[] = [];
  const enabledIn = (sample: readonly bigint[]): Move<Kind>[] =>
    moves.filter(({ before }) => sample.some((value) => contains(before, value)));
  const intervals = partition(moves).map((interval) => ({ interval, sample: interval.low ?? interval.high ?? 0n }));
  for (const { interval, sample } of intervals.filter(({ sample }) => values.has(sample))) {
    samples.push([sample]);
    states.push({ entry: membership(interval), values: [sample] });
  }
  // A value that no chunk leaves can only start a list, and shares the state of any value that allows the same chunks.
  for (const { interval, sample } of intervals.filter(
    ({ sample }) => !values.has(sample) && enabledIn([sample]).length > 0,
  )) {
    const alike = samples.findIndex(([other]) =>
      moves.every(({ before }) => contains(before, other!) === contains(before, sample)),
    );
    const index = alike >= 0 ? alike : samples.push([sample]) - 1;
    states[index] = {
      entry: or([states[index]?.entry ?? FALSE, membership(interval)]),
      values: states[index]?.values ?? [],
    };
  }
  const transitions: Transition<Kind>[] = [];
  for (let from = 0; from < samples.length; from++) {
    for (const { chunk, after } of groupByChunk(enabledIn(samples[from]!), call)) {
      let to = samples.findIndex((sample) => sample.join() === after.join());
      if (to < 0) {
        to = samples.push(after) - 1;
        states.push({ entry: FALSE, values: after });
      }
      if (transitions.push({ ...chunk, from, to }) > LIMITS.cases) throw tooManyCases();
    }
  }
  return { states, transitions };
}

/** Whether a kind of chunk may hand on more values than an automaton has states. */
export function handsOnTooMany({ cube }: Chunk): boolean {
  return !fewValuesOf(variable(NEXT_STATE), System.of([asConstraint(cube)]), LIMITS.states);
}

function movesOf<Kind extends Chunk>(kind: Kind, call: Origin): Move<Kind>[] {
  const choices = enumerate(kind.cube, NEXT_STATE);
  if (!choices) throw unboundedState(call);
  return choices.flatMap(({ value: after, rest }) => {
    const parts = separateState(rest);
    if (!parts) throw unboundedState(call);
    return parts.map(({ cube, before }) => ({ kind: { ...kind, cube }, before, after }));
  });
}

/** Splits a cube into a range of `STATE` and a cube without it. */
function separateState(given: Cube): { cube: Cube; before: Interval }[] | undefined {
  const equations = equationsOf(given);
  const solutions = solveEquations(equations, (name) => (name === STATE ? undefined : 0));
  const fixed = new Map([...solutions].filter(([, value]) => isConstant(value)));
  const pinned = [...fixed].map(([name, value]) => zero(minus(variable(name), value)));
  const cube = tidy([
    ...pinned,
    ...given.map((literal) =>
      mentions(literal, STATE) ? substituteLiteral(literal, (name) => fixed.get(name)) : literal,
    ),
  ]);
  if (!cube) return [];
  const about = cube.filter((literal) => mentions(literal, STATE));
  if (about.every(({ kind, term }) => kind !== 'multiple' && term.summands.length === 1)) {
    return [{ cube: cube.filter((literal) => !about.includes(literal)), before: intervalsOf(about)?.get(STATE) ?? {} }];
  }
  return enumerate(cube, STATE)?.map(({ value, rest }) => ({ cube: rest, before: { low: value, high: value } }));
}

/** The cube for each value of the variable, if it has few. */
function enumerate(cube: Cube, name: string): { value: bigint; rest: Cube }[] | undefined {
  const most = name === NEXT_STATE ? LIMITS.states : LIMITS.cases;
  return fewValuesOf(variable(name), System.of([asConstraint(cube)]), most)
    ?.sort(ascending)
    .map((value) => ({
      value,
      rest: substituteCube(cube, (other) => (other === name ? constant(value) : undefined))!,
    }));
}

/** The chunks with all the states that each may leave. Chunks that leave different ones must differ in their cells. */
function groupByChunk<Kind extends Chunk>(
  moves: readonly Move<Kind>[],
  call: Origin,
): { chunk: Kind; after: bigint[] }[] {
  const groups = new Map<string, { chunk: Kind; after: bigint[] }>();
  for (const { kind, after } of moves) {
    const earlier = groups.get(cubeKey(kind.cube))?.after ?? [];
    groups.set(cubeKey(kind.cube), { chunk: kind, after: [...new Set([...earlier, after])].sort(ascending) });
  }
  const all = [...groups.values()];
  const clash = all.some((one, index) =>
    all
      .slice(0, index)
      .some(
        (other) => one.after.join() !== other.after.join() && !isImpossible([...one.chunk.cube, ...other.chunk.cube]),
      ),
  );
  if (!clash) return all;
  const message = 'Two overlapping kinds of chunk hand on different states. Tell them apart by a cell, such as a flag.';
  throw new Rejection('list-state', message, call);
}

/** Cuts the integers into intervals that no move tells apart, with each value that a chunk leaves by itself. */
function partition(moves: readonly Move[]): Interval[] {
  const starts = moves.flatMap(({ before: { low, high }, after }) => [
    low,
    high === undefined ? high : high + 1n,
    after,
    after + 1n,
  ]);
  const cuts = [...new Set(starts.filter((start) => start !== undefined))].sort(ascending);
  return [undefined, ...cuts].map((low, index) => ({ low, high: index < cuts.length ? cuts[index]! - 1n : undefined }));
}

function contains(interval: Interval, value: bigint): boolean {
  return !isEmpty(intersect(interval, { low: value, high: value }));
}

function membership({ low, high }: Interval): Constraint {
  const state = variable(STATE);
  if (low !== undefined && low === high) return compare(state, '==', constant(low));
  return and([
    low === undefined ? TRUE : compare(constant(low), '<=', state),
    high === undefined ? TRUE : compare(state, '<=', constant(high)),
  ]);
}

export function unboundedState(call: Origin): Rejection {
  return new Rejection('list-state', `A state must range over at most ${LIMITS.states} constants.`, call);
}
