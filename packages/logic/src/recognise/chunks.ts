// Turns a recursive rule into cubes about one chunk: its start, size and cells, and what it is handed and hands on.

import { and, compare, constraintVariables, substituteConstraint } from '../constraint.js';
import { parameterVariable } from '../definition.js';
import { cellVariable, SIZE, START } from '../layout.js';
import { asConstraint, cubesOf, distinctCubes, isImpossible, substituteCube, type Cube } from '../linear/cube.js';
import { eliminate } from '../linear/eliminate.js';
import { nameQuotients } from '../linear/quotients.js';
import { widen } from '../linear/widen.js';
import { mentions, natural } from '../literal.js';
import { System } from '../presburger/system.js';
import { fewValuesOf } from '../presburger/values.js';
import { Rejection } from '../rejection.js';
import { asVariable, constant, minus, plus, variable, type Term } from '../term.js';
import type { Geometry } from './geometry.js';
import type { Handed } from './numbers.js';
import { constraintOf, type RecursiveRule } from './rules.js';

/** The positions of the parameters that are not simply passed on. */
export interface Roles {
  readonly cursor: number;
  readonly end: number;
  readonly handed: readonly Handed[];
}

/** Some of the chunks that one rule allows. */
export interface Kind {
  readonly cube: Cube;
  readonly geometry: Geometry;
}

/** The distance from the next cursor to the list's end. */
const REST = '$rest';

/** With `widely`, the kinds are rewritten so that they no longer show how the rule spells them, which takes longer. */
export function kindsOf(rule: RecursiveRule, geometry: Geometry, roles: Roles, widely: boolean): Kind[] {
  const { cursor, end, handed } = roles;
  const cells = [...geometry.cells].map(([offset, { value }]) => ({ cell: variable(cellVariable(offset)), value }));
  const said = and([
    compare(variable(START), '==', geometry.start),
    compare(plus(variable(START), variable(SIZE)), '==', geometry.end),
    ...handed.map(({ parameter, after }) => compare(variable(after), '==', rule.call.arguments[parameter]!)),
    ...cells.map(({ cell, value }) => compare(cell, '==', value)),
    constraintOf(rule),
    geometry.fit,
  ]);
  const renamed = new Map<string, Term>([
    [parameterVariable(end), plus(rule.call.arguments[cursor]!, variable(REST))],
    ...handed.map(({ parameter, before }) => [parameterVariable(parameter), variable(before)] as const),
  ]);
  // The list's end is said through the next cursor, which may itself mention a number that is handed on.
  const rename = (name: string): Term | undefined => renamed.get(name);
  const { constraint, quotients } = nameQuotients(substituteConstraint(substituteConstraint(said, rename), rename));

  const given = [variable(START), variable(REST), minus(variable(SIZE), 1n), ...cells.map(({ cell }) => cell)].map(
    natural,
  );
  const hidden = [parameterVariable(cursor), ...rule.existentials, ...quotients];
  const cubes = distinctCubes(
    cubesOf(constraint, [...given, ...rule.existentials.map((name) => natural(variable(name)))])
      .flatMap((cube) => byFewValues(cube, quotients))
      .flatMap((cube) => eliminate(cube, hidden)),
  );
  const possible = cubes.length > 1 ? cubes.filter((cube) => !isImpossible(cube)) : cubes;
  return distinctCubes((widely ? widen(possible, given) : possible).map((cube) => withoutListEnd(cube, rule, end))).map(
    (cube) => ({ cube, geometry }),
  );
}

/** A quotient with up to four values is a flag or two, such as the top bits. Its cases are simpler than the congruence that it would leave. */
function byFewValues(whole: Cube, quotients: readonly string[]): Cube[] {
  return quotients.reduce(
    (cubes, name) =>
      cubes.flatMap((cube) => {
        const values = fewValuesOf(variable(name), System.of([asConstraint(cube)]), 4);
        return (
          values?.map((value) => substituteCube(cube, (other) => (other === name ? constant(value) : undefined))!) ?? [
            cube,
          ]
        );
      }),
    [whole],
  );
}

/** A rule may mention the list's end only in guards that hold anyway, such as `x < y` or `z <= y`. */
function withoutListEnd(cube: Cube, rule: RecursiveRule, end: number): Cube {
  const kept = cube.filter((literal) => !mentions(literal, REST));
  const guards = cube.filter((literal) => mentions(literal, REST));
  if (guards.length === 1 && guards[0]!.kind === 'natural' && asVariable(guards[0]!.term) === REST) return kept;
  if (System.of([asConstraint([...kept, natural(variable(REST))])]).implies(asConstraint(guards))) return kept;
  const culprit = rule.constraints.findLast(({ constraint }) =>
    constraintVariables(constraint).has(parameterVariable(end)),
  );
  const message =
    'The chunk depends on where the list ends. It may speak of its own place, size and cells, and of the other parameters.';
  throw new Rejection('list-end', message, culprit?.origin ?? rule.origin);
}
