// Rewrites a union of cubes so that it no longer shows how its cases were first cut.

import { not, or } from '../constraint.js';
import { unlessTooHard } from '../presburger/effort.js';
import { System } from '../presburger/system.js';
import { asBounds, asConstraint, tidy, type Cube } from './cube.js';

/** The same union wherever `given` holds, of cubes that have no literal to spare and none of which the others cover. */
export function widen(cubes: readonly Cube[], given: Cube): Cube[] {
  const liesIn = (cube: Cube, union: readonly Cube[]): boolean =>
    unlessTooHard(() => !System.of([asConstraint([...given, ...cube]), not(or(union.map(asConstraint)))]).solution()) ??
    false;
  const wide = cubes.map((cube) => {
    let literals = asBounds(cube);
    // Literals that relate several variables go first, as bounds of one are what a layout can hold.
    for (const literal of literals.toSorted((a, b) => b.term.summands.length - a.term.summands.length)) {
      const rest = literals.filter((other) => other !== literal);
      if (liesIn(rest, cubes)) literals = rest;
    }
    return tidy([...given, ...literals]) ?? cube;
  });
  let kept = wide;
  for (const cube of wide.toSorted((a, b) => b.length - a.length)) {
    const others = kept.filter((other) => other !== cube);
    if (liesIn(cube, others)) kept = others;
  }
  return kept;
}
