// Finds the heap list that a recursive predicate declares, or the condition that it breaks.

import { and, or, type Constraint } from '../constraint.js';
import type { Bound, Call, Conjunct, Predicate, WrittenAtom } from '../declaration.js';
import { expand, type Context, type Expansion } from '../elaborate/expand.js';
import { cubeKey, cubesOf, distinctCubes, impliedLiterals, substituteCube, type Cube } from '../linear/cube.js';
import { eliminate } from '../linear/eliminate.js';
import { solveEquations } from '../linear/equations.js';
import { literalKey, natural, toConstraint, zero } from '../linear/literal.js';
import { printConstraint } from '../print.js';
import { Rejection } from '../rejection.js';
import { limitsIn, plainConstraint } from '../spelling.js';
import { asVariable, minus, plain, substitute, termVariables, variable, type Term } from '../term.js';
import { chunksOf } from './chunks.js';
import { findGeometry } from './geometry.js';
import { parameterVariable, STATE, type Chunks, type Layout, type Parameter } from './layout.js';

export function recognise(id: string, variables: readonly string[], context: Context): Layout {
  const predicate = context.predicates.get(id)!;
  const declared = [...predicate.parameters, ...predicate.bounds];
  const scope = new Map(declared.map(({ name }, index) => [name, variable(parameterVariable(index))]));
  const rules = predicate.rules.map((rule): Rule => ({ ...expand(rule, scope, context), origin: rule.origin }));
  const { empty, step, call } = findRules(id, predicate, rules.map(plainRule), context);

  // Addresses and arguments are compared after the rule's equations have been solved for its existentials.
  const existentials = new Set(step.existentials.map(({ name }) => name));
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
  return {
    name: predicate.name,
    parameters,
    variables,
    limits: rules.flatMap((rule) => limitsIn(constraintOf(rule))),
    ...chunks,
    key: `${parameters.map(({ role }) => role).join()} ${chunksKey(chunks)}`,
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

type Rule = Expansion & Pick<Conjunct, 'origin'>;

/** A layout is what its rules mean, however they spell their numbers. */
function plainRule(rule: Rule): Rule {
  const atoms = rule.atoms.map((atom): WrittenAtom => {
    if (atom.kind === 'points-to') return { ...atom, address: plain(atom.address), value: plain(atom.value) };
    if (atom.kind === 'block') return { ...atom, start: plain(atom.start), end: plain(atom.end) };
    const bounds = atom.bounds.map((bound) => (bound === 'inf' ? bound : plain(bound)));
    return { ...atom, arguments: atom.arguments.map(plain), bounds };
  });
  const constraints = rule.constraints.map((each) => ({ ...each, constraint: plainConstraint(each.constraint) }));
  return { ...rule, atoms, constraints };
}

function findRules(
  id: string,
  predicate: Predicate,
  rules: readonly Rule[],
  context: Context,
): { empty: Rule; step: Rule; call: Call } {
  const callsIn = (rule: Rule): Call[] => rule.atoms.filter((atom) => atom.kind === 'call');
  const isRecursive = (rule: Rule): boolean => callsIn(rule).some((call) => call.predicate === id);
  const [step, secondStep] = rules.filter(isRecursive);
  const [empty, secondEmpty] = rules.filter((rule) => !isRecursive(rule));
  const shape =
    'A heap list has two rules: an empty one, `x == y : emp`, and one that owns a chunk and recurses from its end.';
  if (!empty || !step)
    throw new Rejection('list-rules', `\`${predicate.name}\` calls itself in a cycle that never ends. ${shape}`);
  const extra = secondStep ?? secondEmpty;
  if (extra)
    throw new Rejection(
      'list-rules',
      `This rule is one too many. ${shape} Kinds of chunk go in its constraint, with \`||\`.`,
      extra.origin,
    );
  if (empty.atoms[0])
    throw new Rejection(
      'list-empty-rule',
      `The rule without recursion must own no cell. ${shape}`,
      empty.atoms[0].origin,
    );

  const nested = callsIn(step).find((call) => call.predicate !== id);
  if (nested) {
    const message = `A chunk cannot contain the list \`${context.predicates.get(nested.predicate)!.name}\`, which may be empty and has no fixed cells. A chunk is header cells, one \`blk\` and footer cells.`;
    throw new Rejection('list-nested', message, nested.origin);
  }
  const [call, secondCall] = callsIn(step);
  if (secondCall) throw new Rejection('list-rules', `This is a second recursive call. ${shape}`, secondCall.origin);
  if (step.atoms.length === 1) {
    const message =
      'The chunk is empty: this rule recurses without owning a cell. A chunk needs a header cell that determines its size, and a `blk` body.';
    throw new Rejection('list-empty-chunk', message, step.origin);
  }
  return { empty, step, call: call! };
}

/** Finds the parameter that the rule equates with the start, and what else it asks. */
function readEmptyRule(
  rule: Rule,
  start: number,
  state: number | undefined,
  predicate: Predicate,
  changed: readonly number[],
): { end: number; ending: Constraint } {
  const names = rule.existentials.map(({ name }) => name);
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

function constraintOf({ constraints }: Expansion): Constraint {
  return and(constraints.map(({ constraint }) => constraint));
}
