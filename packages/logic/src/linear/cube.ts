// Constraints as disjunctions of cubes, which is how the recogniser sees past their spelling.

import { and, negationNormalForm, type Constraint } from '../constraint.js';
import { LIMITS } from '../limits.js';
import {
  linearPart,
  literalKey,
  literalsOf,
  natural,
  reduce,
  substituteLiteral,
  toConstraint,
  zero,
  type Literal,
} from '../literal.js';
import { unlessTooHard } from '../presburger/effort.js';
import { System } from '../presburger/system.js';
import { Rejection } from '../rejection.js';
import { termKey, termVariables, times, type Substitution, type Term } from '../term.js';
import { intervalsOf } from './interval.js';

/** A conjunction. */
export type Cube = readonly Literal[];

/** The constraint must have no division but in congruences: see `nameQuotients`. Evidently false cubes are left out. */
export function cubesOf(constraint: Constraint, given: Cube = []): Cube[] {
  return extend([given], negationNormalForm(constraint));
}

export function asConstraint(cube: Cube): Constraint {
  return and(cube.map(toConstraint));
}

export function isImpossible(cube: Cube): boolean {
  return unlessTooHard(() => !System.of([asConstraint(cube)]).solution()) ?? false;
}

export function variablesOfCube(cube: Cube): string[] {
  const names = new Set<string>();
  for (const { term } of cube) termVariables(term, names);
  return [...names];
}

/**
 * The same conjunction with only the strongest bound on each linear form, and an equation where two bounds meet.
 * `undefined` if it is evidently false.
 */
export function tidy(literals: Cube): Cube | undefined {
  const merged = mergeBounds(literals);
  return merged && intervalsOf(merged) ? merged : undefined;
}

export function substituteCube(cube: Cube, substitution: Substitution): Cube | undefined {
  return tidy(cube.map((literal) => substituteLiteral(literal, substitution)));
}

export function cubeKey(cube: Cube): string {
  return cube.map(literalKey).sort().join(' & ');
}

/** Drops false and repeated cubes, and enforces the limit on cases. */
export function distinctCubes(cubes: readonly (Cube | undefined)[]): Cube[] {
  const distinct = new Map(cubes.filter((cube) => cube !== undefined).map((cube) => [cubeKey(cube), cube]));
  const all = [...distinct.values()];
  const kept = all.length > LIMITS.cases ? all.filter((cube) => !isImpossible(cube)) : all;
  if (kept.length > LIMITS.cases) throw tooManyCases();
  return kept;
}

export function tooManyCases(): Rejection {
  return new Rejection(
    'too-many-cases',
    `This chunk has more than ${LIMITS.cases} cases once its \`||\`, flags, masks and states are spelt out. Use fewer alternatives, and masks with fewer runs of ones.`,
  );
}

/** Literals that follow from the constraint, found without spelling out its cases. */
export function impliedLiterals(constraint: Constraint): Cube {
  return implied(negationNormalForm(constraint));
}

function implied(constraint: Constraint): Cube {
  if (constraint.kind === 'not') return [];
  if (constraint.kind === 'compare') return constraint.relation === '!=' ? [] : literalsOf(constraint);
  const parts = constraint.operands.map(implied);
  const literals =
    constraint.kind === 'and' ? parts.flat() : parts.map(asBounds).reduce(weakest, asBounds(parts[0] ?? []));
  return mergeBounds(literals) ?? literals;
}

/** What two conjunctions of bounds and congruences have in common. */
function weakest(left: Cube, right: Cube): Cube {
  const form = (literal: Literal): string =>
    literal.kind === 'multiple' ? literalKey(literal) : termKey(linearPart(literal.term));
  const others = new Map(right.map((literal) => [form(literal), literal]));
  return left.flatMap((literal) => {
    const other = others.get(form(literal));
    return other ? [other.term.constant > literal.term.constant ? other : literal] : [];
  });
}

/** With each equation as two inequalities. */
export function asBounds(cube: Cube): Cube {
  return cube.flatMap((literal) =>
    literal.kind === 'zero' ? [natural(literal.term), natural(times(-1n, literal.term))] : [literal],
  );
}

function mergeBounds(literals: Cube): Cube | undefined {
  const bounds = new Map<string, Term>();
  const merged = new Map<string, Literal>();
  for (const literal of asBounds(literals).map(reduce)) {
    if (literal === false) return undefined;
    if (literal === true) continue;
    if (literal.kind === 'multiple') merged.set(literalKey(literal), literal);
    else {
      const form = termKey(linearPart(literal.term));
      if (literal.term.constant <= (bounds.get(form) ?? literal.term).constant) bounds.set(form, literal.term);
    }
  }
  for (const term of bounds.values()) {
    const opposite = bounds.get(termKey(times(-1n, linearPart(term))));
    const width = opposite && term.constant + opposite.constant;
    if (width !== undefined && width < 0n) return undefined;
    const literal = width === 0n ? zero(term) : natural(term);
    if (!merged.has(literalKey(literal))) merged.set(literalKey(literal), literal);
  }
  return [...merged.values()];
}

function extend(cubes: readonly Cube[], constraint: Constraint): Cube[] {
  switch (constraint.kind) {
    case 'and': {
      // Comparisons go first, as they prune the alternatives of the rest.
      const operands = constraint.operands.toSorted(
        (a, b) => Number(a.kind !== 'compare') - Number(b.kind !== 'compare'),
      );
      return operands.reduce<Cube[]>(extend, [...cubes]);
    }
    case 'or':
      return constraint.operands.reduce<Cube[]>(
        (found, operand) => distinctCubes([...found, ...extend(cubes, operand)]),
        [],
      );
    case 'compare': {
      return distinctCubes(cubes.flatMap((cube) => literalsOf(constraint).map((choice) => tidy([...cube, choice]))));
    }
    case 'not':
      throw new Error('the constraint is not in negation normal form');
  }
}
