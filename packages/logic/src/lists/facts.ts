// What a layout says of one chunk, and of the two ends of any run of chunks, as constraints that need no existential.

import { and, or, TRUE, type Constraint } from '../constraint.js';
import { atMost, equal } from '../formulas.js';
import { maximum, minimum } from '../integers.js';
import { isBounded, isPassedOn, NEXT_STATE, SIZE, START, STATE, type ChunkCase, type Layout } from '../layout.js';
import { asConstraint, impliedLiterals, substituteCube, tidy, type Cube } from '../linear/cube.js';
import { eliminate } from '../linear/eliminate.js';
import { multiple, natural, toConstraint, zero } from '../literal.js';
import { memo } from '../memo.js';
import { TooHard } from '../presburger/effort.js';
import { firstAccepted } from '../rejection.js';
import { minus, plus, times, variable } from '../term.js';
import { alignmentOf } from './lengths.js';

/** All speak of `START`, `SIZE`, the arguments, `STATE` and `NEXT_STATE`, and each number's `before` and `after`. */
export interface LayoutFacts {
  /** Exactly where these and the cells are a chunk. */
  readonly step: Constraint;
  /** Exactly where they are one for some values to hand on, which it does not mention. */
  readonly acceptance: () => Constraint;
  /** Holds of every run of chunks from `START` that is `SIZE` long. It may also hold where there is no such run. */
  readonly run: Constraint;
}

const known = memo<LayoutFacts>(1000);

export function factsOf(layout: Layout): LayoutFacts {
  return known(layout.key, () => {
    let acceptance: Constraint | undefined;
    return { step: stepOf(layout), acceptance: () => (acceptance ??= acceptanceOf(layout)), run: runOf(layout) };
  });
}

function stepOf(layout: Layout): Constraint {
  return or(
    layout.cases.map(({ from, to, literals }) =>
      and([
        layout.states[from]!.entry,
        or(layout.states[to]!.values.map((value) => equal(variable(NEXT_STATE), value))),
        asConstraint(literals),
      ]),
    ),
  );
}

function acceptanceOf({ cases, states, numbers }: Layout): Constraint {
  const afters = numbers.map(({ after }) => after);
  const accepted = ({ from, literals }: ChunkCase): Constraint =>
    and([states[from]!.entry, or(eliminate(literals, afters).map(asConstraint))]);
  return firstAccepted([
    () => or(cases.map(accepted)),
    () => {
      throw new TooHard('a chunk of its list has too many cases');
    },
  ]);
}

function runOf(layout: Layout): Constraint {
  const { cases, states, numbers } = layout;
  const [state, nextState, length] = [variable(STATE), variable(NEXT_STATE), variable(SIZE)];
  const [befores, afters] = [numbers.map(({ before }) => before), numbers.map(({ after }) => after)];
  const handedOn = cases.flatMap(({ to }) => states[to]!.values);
  const empty = and([
    equal(length, 0),
    equal(state, nextState),
    ...numbers.map(({ before, after }) => equal(variable(before), variable(after))),
  ]);
  if (cases.length === 0) return empty;
  const nonEmpty = and([
    atMost(cases.map(({ least }) => least).reduce(minimum), length),
    someChunk(cases, 'first', afters),
    someChunk(cases, 'last', befores),
    or([...new Set(cases.map(({ from }) => states[from]!.entry))]),
    atMost(handedOn.reduce(minimum), nextState, handedOn.reduce(maximum)),
  ]);
  return and([
    atMost(0, length),
    toConstraint(multiple(length, alignmentOf(layout))),
    ...numbers.map((_, index) => changeAlong(layout, index)),
    or([empty, nonEmpty]),
  ]);
}

/** A total moves the way that all its chunks move it. A link, or a bounded total, tells whether the run has a chunk that changes it. */
function changeAlong(layout: Layout, index: number): Constraint {
  const { cases, numbers } = layout;
  const number = numbers[index]!;
  const [before, after] = [variable(number.before), variable(number.after)];
  const direction = and([
    movesOneWay(layout, index, 1n) ? atMost(before, after) : TRUE,
    movesOneWay(layout, index, -1n) ? atMost(after, before) : TRUE,
  ]);
  const changing = cases.filter(({ changes }) => !isPassedOn(changes[index]!));
  // Where all chunks change it, those are the first and the last.
  if (changing.length === cases.length || !changing.some((kind) => isSet(kind, index) || isBounded(kind, number)))
    return direction;
  const others = cases.filter((kind) => !changing.includes(kind));
  return and([direction, or([withOnly(others, layout), withSome(changing, index, layout)])]);
}

/** Of a run with no chunks but of these cases: it passes on what they all do, and ends in one of their states. */
function withOnly(cases: readonly ChunkCase[], { numbers, states }: Layout): Constraint {
  const passed = numbers.filter((_, index) => cases.every(({ changes }) => isPassedOn(changes[index]!)));
  const handedOn = new Set(cases.flatMap(({ to }) => states[to]!.values));
  const hasAll = states.every(({ values }) => values.every((value) => handedOn.has(value)));
  return and([
    ...passed.map(({ before, after }) => equal(variable(before), variable(after))),
    hasAll ? TRUE : or([equal(variable(SIZE), 0), ...[...handedOn].map((value) => equal(variable(NEXT_STATE), value))]),
  ]);
}

/**
 * Of a run with a chunk of these cases, which are those that change the number at the index. That comes in to one of them, and
 * out of one. A total that all chunks move one way has moved by the share of such a chunk at least.
 */
function withSome(cases: readonly ChunkCase[], index: number, layout: Layout): Constraint {
  const { numbers } = layout;
  const allBut = (kept: string): string[] =>
    numbers.flatMap((other) => [other.before, other.after]).filter((name) => name !== kept);
  const moved = numbers.flatMap(({ before, after }, total) =>
    [1n, -1n]
      .filter((sign) => movesOneWay(layout, total, sign))
      .map((sign) => {
        const share = cases.map((kind) => leastShare(kind, total, sign)!).reduce(minimum);
        return share === 0n ? TRUE : atMost(share, times(sign, minus(variable(after), variable(before))));
      }),
  );
  return and([
    someChunk(cases, 'any', allBut(numbers[index]!.before), alignmentOf(layout)),
    someChunk(cases, 'any', allBut(numbers[index]!.after)),
    ...moved,
  ]);
}

function isSet({ changes }: ChunkCase, index: number): boolean {
  return changes[index] === 'set';
}

/** Whether no chunk moves the number at this index against the sign. */
export function movesOneWay({ cases }: Layout, index: number, sign: bigint): boolean {
  return cases.every((kind) => leastShare(kind, index, sign) !== undefined);
}

/** How far a chunk of the case moves a total in the direction of the sign, unless it may move it the other way. */
function leastShare({ changes, least }: ChunkCase, index: number, sign: bigint): bigint | undefined {
  const change = changes[index]!;
  if (change === 'set' || sign * change.perCell < 0n) return undefined;
  const scaled = sign * (change.perChunk + change.perCell * least);
  return scaled < 0n ? undefined : scaled / change.scale;
}

/** What follows from the run having a chunk of one of these cases at some place, whatever its `hidden` numbers. `alignment` divides every size. */
function someChunk(
  cases: readonly ChunkCase[],
  place: 'first' | 'last' | 'any',
  hidden: readonly string[],
  alignment = 1n,
): Constraint {
  const [start, size] = [variable('$chunkStart'), variable('$chunkSize')];
  const before = minus(start, variable(START));
  const after = minus(plus(variable(START), variable(SIZE)), plus(start, size));
  const within: Cube = [
    (place === 'first' ? zero : natural)(before),
    (place === 'last' ? zero : natural)(after),
    multiple(before, alignment),
  ];
  const project = (): Cube[] =>
    cases.flatMap(({ outline }) => {
      const own = substituteCube(outline, (name) => (name === START ? start : name === SIZE ? size : undefined));
      const cube = own && tidy([...own, ...within]);
      return cube ? eliminate(cube, ['$chunkStart', '$chunkSize', ...hidden]) : [];
    });
  const cubes = firstAccepted([project, () => [[natural(minus(variable(SIZE), 1n))]]]);
  return cubes.length === 0 ? or([]) : asConstraint(impliedLiterals(or(cubes.map(asConstraint))));
}
