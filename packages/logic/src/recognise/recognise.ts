// Finds the heap list that a recursive predicate declares, or the condition that it breaks.

import { and, or, type Constraint } from '../constraint.js';
import type { Bound, Predicate, PredicateLookup } from '../declaration.js';
import { parameterVariable, type Range } from '../definition.js';
import { STATE, type Chunks, type Layout, type Parameter } from '../layout.js';
import { cubeKey, cubesOf, distinctCubes, impliedLiterals, substituteCube, type Cube } from '../linear/cube.js';
import { eliminate } from '../linear/eliminate.js';
import { solveEquations } from '../linear/equations.js';
import { literalKey, natural, toConstraint, zero } from '../literal.js';
import { printConstraint } from '../print.js';
import { Rejection } from '../rejection.js';
import { asVariable, minus, substitute, termVariables, variable, type Term } from '../term.js';
import { chunksOf } from './chunks.js';
import { findGeometry } from './geometry.js';
import { constraintOf, findRules, type WrittenRule } from './rules.js';

export function recognise(
  id: string,
  rules: readonly WrittenRule[],
  predicates: PredicateLookup,
): { layout: Omit<Layout, 'variables' | 'limits'>; extent: Range } {
  const predicate = predicates.get(id)!;
  const declared = [...predicate.parameters, ...predicate.bounds];
  const { empty, step, call } = findRules(id, predicate, rules, predicates);

  // Addresses and arguments are compared after the rule's equations have been solved for its existentials.
  const existentials = new Set(step.existentials);
  const equations = impliedLiterals(constraintOf(step)).filter(({ kind }) => kind === 'zero');
  const solutions = solveEquations(
    equations.map(({ term }) => term),
    (name) => (existentials.has(name) ? 0 : undefined),
  );
  const solve = (term: Term): Term => substitute(term, (name) => solutions.get(name));

  const passed: Bound[] = [...call.arguments, ...call.bounds];
  const changed = passed.flatMap((value, index) =>
    value !== 'inf' && asVariable(solve(value)) === parameterVariable(index) ? [] : [index],
  );
  const chunk = step.atoms.filter((atom) => atom.kind !== 'call');
  const addressed = new Set(
    chunk.flatMap((atom) => [...termVariables(solve(atom.kind === 'block' ? atom.start : atom.address))]),
  );
  const start = changed.find((index) => index < call.arguments.length && addressed.has(parameterVariable(index)));
  if (start === undefined) {
    const message = `The recursive call must start where the chunk ends. A heap list owns a chunk from its start \`x\` to some \`z\`, and calls itself from \`z\`.`;
    throw new Rejection('list-recursion', message, call.origin);
  }
  const [state, ...excess] = changed.filter((index) => index !== start);
  const misfit = [state, ...excess].find((index) => index !== undefined && index >= call.arguments.length) ?? excess[0];
  if (misfit !== undefined) {
    const message = `The recursive call changes \`${declared[misfit]!.name}\`. It may change the start and one state, and must pass on everything else as it is.`;
    throw new Rejection('list-arguments', message, call.origin);
  }

  const geometry = findGeometry(chunk, variable(parameterVariable(start)), call, start, solve);
  const { end, ending } = readEmptyRule(empty, start, state, predicate, changed);
  const chunks = { ...chunksOf({ rule: step, call, geometry, start, end, state }), ending };
  const parameters = declared.map(({ name }, index): Parameter => {
    const role = index === start ? 'start' : index === end ? 'end' : index === state ? 'state' : 'fixed';
    return { name, role, bound: index >= predicate.parameters.length };
  });
  const key = `${parameters.map(({ role }) => role).join()} ${chunksKey(chunks)}`;
  return {
    layout: { name: predicate.name, parameters, ...chunks, key },
    extent: { start: variable(parameterVariable(start)), end: variable(parameterVariable(end)) },
  };
}

/** Equal for two automata only if they allow the same runs. */
function chunksKey({ header, footer, cases, states, ending }: Chunks): string {
  return [
    `${header} ${footer} ${printConstraint(ending)}`,
    ...states.map(({ entry, values }) => `${printConstraint(entry)} ${values.join()}`),
    ...cases.map(({ from, to, literals }) => `${from} ${to} ${cubeKey(literals)}`),
  ].join('; ');
}

/** Finds the parameter that the rule equates with the start, and what else it asks. */
function readEmptyRule(
  rule: WrittenRule,
  start: number,
  state: number | undefined,
  predicate: Predicate,
  changed: readonly number[],
): { end: number; ending: Constraint } {
  const names = rule.existentials;
  const cubes = cubesOf(
    constraintOf(rule),
    names.map((name) => natural(variable(name))),
  ).flatMap((cube) => eliminate(cube, names));
  const from = parameterVariable(start);
  const equates = (cube: Cube, index: number): boolean => {
    const wanted = literalKey(zero(minus(variable(from), variable(parameterVariable(index)))));
    return cube.some((literal) => literalKey(literal) === wanted);
  };
  const end = predicate.parameters.findIndex(
    (_, index) => !changed.includes(index) && cubes.every((cube) => equates(cube, index)),
  );
  const startName = predicate.parameters[start]!.name;
  if (end < 0 || cubes.length === 0) {
    const message = `The empty rule must say that the list ends where it starts: \`${startName} == y\`, for a parameter \`y\` that the recursive call passes on as it is.`;
    throw new Rejection('list-empty-rule', message, rule.origin);
  }
  const renamed = new Map([[from, variable(parameterVariable(end))]]);
  if (state !== undefined) renamed.set(parameterVariable(state), variable(STATE));
  const rest = distinctCubes(cubes.map((cube) => substituteCube(cube, (name) => renamed.get(name))));
  return { end, ending: or(rest.map((cube) => and(cube.map(toConstraint)))) };
}
