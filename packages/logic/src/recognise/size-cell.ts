// Finds the header cell that determines a chunk's size, and how.

import { or, substituteConstraint } from '../constraint.js';
import { parameterIndex } from '../definition.js';
import { below, equal } from '../formulas.js';
import { absolute, floorDivide } from '../integers.js';
import { cellVariable, NEXT_STATE, SIZE, START, type Reading } from '../layout.js';
import { asConstraint, distinctCubes, isImpossible, tidy, variablesOfCube, type Cube } from '../linear/cube.js';
import { eliminate } from '../linear/eliminate.js';
import { solveEquations } from '../linear/equations.js';
import { firstFrom, membersOf, refine, type Progression } from '../linear/interval.js';
import { equationsOf, linearPart, literalKey, natural, substituteLiteral, zero, type Literal } from '../literal.js';
import { System } from '../presburger/system.js';
import { Rejection } from '../rejection.js';
import {
  coefficientOf,
  isConstant,
  isMadeUp,
  minus,
  plus,
  quotient,
  remainder,
  sameTerm,
  termVariables,
  times,
  variable,
  without,
  ZERO,
  type Term,
} from '../term.js';
import type { Kind } from './chunks.js';

/** Splitting a kind by the values of its flags is worth it up to this many parts. */
const MOST_FLAG_VALUES = 16;

const ADVICE =
  "One header cell must hold the size or the chunk's end, give or take a constant; flags may share it if the size is aligned past them, but a link or another size needs a cell of its own.";

/** Splits the kinds so that in each the same cell gives the size by one equation, as where it also holds a flag. */
export function readByOneCell<Some extends Kind>(kinds: readonly Some[]): (Some & { reading: Reading })[] {
  for (const offset of headerOf(kinds)) {
    const split = kinds.map((kind) => splitByReading(kind.cube, offset)?.map((part) => ({ ...kind, ...part })));
    if (!split.every((parts) => parts !== undefined)) continue;
    const read = split.flat();
    const heads = distinctCubes(read.map(({ cube, reading }) => headOf(cube, reading)));
    if (heads.every((head, index) => heads.slice(0, index).every((other) => agreeOnSize(head, other)))) return read;
  }
  throw noSizeCell(kinds);
}

/** Gives each kind a term for its size, which may round, mention the arguments, and read a cell that other kinds do not. */
export function readByOwnCells<Some extends Kind>(kinds: readonly Some[]): (Some & { reading: Reading })[] {
  const read = kinds.flatMap((kind) => {
    for (const offset of headerOf([kind])) {
      const value = findSizeTerm(kind.cube, offset);
      if (value) return [{ ...kind, reading: { offset, scale: 1n, value } }];
    }
    const [parts] = headerOf([kind]).flatMap((offset) =>
      [splitByReading(kind.cube, offset)].filter((one) => one !== undefined),
    );
    if (!parts) throw noSizeCell([kind]);
    return parts.map((part) => ({ ...kind, ...part }));
  });
  // What a walk knows at a chunk's start, which is all but the size, the footer and what is handed on, must fix the size.
  const isUnknown = (name: string): boolean => name === SIZE || name === NEXT_STATE || /^\$(cell-|after)/.test(name);
  const any = or(read.map(({ cube }) => asConstraint(cube)));
  const another = substituteConstraint(any, (name) => (isUnknown(name) ? variable(`${name}'`) : undefined));
  if (!System.of([any, another, below(variable(SIZE), variable(`${SIZE}'`))]).solution()) return read;
  const { geometry, reading } = read[0]!;
  const message = `This cell does not determine the chunk's size: one value of it fits chunks of two sizes. ${ADVICE}`;
  throw new Rejection('list-size-cell', message, geometry.cells.get(reading.offset)?.origin);
}

function noSizeCell(kinds: readonly Kind[]): Rejection {
  const [cell] = kinds.flatMap(({ geometry: { cells } }) => cells.get(0) ?? [...cells.values()]);
  return new Rejection('list-size-cell', `No header cell determines the chunk's size. ${ADVICE}`, cell?.origin);
}

/** The offsets of the kinds' header cells, lowest first. A chunk of one size needs none, so 0 is always among them. */
function headerOf(kinds: readonly Kind[]): number[] {
  const offsets = kinds.flatMap(({ geometry }) => [...geometry.cells.keys()]).filter((offset) => offset >= 0);
  return [...new Set([0, ...offsets])].sort((a, b) => a - b);
}

/** Each literal about the size suggests a term for it, and the first that the cube implies is taken. */
function findSizeTerm(cube: Cube, offset: number): Term | undefined {
  const isKnown = (name: string): boolean =>
    [SIZE, START, cellVariable(offset)].includes(name) || !isMadeUp(name) || parameterIndex(name) !== undefined;
  const literals = eliminate(
    cube,
    variablesOfCube(cube).filter((name) => !isKnown(name)),
  ).flat();
  // What is aligned may be the size itself, or the size plus a term, such as the start.
  const alignments = literals.flatMap((literal) => {
    if (literal.kind !== 'multiple') return [];
    const sign = coefficientOf(literal.term, SIZE);
    const shifts = absolute(sign) === 1n ? [ZERO, times(sign, without(literal.term, SIZE))] : [ZERO];
    return shifts.map((shift) => ({ shift, modulus: literal.modulus }));
  });
  const system = System.of([asConstraint(cube)]);
  return literals
    .flatMap((literal) => {
      const scale = coefficientOf(literal.term, SIZE);
      const rest = times(scale > 0n ? -1n : 1n, without(literal.term, SIZE));
      if (scale === 0n) return [];
      if (literal.kind === 'multiple') return [remainder(rest, literal.modulus)];
      const rounded = quotient(rest, absolute(scale));
      return [
        rounded,
        ...alignments.map(({ shift, modulus }) => minus(rounded, remainder(plus(rounded, shift), modulus))),
      ];
    })
    .find((term) => system.implies(equal(variable(SIZE), term)));
}

/** What a cube says of the size cell, `START` and `SIZE` alone. */
export function headOf(cube: Cube, reading: Reading): Cube {
  const equation = zero(minus(times(reading.scale, variable(SIZE)), reading.value));
  return [equation, ...cube.filter((literal) => isAboutSize(literal.term, reading.offset))];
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

function splitByReading(cube: Cube, sizeCell: number): { cube: Cube; reading: Reading }[] | undefined {
  const hidden = variablesOfCube(cube).filter((name) => !isAboutSize(variable(name), sizeCell));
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
      offset: sizeCell,
      scale: sign * coefficientOf(equation.term, SIZE),
      value: times(-sign, without(equation.term, SIZE)),
    };
    return narrowed && (equations.size === 1 || !isImpossible(narrowed)) ? [{ cube: narrowed, reading }] : [];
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
      const slacks = isOpposite ? congruentValues(lower, lower.constant + upper.constant, cube) : undefined;
      return slacks ? [slacks.map((slack) => minus(lower, slack))] : [];
    }),
  );
  return bands.sort((a, b) => a.length - b.length)[0];
}

/** The values from 0 to `high` that the cube's congruences leave a term, if there are few. */
function congruentValues(term: Term, high: bigint, cube: Cube): bigint[] | undefined {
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
  return membersOf({ low: 0n, high: floorDivide(high - first, step) }, MOST_FLAG_VALUES)?.map(
    (index) => first + index * step,
  );
}

/** What the cube says of `SIZE` through its equations, such as an alignment that is stated of the cell less a flag. */
function sizeLiterals(cube: Cube): Literal[] {
  const equations = equationsOf(cube);
  const solutions = solveEquations(equations, (name) => (name === SIZE ? undefined : 0));
  const solved = cube.map((literal) => substituteLiteral(literal, (name) => solutions.get(name)));
  return solved.filter(({ term }) => isConstant(without(term, SIZE)));
}

function isAboutSize(term: Term, sizeCell: number): boolean {
  return [...termVariables(term)].every((name) => name === SIZE || name === START || name === cellVariable(sizeCell));
}
