// From what holds of a chunk's cells to the sizes that it may have, and to a way of filling its cells.

import { floorDivide } from '../integers.js';
import { cellVariable, SIZE, START, type ChunkCase, type HandedNumber, type Sizes } from '../layout.js';
import { LIMITS } from '../limits.js';
import { tidy, type Cube } from '../linear/cube.js';
import { eliminate, project } from '../linear/eliminate.js';
import { firstFrom, highest, intervalsOf, refine, type Progression } from '../linear/interval.js';
import { mentions, natural, type Literal } from '../literal.js';
import { Rejection } from '../rejection.js';
import { coefficientOf, isConstant, quotient, times, variable, without, type Term } from '../term.js';

const ACCEPTED = 'A size may have a constant least value, upper bounds that are terms, and a constant alignment.';

/** The cube is about `START`, `SIZE`, the cells, the numbers and the arguments. The cases allow exactly its chunks. */
export function casesOf(
  cube: Cube,
  cells: readonly number[],
  numbers: readonly HandedNumber[],
): Omit<ChunkCase, 'from' | 'to' | 'offsets' | 'changes' | 'reading'>[] {
  const offsets = new Map(cells.map((offset) => [cellVariable(offset), offset]));
  return project(cube, [...offsets.keys()]).flatMap(({ cube: outline, choices }) => {
    const fillers = choices.map(({ name, literals }) => ({ offset: offsets.get(name)!, literals }));
    return eliminate(
      outline,
      numbers.flatMap(({ before, after }) => [before, after]),
    ).flatMap((extent) => {
      const sizes = sizesOf(withoutBounded(extent));
      const literals = tidy([...cube, ...outline, ...extent]);
      if (!sizes || !literals) return [];
      return [
        {
          ...sizes,
          literals: withoutBounded(literals),
          outline: withoutBounded(tidy([...outline, ...extent])!),
          fillers,
        },
      ];
    });
  });
}

/** Whether an inequality evidently follows from the bounds that a cube puts on its variables. */
function isImplied(literal: Literal, cube: Cube): boolean {
  const intervals = intervalsOf(cube);
  if (!intervals) return true;
  const shortfall = highest(times(-1n, literal.term), intervals);
  return literal.kind === 'natural' && shortfall !== undefined && shortfall <= 0n;
}

/** Drops what the bounds of single variables imply, such as that the chunk's end is natural. */
function withoutBounded(cube: Cube): Cube {
  const bounds = cube.filter(({ term }) => term.summands.length === 1);
  return cube.filter((literal) => bounds.includes(literal) || !isImplied(literal, bounds));
}

/** `undefined` if the cube allows no size. */
function sizesOf(cube: Cube): (Sizes & Pick<ChunkCase, 'place'>) | undefined {
  const constants = cube.filter(({ term }) => isConstant(without(term, SIZE)));
  const { low = 1n, high } = intervalsOf(constants)?.get(SIZE) ?? {};
  const guard: Literal[] = [];
  const place: Literal[] = [];
  const most: Term[] = [];
  let progression: Progression | undefined = { offset: 0n, step: 1n };
  for (const literal of cube) {
    const scale = coefficientOf(literal.term, SIZE);
    const rest = without(literal.term, SIZE);
    if (isConstant(rest)) {
      if (literal.kind === 'multiple') progression &&= refine(progression, scale, rest.constant, literal.modulus);
    } else if (isImplied(literal, [...constants, natural(variable(START))])) continue;
    else if (mentions(literal, START)) place.push(literal);
    else if (scale === 0n) guard.push(literal);
    else if (literal.kind === 'natural' && scale < 0n) most.push(quotient(rest, -scale));
    else {
      const fault = literal.kind === 'multiple' ? 'an alignment' : 'a least value';
      throw new Rejection('list-size', `This gives the chunk's size ${fault} that is not constant. ${ACCEPTED}`);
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
  return { guard, place, least, step, most };
}
