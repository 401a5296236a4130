// Finds what each kind of chunk does to a number that is handed on: adds to it, or replaces it.

import { not, substituteConstraint } from '../constraint.js';
import { parameterIndex } from '../definition.js';
import { equal } from '../formulas.js';
import { absolute } from '../integers.js';
import { SIZE, START, type Change, type HandedNumber } from '../layout.js';
import { LIMITS } from '../limits.js';
import { asConstraint, tidy, variablesOfCube, type Cube } from '../linear/cube.js';
import { eliminate } from '../linear/eliminate.js';
import { zero } from '../literal.js';
import { System } from '../presburger/system.js';
import { fewValuesOf } from '../presburger/values.js';
import { coefficientOf, isMadeUp, minus, variable } from '../term.js';

export type Handed = Omit<HandedNumber, 'role'>;

export function handedAs(parameter: number): Handed {
  return { parameter, before: `$before${parameter}`, after: `$after${parameter}` };
}

/** The cube in parts that each make one change. `undefined` if the new value depends on the old in another way. */
export function splitByChange(cube: Cube, number: Handed): { cube: Cube; change: Change }[] | undefined {
  const { before, after } = number;
  if (!dependsOnOld(cube, number) && !addsConstant(cube, number)) return [{ cube, change: 'set' }];
  const difference = minus(variable(after), variable(before));
  const amounts = fewValuesOf(difference, System.of([asConstraint(cube)]), LIMITS.states);
  const change = amounts?.length === 1 ? undefined : changeWithSize(cube, number);
  if (change) return [{ cube, change }];
  return amounts?.map((perChunk) => ({
    cube: tidy([...cube, zero(minus(difference, perChunk))])!,
    change: { scale: 1n, perChunk, perCell: 0n },
  }));
}

/** `sets` are the cubes that replace the number. */
export function roleOf({ before }: Handed, sets: readonly Cube[]): HandedNumber['role'] {
  if (sets.length === 0) return 'total';
  const isFixedByPlace = (cube: Cube): boolean => {
    const first = asConstraint(cube);
    const isOwn = (name: string): boolean => name !== START && isMadeUp(name) && parameterIndex(name) === undefined;
    const second = substituteConstraint(first, (name) => (isOwn(name) ? variable(`${name}'`) : undefined));
    return !System.of([first, second, not(equal(variable(before), variable(`${before}'`)))]).solution();
  };
  return sets.every(isFixedByPlace) ? 'free link' : 'back link';
}

/** Whether one chunk, reached with two different values, may hand on something from one that it may not from the other. */
function dependsOnOld(cube: Cube, { before, after }: Handed): boolean {
  const chunk = asConstraint(cube);
  const renaming = (names: string[]): typeof chunk =>
    substituteConstraint(chunk, (name) => (names.includes(name) ? variable(`${name}'`) : undefined));
  return System.of([chunk, renaming([before, after]), not(renaming([before]))]).solution() !== undefined;
}

/** A chunk that stores the number fixes it, and may still add to it. */
function addsConstant(cube: Cube, number: Handed): boolean {
  const system = System.of([asConstraint(cube)]);
  const isFew = (name: string): boolean => fewValuesOf(variable(name), system, 1) !== undefined;
  return (
    !isFew(number.after) && fewValuesOf(minus(variable(number.after), variable(number.before)), system, 1) !== undefined
  );
}

function changeWithSize(cube: Cube, { before, after }: Handed): Change | undefined {
  const others = variablesOfCube(cube).filter((name) => ![before, after, SIZE].includes(name));
  const system = System.of([asConstraint(cube)]);
  for (const { kind, term } of eliminate(cube, others).flat()) {
    const scale = coefficientOf(term, after);
    if (
      kind === 'multiple' ||
      scale === 0n ||
      coefficientOf(term, before) !== -scale ||
      !system.implies(equal(term, 0))
    )
      continue;
    const sign = scale > 0n ? -1n : 1n;
    return { scale: absolute(scale), perChunk: sign * term.constant, perCell: sign * coefficientOf(term, SIZE) };
  }
  return undefined;
}
