// Finds the heap list that a recursive predicate declares, or the condition that it breaks.
//
// Each rule's constraint is brought into cubes, from which its existentials are eliminated exactly. Its spelling is gone
// by then. No verdict has to trust this folder: the checker reads the rules, and `--cross-check` proves the layout.

import { or, substituteConstraint, type Constraint } from '../constraint.js';
import type { Bound, Predicate, PredicateLookup } from '../declaration.js';
import { parameterIndex, parameterVariable, type Range } from '../definition.js';
import { equal } from '../formulas.js';
import { STATE, type Chunks, type Layout, type Parameter } from '../layout.js';
import { LIMITS } from '../limits.js';
import { asConstraint, cubeKey, cubesOf, distinctCubes, impliedLiterals, tooManyCases } from '../linear/cube.js';
import { eliminate } from '../linear/eliminate.js';
import { solveEquations } from '../linear/equations.js';
import { nameQuotients } from '../linear/quotients.js';
import { equationsOf, natural } from '../literal.js';
import { TooHard } from '../presburger/effort.js';
import { System } from '../presburger/system.js';
import { printConstraint } from '../print.js';
import { startOf } from '../query.js';
import { firstAccepted, Rejection } from '../rejection.js';
import { asVariable, sameTerm, substitute, termKey, termVariables, variable, type Term } from '../term.js';
import { kindsOf, type Roles } from './chunks.js';
import { findGeometry, findStart, noRecursionFromEnd, type Geometry, type Solve } from './geometry.js';
import { assemble, type Assembly } from './kinds.js';
import { handedAs } from './numbers.js';
import { constraintOf, sortRules, type RecursiveRule, type WrittenRule } from './rules.js';

export interface Recognised {
  readonly layout: Omit<Layout, 'variables' | 'limits'>;
  readonly extent: Range;
}

export function recognise(id: string, rules: readonly WrittenRule[], predicates: PredicateLookup): Recognised {
  try {
    return recogniseRules(predicates.get(id)!, sortRules(id, rules, predicates));
  } catch (error) {
    throw error instanceof TooHard ? tooManyCases() : error;
  }
}

function recogniseRules(predicate: Predicate, { empty, recursive }: ReturnType<typeof sortRules>): Recognised {
  const declared = [...predicate.parameters, ...predicate.bounds];
  const changed = changedParameters(predicate, recursive);
  const cursor = findCursor(changed, recursive);
  const { start, geometries } = placeChunks(recursive, cursor, changed);
  const end = findEnd(empty, cursor, changed, predicate);
  const roles = { cursor, end, handed: changed.filter((index) => index !== cursor).map(handedAs) };
  const { state, ...assembly } = readChunks(recursive, geometries, roles, (index) => declared[index]!.name);

  const chunks = {
    ...assembly,
    ending: endingOf(empty, roles, state?.parameter),
    isSimple: assembly.isSimple && asVariable(start) !== undefined,
  };
  const parameters = declared.map(({ name }, index): Parameter => {
    const handed =
      index === state?.parameter ? 'state' : chunks.numbers.find(({ parameter }) => parameter === index)?.role;
    const role = index === cursor ? 'start' : index === end ? 'end' : (handed ?? 'fixed');
    return { name, role, bound: index >= predicate.parameters.length };
  });
  const key = `${parameters.map(({ role }) => role).join()} ${termKey(start)} ${chunksKey(chunks)}`;
  const atEnd = substitute(start, (name) =>
    parameterIndex(name) === cursor ? variable(parameterVariable(end)) : undefined,
  );
  return { layout: { name: predicate.name, parameters, start, ...chunks, key }, extent: { start, end: atEnd } };
}

/** The positions of the parameters that some recursive call does not pass on as they are. */
function changedParameters({ parameters, bounds }: Predicate, rules: readonly RecursiveRule[]): number[] {
  const changed = new Set<number>();
  for (const rule of rules) {
    const solve = solverOf(rule, []);
    [...rule.call.arguments, ...rule.call.bounds].forEach((value: Bound, index) => {
      if (value !== 'inf' && asVariable(solve(value)) === parameterVariable(index)) return;
      const bound = bounds[index - parameters.length];
      if (bound) {
        const message = `The recursive call changes the bound \`${bound.name}\`. It must pass on each bound as it is.`;
        throw new Rejection('list-arguments', message, rule.call.origin);
      }
      changed.add(index);
    });
  }
  return [...changed].sort((a, b) => a - b);
}

/** Of the parameters that change, the one that most atoms are placed by. */
function findCursor(changed: readonly number[], rules: readonly RecursiveRule[]): number {
  const mentions = rules.flatMap((rule) => {
    const solve = solverOf(rule, []);
    return rule.chunk.flatMap((atom) => [...termVariables(solve(startOf(atom)))].map(parameterIndex));
  });
  const count = (index: number): number => mentions.filter((mentioned) => mentioned === index).length;
  const [cursor] = changed.filter((index) => count(index) > 0).sort((a, b) => count(b) - count(a));
  if (cursor === undefined) throw noRecursionFromEnd(rules[0]!);
  return cursor;
}

function placeChunks(
  rules: readonly RecursiveRule[],
  cursor: number,
  changed: readonly number[],
): { start: Term; geometries: Geometry[] } {
  const others = changed.filter((index) => index !== cursor).map(parameterVariable);
  const geometries = rules.map((rule) => {
    const solve = solverOf(rule, others);
    const isFixed = (name: string): boolean => !rule.existentials.includes(name) && !others.includes(name);
    return findGeometry(rule, cursor, findStart(rule, cursor, isFixed, solve), solve);
  });
  const { start } = geometries[0]!;
  const odd = geometries.findIndex((geometry) => !sameTerm(geometry.start, start));
  if (odd < 0) return { start, geometries };
  const message =
    "This rule's chunk starts at another distance from the cursor than the first rule's, so there may be a gap between them.";
  throw new Rejection('list-gap', message, rules[odd]!.origin);
}

/** Spells terms without the existentials, and then the `others`, that the rule's equations give. */
function solverOf(rule: WrittenRule, others: readonly string[]): Solve {
  const equations = equationsOf(impliedLiterals(constraintOf(rule)));
  const solutions = solveEquations(equations, (name) =>
    rule.existentials.includes(name) ? 0 : others.includes(name) ? 1 : undefined,
  );
  return (term) => substitute(term, (name) => solutions.get(name));
}

/** The parameter that every empty rule equates with the cursor. */
function findEnd(
  empty: readonly WrittenRule[],
  cursor: number,
  changed: readonly number[],
  { parameters }: Predicate,
): number {
  const systems = empty.map((rule) => System.of([constraintOf(rule), asConstraint(naturalsOf(rule))]));
  const isEnd = (index: number): boolean =>
    systems.every((system) =>
      system.implies(equal(variable(parameterVariable(cursor)), variable(parameterVariable(index)))),
    );
  const end = parameters.findIndex((_, index) => !changed.includes(index) && isEnd(index));
  if (end >= 0 && systems.some((system) => system.solution())) return end;
  const message = `The empty rule must say that the list ends where it starts: \`${parameters[cursor]!.name} == y\`, for a parameter \`y\` that the recursive call passes on as it is.`;
  throw new Rejection('list-empty-rule', message, empty[0]!.origin);
}

/** What else the empty rules ask. */
function endingOf(
  empty: readonly WrittenRule[],
  { cursor, end, handed }: Roles,
  state: number | undefined,
): Constraint {
  const renamed = new Map([
    [parameterVariable(cursor), variable(parameterVariable(end))],
    ...handed.map(
      ({ parameter, before }) =>
        [parameterVariable(parameter), variable(parameter === state ? STATE : before)] as const,
    ),
  ]);
  const cubes = empty.flatMap((rule) => {
    const { constraint, quotients } = nameQuotients(
      substituteConstraint(constraintOf(rule), (name) => renamed.get(name)),
    );
    return cubesOf(constraint, naturalsOf(rule)).flatMap((cube) =>
      eliminate(cube, [...rule.existentials, ...quotients]),
    );
  });
  return or(distinctCubes(cubes).map(asConstraint));
}

function naturalsOf({ existentials }: WrittenRule): ReturnType<typeof natural>[] {
  return existentials.map((name) => natural(variable(name)));
}

/** A rejection without a place of its own is put on the last constraint without which there is none. */
function readChunks(
  rules: readonly RecursiveRule[],
  geometries: readonly Geometry[],
  roles: Roles,
  nameOf: (parameter: number) => string,
): Assembly {
  const read = (some: readonly RecursiveRule[], widely: boolean): Assembly =>
    assemble(
      some.flatMap((rule, index) => kindsOf(rule, geometries[index]!, roles, widely)),
      roles.handed,
      { call: rules[0]!.call.origin, nameOf },
    );
  try {
    return firstAccepted([() => read(rules, false), () => read(rules, true)]);
  } catch (error) {
    if (!(error instanceof Rejection) || error.origin) throw error;
    const suspects = rules.flatMap(({ constraints }) => constraints);
    const culprit = (error.code === 'too-many-cases' || suspects.length > LIMITS.cases ? [] : suspects).findLast(
      (suspect) => {
        const others = rules.map((rule) => ({
          ...rule,
          constraints: rule.constraints.filter((other) => other !== suspect),
        }));
        return firstAccepted([() => Boolean(read(others, false)), () => false]);
      },
    );
    throw new Rejection(error.code, error.message, (culprit ?? rules[0]!).origin);
  }
}

/** Equal for two automata only if they allow the same runs. */
function chunksKey({ cases, states, ending }: Chunks): string {
  return [
    printConstraint(ending),
    ...states.map(({ entry, values }) => `${printConstraint(entry)} ${values.join()}`),
    ...cases.map(({ from, to, offsets, literals }) => `${from} ${to} ${offsets.join()} ${cubeKey(literals)}`),
  ].join('; ');
}
