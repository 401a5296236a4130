// Finds the header cell that determines a chunk's size, and how.

import { floorDivide } from '../integers.js';
import { cellVariable, SIZE, START, type ChunkCase } from '../layout.js';
import { LIMITS } from '../limits.js';
import { distinctCubes, tidy, type Cube } from '../linear/cube.js';
import { eliminate } from '../linear/eliminate.js';
import { solveEquations } from '../linear/equations.js';
import { firstFrom, membersOf, refine, type Progression } from '../linear/interval.js';
import { linearPart, literalKey, natural, substituteLiteral, zero, type Literal } from '../literal.js';
import { Rejection } from '../rejection.js';
import {
  coefficientOf,
  isConstant,
  minus,
  sameTerm,
  termVariables,
  times,
  variable,
  without,
  type Term,
} from '../term.js';
import type { Geometry } from './geometry.js';

export interface ReadCube {
  readonly cube: Cube;
  readonly reading: ChunkCase['reading'];
}

/** Splits the cubes so that in each the cell gives the size by one equation, as where it also holds a flag. */
export function findSizeCell(cubes: readonly Cube[], geometry: Geometry): { sizeCell: number; readings: ReadCube[] } {
  let ambiguous: number | undefined;
  for (let sizeCell = 0; sizeCell < geometry.header; sizeCell++) {
    const split = cubes.map((cube) => splitByReading(cube, sizeCell));
    if (!split.every((parts) => parts !== undefined)) continue;
    const readings = split.flat();
    distinctCubes(readings.map(({ cube }) => cube));
    const heads = distinctCubes(readings.map(({ cube, reading }) => headOf(cube, reading, sizeCell)));
    if (heads.every((head, index) => heads.slice(0, index).every((other) => agreeOnSize(head, other))))
      return { sizeCell, readings };
    ambiguous ??= sizeCell;
  }
  const advice =
    "One header cell must hold the size or the chunk's end, give or take a constant; flags may share it if the size is aligned past them.";
  const message =
    ambiguous === undefined
      ? `No header cell determines the chunk's size. ${advice}`
      : `This cell does not determine the chunk's size: one value of it fits chunks of two sizes. ${advice}`;
  throw new Rejection(
    'list-size-cell',
    message,
    (geometry.cells.get(ambiguous ?? 0) ?? geometry.cells.get(-1))?.origin,
  );
}

/** What a cube says of the size cell, `START` and `SIZE` alone. */
export function headOf(cube: Cube, reading: ChunkCase['reading'], sizeCell: number): Cube {
  const equation = zero(minus(times(reading.scale, variable(SIZE)), reading.value));
  return [equation, ...cube.filter((literal) => isAboutSize(literal.term, sizeCell))];
}

/** Whether chunks with these two heads evidently have the same size wherever they have the same start and size cell. */
export function agreeOnSize(head: Cube, other: Cube): boolean {
  const otherSize = variable('$otherSize');
  const both = [
    ...head,
    ...other.map((literal) => substituteLiteral(literal, (name) => (name === SIZE ? otherSize : undefined))),
  ];
  const gap = minus(variable(SIZE), otherSize);
  return [gap, times(-1n, gap)].every((excess) => isImpossible([...both, natural(minus(excess, 1n))]));
}

/** Whether no integers evidently satisfy the cube. */
export function isImpossible(literals: Cube): boolean {
  const cube = tidy(literals);
  if (!cube) return true;
  try {
    return eliminate(cube, variablesOf(cube)).length === 0;
  } catch (error) {
    if (error instanceof Rejection) return false;
    throw error;
  }
}

function splitByReading(cube: Cube, sizeCell: number): ReadCube[] | undefined {
  const hidden = variablesOf(cube).filter((name) => !isAboutSize(variable(name), sizeCell));
  const equations = new Map<string, Literal>();
  for (const projection of eliminate(cube, hidden)) {
    const found = sizeEquations(projection, sizeCell);
    if (!found) return undefined;
    for (const term of found) equations.set(literalKey(zero(term)), zero(term));
  }
  return [...equations.values()].flatMap((equation) => {
    const narrowed = tidy([...cube, equation, ...sizeLiterals([...cube, equation])]);
    const sign = coefficientOf(equation.term, SIZE) > 0n ? 1n : -1n;
    const reading = {
      scale: sign * coefficientOf(equation.term, SIZE),
      value: times(-sign, without(equation.term, SIZE)),
    };
    return narrowed ? [{ cube: narrowed, reading }] : [];
  });
}

/** Equations between the cell and the size of which one must hold, if there are few. */
function sizeEquations(cube: Cube, sizeCell: number): Term[] | undefined {
  const cell = cellVariable(sizeCell);
  const candidates = cube.filter(({ kind, term }) => kind !== 'multiple' && isAboutSize(term, sizeCell));
  // Where there is one size, what is said of the cell alone is said of the cell less that size.
  const fixed = candidates.find(({ kind, term }) => kind === 'zero' && isConstant(without(term, SIZE)))?.term;
  const linked = (term: Term): Term =>
    fixed && coefficientOf(term, SIZE) === 0n
      ? minus(term, times(coefficientOf(term, cell) * coefficientOf(fixed, SIZE), fixed))
      : term;
  const links = candidates
    .map(({ kind, term }) => ({ kind, term: linked(term) }))
    .filter(({ term }) => coefficientOf(term, SIZE) !== 0n && coefficientOf(term, cell) !== 0n);
  const equation = links.find(({ kind }) => kind === 'zero');
  if (equation) return [equation.term];
  const bands = links.flatMap(({ term: lower }) =>
    links.flatMap(({ term: upper }) => {
      const isOpposite = sameTerm(linearPart(upper), times(-1n, linearPart(lower)));
      const slacks = isOpposite ? valuesOf(lower, lower.constant + upper.constant, cube) : undefined;
      return slacks ? [slacks.map((slack) => minus(lower, slack))] : [];
    }),
  );
  return bands.sort((a, b) => a.length - b.length)[0];
}

/** The values from 0 to `high` that the cube's congruences leave a term, if there are few. */
function valuesOf(term: Term, high: bigint, cube: Cube): bigint[] | undefined {
  let progression: Progression | undefined = { offset: 0n, step: 1n };
  for (const literal of cube) {
    if (literal.kind !== 'multiple') continue;
    for (const sign of [1n, -1n]) {
      const rest = minus(literal.term, times(sign, term));
      if (isConstant(rest)) progression &&= refine(progression, sign, rest.constant, literal.modulus);
    }
  }
  if (!progression) return [];
  const [first, { step }] = [firstFrom(progression, 0n), progression];
  return membersOf({ low: 0n, high: floorDivide(high - first, step) }, LIMITS.cases)?.map(
    (index) => first + index * step,
  );
}

/** What the cube says of `SIZE` through its equations, such as an alignment that is stated of the cell less a flag. */
function sizeLiterals(cube: Cube): Literal[] {
  const equations = cube.filter(({ kind }) => kind === 'zero').map(({ term }) => term);
  const solutions = solveEquations(equations, (name) => (name === SIZE ? undefined : 0));
  const solved = cube.map((literal) => substituteLiteral(literal, (name) => solutions.get(name)));
  return solved.filter(({ term }) => isConstant(without(term, SIZE)));
}

function variablesOf(cube: Cube): string[] {
  const names = new Set<string>();
  for (const { term } of cube) termVariables(term, names);
  return [...names];
}

function isAboutSize(term: Term, sizeCell: number): boolean {
  return [...termVariables(term)].every((name) => name === SIZE || name === START || name === cellVariable(sizeCell));
}
