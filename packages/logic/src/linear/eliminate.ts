// Exact elimination of integer variables from a cube. The methods are in the order of how few cases they make, and the
// last, which is Cooper's, always applies.

import { absolute, gcd } from '../integers.js';
import { LIMITS } from '../limits.js';
import { multiple, natural, substituteScaled, zero, type Literal } from '../literal.js';
import { coefficientOf, isConstant, minus, plus, times, variable, without, type Term } from '../term.js';
import { distinctCubes, tidy, tooManyCases, type Cube } from './cube.js';
import { firstFrom, intervalsOf, membersOf, refine, type Progression } from './interval.js';

/** One alternative of a projection. */
export interface Projection {
  readonly cube: Cube;
  /** Wherever `cube` holds, each variable in turn has a value that satisfies its literals, and so the original cube. */
  readonly choices: readonly { readonly name: string; readonly literals: Cube }[];
}

/** Keeps elimination, which can square the number of literals, from running away. */
const MOST_LITERALS = 400;

/** The cubes whose disjunction says that some integer values of `names` satisfy `cube`. */
export function eliminate(cube: Cube, names: readonly string[]): Cube[] {
  return distinctCubes(project(cube, names).map((projection) => projection.cube));
}

export function project(cube: Cube, names: readonly string[]): Projection[] {
  if (names.length === 0) return [{ cube, choices: [] }];
  if (cube.length > MOST_LITERALS || names.length > MOST_LITERALS) throw tooManyCases();
  const { name, branches } = cheapestStep(cube, names);
  const others = names.filter((other) => other !== name);
  const projections: Projection[] = [];
  for (const { literals, rest } of branches) {
    const remaining = tidy([...cube.filter((literal) => coefficientOf(literal.term, name) === 0n), ...rest]);
    for (const inner of remaining ? project(remaining, others) : []) {
      projections.push({ cube: inner.cube, choices: [...inner.choices, { name, literals }] });
    }
    if (projections.length > LIMITS.cases) throw tooManyCases();
  }
  return projections;
}

/** `literals` are about the variable, and `rest` says that they have a solution. */
interface Branch {
  readonly literals: Cube;
  readonly rest: Cube;
}

type Method = (literals: Cube, name: string, cube: Cube) => Branch[] | undefined;

const METHODS: readonly Method[] = [
  byUnitEquation,
  byEquation,
  byBounds,
  byLeastValue,
  byOneSide,
  byEnumeration,
  byBand,
  byOffsets,
];

function cheapestStep(cube: Cube, names: readonly string[]): { name: string; branches: Branch[] } {
  for (const method of METHODS) {
    for (const name of names) {
      const branches = method(
        cube.filter((literal) => coefficientOf(literal.term, name) !== 0n),
        name,
        cube,
      );
      if (branches) return { name, branches };
    }
  }
  throw tooManyCases();
}

function byUnitEquation(literals: Cube, name: string): Branch[] | undefined {
  const equation = literals.find(({ kind, term }) => kind === 'zero' && absolute(coefficientOf(term, name)) === 1n);
  return equation && [{ literals, rest: solveBy(equation.term, literals, name) }];
}

function byEquation(literals: Cube, name: string): Branch[] | undefined {
  const equation = literals.find(({ kind }) => kind === 'zero');
  return equation && [{ literals, rest: solveBy(equation.term, literals, name) }];
}

/** Fourier and Motzkin's method, which is exact on the integers if one of each pair of bounds has coefficient 1. */
function byBounds(literals: Cube, name: string): Branch[] | undefined {
  if (literals.some(({ kind }) => kind !== 'natural')) return undefined;
  const rest: Literal[] = [];
  for (const { term: lower } of literals) {
    for (const { term: upper } of literals) {
      const [a, b] = [coefficientOf(lower, name), -coefficientOf(upper, name)];
      if (a < 0n || b < 0n) continue;
      if (a !== 1n && b !== 1n) return undefined;
      rest.push(natural(plus(times(b, lower), times(a, upper))));
    }
  }
  return [{ literals, rest }];
}

/** Where lower bounds and congruences are constant, the least value that they allow is the best for the upper bounds. */
function byLeastValue(literals: Cube, name: string): Branch[] | undefined {
  let progression: Progression | undefined = { offset: 0n, step: 1n };
  const uppers: Literal[] = [];
  for (const literal of literals) {
    const scale = coefficientOf(literal.term, name);
    if (literal.kind === 'natural' && scale < 0n) uppers.push(literal);
    else if (!isConstant(without(literal.term, name))) return undefined;
    else if (literal.kind === 'multiple')
      progression &&= refine(progression, scale, literal.term.constant, literal.modulus);
  }
  if (!progression) return [];
  const low = intervalsOf(literals.filter((literal) => !uppers.includes(literal)))?.get(name)?.low;
  if (low === undefined) return [{ literals, rest: [] }];
  return [{ literals, rest: solveBy(minus(variable(name), firstFrom(progression, low)), uppers, name) }];
}

function byEnumeration(literals: Cube, name: string, cube: Cube): Branch[] | undefined {
  return membersOf(intervalsOf(cube)?.get(name), LIMITS.cases)?.map((value) =>
    fixedBy(minus(variable(name), value), literals, name),
  );
}

/** A variable that can go on for ever in one direction only has to meet its congruences, which it can if each two can. */
function byOneSide(literals: Cube, name: string): Branch[] | undefined {
  const congruences = literals.filter((literal) => literal.kind === 'multiple');
  const signs = new Set(
    literals.filter(({ kind }) => kind === 'natural').map(({ term }) => coefficientOf(term, name) > 0n),
  );
  if (signs.size > 1 || congruences.some(({ term }) => absolute(coefficientOf(term, name)) !== 1n)) return undefined;
  const oriented = ({ term }: Literal): Term => times(coefficientOf(term, name), term);
  const rest = congruences.flatMap((one, index) =>
    congruences
      .slice(0, index)
      .map((other) => multiple(minus(oriented(one), oriented(other)), gcd(one.modulus, other.modulus))),
  );
  return [{ literals, rest }];
}

/** Two opposite bounds that lie close together leave a few equations. */
function byBand(literals: Cube, name: string): Branch[] | undefined {
  const bounds = literals.filter(({ kind }) => kind === 'natural').map(({ term }) => term);
  const bands = bounds.flatMap((lower) =>
    bounds.flatMap((upper) => {
      const width = plus(lower, upper);
      const slacks = isConstant(width) ? membersOf({ low: 0n, high: width.constant }, LIMITS.cases) : undefined;
      return slacks ? [slacks.map((slack) => minus(lower, slack))] : [];
    }),
  );
  return bands.sort((a, b) => a.length - b.length)[0]?.map((equation) => fixedBy(equation, literals, name));
}

/** If there is a solution, the least lies within one period of the congruences above some lower bound. */
function byOffsets(literals: Cube, name: string): Branch[] | undefined {
  const period = literals.reduce(
    (common, literal) =>
      literal.kind === 'multiple' ? (common / gcd(common, literal.modulus)) * literal.modulus : common,
    1n,
  );
  const lower = literals.filter(({ kind, term }) => kind === 'natural' && coefficientOf(term, name) > 0n);
  const upper = literals.filter(({ kind, term }) => kind === 'natural' && coefficientOf(term, name) < 0n);
  const bounds = (lower.length > 0 ? lower : upper).map(({ term }) => term);
  const equations: Term[] = [];
  for (const bound of bounds.length > 0 ? bounds : [variable(name)]) {
    const slacks = membersOf({ low: 0n, high: absolute(coefficientOf(bound, name)) * period - 1n }, LIMITS.cases);
    if (!slacks) return undefined;
    equations.push(...slacks.map((slack) => minus(bound, slack)));
  }
  return equations.map((equation) => fixedBy(equation, literals, name));
}

function fixedBy(equation: Term, literals: Cube, name: string): Branch {
  return { literals: [...literals, zero(equation)], rest: solveBy(equation, literals, name) };
}

/** What is left of the literals where `equation == 0` fixes the variable. */
function solveBy(equation: Term, literals: Cube, name: string): Literal[] {
  const coefficient = coefficientOf(equation, name);
  const scale = absolute(coefficient);
  const scaledValue = times(coefficient > 0n ? -1n : 1n, without(equation, name));
  const solved = literals.map((literal) => substituteScaled(literal, name, scale, scaledValue));
  return [...solved, multiple(scaledValue, scale)];
}
