// Turns the constraint and the cells of a recursive rule into the cases of its chunk.

import { and, compare, constraintVariables, substituteConstraint, type Constraint } from '../constraint.js';
import type { Call, Origin } from '../declaration.js';
import { parameterVariable } from '../definition.js';
import { minimum } from '../integers.js';
import { cellVariable, NEXT_STATE, SIZE, START, STATE, type Chunks, type Layout } from '../layout.js';
import { LIMITS } from '../limits.js';
import { cubesOf, distinctCubes, tidy, tooManyCases, type Cube } from '../linear/cube.js';
import { eliminate } from '../linear/eliminate.js';
import { mentions, natural } from '../literal.js';
import { Rejection } from '../rejection.js';
import { coefficientOf, minus, sum, variable, type Term } from '../term.js';
import { buildAutomaton, unboundedState } from './automaton.js';
import { casesOf, isImplied } from './cases.js';
import type { Geometry } from './geometry.js';
import type { WrittenRule } from './rules.js';
import { findSizeCell } from './size-cell.js';

export interface RecursiveRule {
  readonly rule: WrittenRule;
  readonly call: Call;
  readonly geometry: Geometry;
  /** The positions of these parameters. */
  readonly start: number;
  readonly end: number;
  readonly state: number | undefined;
}

/** The distance from the chunk's end to the list's. */
const REST = '$rest';

/** How often the least state is lowered to one that a chunk hands on. */
const MOST_LOWERINGS = 2;

type Automaton = Omit<Chunks, 'ending'> & Pick<Layout, 'leastState'>;

export function chunksOf(recursive: RecursiveRule): Automaton {
  try {
    const cubes = distinctCubes(chunkCubes(recursive).map((cube) => withoutListEnd(cube, recursive)));
    try {
      return automatonOf(cubes, recursive);
    } catch (error) {
      if (!(error instanceof Rejection) || recursive.state === undefined) throw error;
      return automatonAbove(cubes, recursive);
    }
  } catch (error) {
    if (!(error instanceof Rejection) || error.origin) throw error;
    throw new Rejection(error.code, error.message, blame(error.code, recursive) ?? recursive.rule.origin);
  }
}

function automatonOf(cubes: readonly Cube[], { geometry, state, call }: RecursiveRule): Automaton {
  const { sizeCell, readings } = findSizeCell(cubes, geometry);
  const { states, transitions } = buildAutomaton(readings, state !== undefined, call.origin);
  const cases = transitions.flatMap(({ cube, ...transition }) =>
    casesOf(cube, geometry).map((found) => ({ ...found, ...transition })),
  );
  if (cases.length > LIMITS.cases) throw tooManyCases();
  return { header: geometry.header, footer: geometry.footer, sizeCell, cases, states };
}

/**
 * A rule such as `s <= 1 : x |-> 4 * size + s` allows endlessly many negative states, which no automaton holds. But if no
 * chunk hands on a state below some number, a list that starts at or above it never meets those.
 */
function automatonAbove(cubes: readonly Cube[], recursive: RecursiveRule): Automaton {
  let leastState = 0n;
  for (let lowerings = 0; lowerings <= MOST_LOWERINGS; lowerings++) {
    const isHighEnough = natural(minus(variable(STATE), leastState));
    const automaton = automatonOf(distinctCubes(cubes.map((cube) => tidy([...cube, isHighEnough]))), recursive);
    const lowest = automaton.states.flatMap(({ values }) => values).reduce(minimum, leastState);
    if (lowest === leastState) return { ...automaton, leastState };
    leastState = lowest;
  }
  throw unboundedState(recursive.call.origin);
}

/** What the rule says of `START`, `SIZE`, `REST`, the cells and the states, with its existentials eliminated. */
function chunkCubes({ rule, call, geometry, start, end, state }: RecursiveRule): Cube[] {
  const [from, size] = [variable(START), variable(SIZE)];
  const renamed = new Map<string, Term>([
    [parameterVariable(start), from],
    [parameterVariable(end), sum([from, size, variable(REST)])],
  ]);
  const facts: Constraint[] = [compare(call.arguments[start]!, '==', sum([from, size]))];
  if (state !== undefined) {
    renamed.set(parameterVariable(state), variable(STATE));
    facts.push(compare(variable(NEXT_STATE), '==', call.arguments[state]!));
  }
  for (const [offset, { value }] of geometry.cells) facts.push(compare(variable(cellVariable(offset)), '==', value));

  const { existentials } = rule;
  const naturals = [START, REST, ...existentials, ...[...geometry.cells.keys()].map(cellVariable)].map((name) =>
    natural(variable(name)),
  );
  const hasBody = natural(minus(size, BigInt(geometry.cells.size + 1)));
  const constraint = substituteConstraint(
    and([...facts, ...rule.constraints.map((conjunct) => conjunct.constraint)]),
    (name) => renamed.get(name),
  );
  return cubesOf(constraint, [...naturals, hasBody]).flatMap((cube) => eliminate(cube, existentials));
}

/** A rule may mention the list's end only in guards that hold anyway, such as `x < y` or `z <= y`. */
function withoutListEnd(cube: Cube, { rule, end }: RecursiveRule): Cube {
  const kept = cube.filter((literal) => !mentions(literal, REST));
  const holdsAnyway = cube.every(
    (literal) =>
      !mentions(literal, REST) ||
      (coefficientOf(literal.term, REST) > 0n && isImplied(literal, [...kept, natural(variable(REST))])),
  );
  if (holdsAnyway) return kept;
  const culprit = rule.constraints.findLast(({ constraint }) =>
    constraintVariables(constraint).has(parameterVariable(end)),
  );
  const message =
    'The chunk depends on where the list ends. It may speak of its own size and cells, the state, and the other parameters.';
  throw new Rejection('list-end', message, culprit?.origin ?? rule.origin);
}

/** The last constraint without which the rule does not break that condition. */
function blame(code: string, recursive: RecursiveRule): Origin | undefined {
  const { rule, geometry } = recursive;
  if (code === 'too-many-cases' || rule.constraints.length > LIMITS.cases) return undefined;
  return rule.constraints.findLast((suspect) => {
    const constraints = rule.constraints.filter((other) => other !== suspect);
    try {
      for (const cube of chunkCubes({ ...recursive, rule: { ...rule, constraints } })) {
        casesOf(
          cube.filter((literal) => ![REST, STATE, NEXT_STATE].some((name) => mentions(literal, name))),
          geometry,
        );
      }
      return true;
    } catch (error) {
      if (error instanceof Rejection) return false;
      throw error;
    }
  })?.origin;
}
