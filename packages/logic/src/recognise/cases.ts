// From what holds of a chunk's cells to the sizes that it may have, and to a way of filling its cells.

import { floorDivide } from '../integers.js';
import { cellOffsets, cellVariable, SIZE, START, type ChunkCase, type Chunks, type Sizes } from '../layout.js';
import { LIMITS } from '../limits.js';
import { tidy, type Cube } from '../linear/cube.js';
import { project } from '../linear/eliminate.js';
import { firstFrom, highest, intervalsOf, refine, type Progression } from '../linear/interval.js';
import { mentions, natural, type Literal } from '../literal.js';
import { Rejection } from '../rejection.js';
import { coefficientOf, isConstant, times, variable, without, type Term } from '../term.js';

const ACCEPTED = 'A size may have a constant least value, upper bounds that are terms, and a constant alignment.';

/** The cube is about `START`, `SIZE`, the cells and the arguments. The cases together allow exactly its chunks. */
export function casesOf(
  cube: Cube,
  shape: Pick<Chunks, 'header' | 'footer'>,
): Omit<ChunkCase, 'from' | 'to' | 'reading'>[] {
  const offsets = new Map(cellOffsets(shape).map((offset) => [cellVariable(offset), offset]));
  return project(cube, [...offsets.keys()]).flatMap((projection) => {
    const sizes = sizesOf(withoutImplied(projection.cube));
    const literals = tidy([...cube, ...projection.cube]);
    if (!sizes || !literals) return [];
    const fillers = projection.choices.map((choice) => ({
      offset: offsets.get(choice.name)!,
      literals: choice.literals,
    }));
    return [{ ...sizes, literals: withoutImplied(literals), fillers }];
  });
}

/** Whether an inequality evidently follows from the bounds that a cube puts on its variables. */
export function isImplied(literal: Literal, cube: Cube): boolean {
  const intervals = intervalsOf(cube);
  if (!intervals) return true;
  const shortfall = highest(times(-1n, literal.term), intervals);
  return literal.kind === 'natural' && shortfall !== undefined && shortfall <= 0n;
}

/** Drops what the bounds of single variables imply, such as that the chunk's end is natural. */
function withoutImplied(cube: Cube): Cube {
  const bounds = cube.filter(({ term }) => term.summands.length === 1);
  return cube.filter((literal) => bounds.includes(literal) || !isImplied(literal, bounds));
}

/** `undefined` if the cube allows no size. */
function sizesOf(cube: Cube): Sizes | undefined {
  const constants = cube.filter(({ term }) => isConstant(without(term, SIZE)));
  const { low = 1n, high } = intervalsOf(constants)?.get(SIZE) ?? {};
  const guard: Literal[] = [];
  const most: Term[] = [];
  let progression: Progression | undefined = { offset: 0n, step: 1n };
  for (const literal of cube) {
    const scale = coefficientOf(literal.term, SIZE);
    const rest = without(literal.term, SIZE);
    if (isConstant(rest)) {
      if (literal.kind === 'multiple') progression &&= refine(progression, scale, rest.constant, literal.modulus);
    } else if (isImplied(literal, [...constants, natural(variable(START))])) continue;
    else if (mentions(literal, START)) {
      throw new Rejection(
        'list-address',
        `A chunk must be allowed at any address, but this constrains where it lies. ${ACCEPTED}`,
      );
    } else if (scale === 0n) guard.push(literal);
    else if (literal.kind === 'natural' && scale === -1n) most.push(rest);
    else {
      const fault =
        literal.kind === 'multiple'
          ? 'an alignment that is not constant'
          : literal.kind === 'zero' || scale > 0n
            ? 'a least value that is not constant'
            : 'a bound on a multiple of it';
      throw new Rejection('list-size', `This gives the chunk's size ${fault}. ${ACCEPTED}`);
    }
  }
  if (!progression) return undefined;
  const { step } = progression;
  const least = firstFrom(progression, low);
  if (high !== undefined && least > high) return undefined;
  if (least > LIMITS.leastSize || step > LIMITS.leastSize) {
    throw new Rejection('too-large', `A chunk's least size and its alignment may be at most ${LIMITS.leastSize}.`);
  }
  if (high !== undefined) most.unshift({ constant: least + step * floorDivide(high - least, step), summands: [] });
  return { guard, least, step, most };
}
