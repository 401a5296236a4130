// Makes a solution's numbers small, as a person has to read them.

import {
  ceilDivide,
  evaluate,
  holds,
  leastSolution,
  literalHolds,
  literalsOf,
  minimum,
  OPPOSITE,
  overlay,
  termVariables,
  times,
  type Constraint,
  type Literal,
  type Values,
} from '#logic';

/** Passes over the literals, up and down in turn. If they still do not hold, the solution stays as it was. */
const MOST_SWEEPS = 40;

/**
 * Keeps the literals by which the solution satisfies the constraints, and raises all variables from 0 until these
 * hold again, but never above the solution.
 */
export function shrink(constraints: readonly Constraint[], solution: Values): Values {
  const literals = supportOf(constraints, solution);
  const raised = new Map<string, bigint>();
  const values = overlay(raised, { get: (name) => minimum(0n, solution.get(name)!) });
  const sweeps = MOST_SWEEPS + Math.ceil(Math.sqrt(literals.length));
  for (let sweep = 0; sweep < sweeps; sweep++) {
    if (literals.every((literal) => literalHolds(literal, values))) return values;
    for (const literal of literals) if (!literalHolds(literal, values)) mend(literal, values, solution, raised);
    literals.reverse();
  }
  return solution;
}

/** Inequalities and congruences that hold of the solution and imply the constraints. */
export function supportOf(constraints: readonly Constraint[], solution: Values): Literal[] {
  const literals: Literal[] = [];
  for (const constraint of constraints) collectSupport(constraint, true, solution, literals);
  return literals;
}

function collectSupport(constraint: Constraint, truth: boolean, solution: Values, literals: Literal[]): void {
  if (constraint.kind === 'not') collectSupport(constraint.operand, !truth, solution, literals);
  else if (constraint.kind === 'compare') {
    const relation = truth ? constraint.relation : OPPOSITE[constraint.relation];
    const literal = literalsOf({ ...constraint, relation }).find((candidate) => literalHolds(candidate, solution))!;
    if (literal.kind !== 'zero') literals.push(literal);
    else literals.push({ kind: 'natural', term: literal.term }, { kind: 'natural', term: times(-1n, literal.term) });
  } else if ((constraint.kind === 'and') === truth) {
    for (const operand of constraint.operands) collectSupport(operand, truth, solution, literals);
  } else
    collectSupport(
      constraint.operands.find((operand) => holds(operand, solution) === truth)!,
      truth,
      solution,
      literals,
    );
}

function mend(literal: Literal, values: Values, solution: Values, raised: Map<string, bigint>): void {
  for (const { coefficient, factor } of literal.term.summands) {
    if (typeof factor !== 'string' || coefficient < 0n) continue;
    raised.set(factor, minimum(solution.get(factor)!, leastAbove(literal, factor, coefficient, values)));
    if (literalHolds(literal, values)) return;
  }
  for (const name of termVariables(literal.term)) raised.set(name, solution.get(name)!);
}

/** The least value of a variable, from its present one up, that mends a false literal, or else its present one. */
export function leastAbove(literal: Literal, name: string, coefficient: bigint, values: Values): bigint {
  const present = values.get(name)!;
  const value = evaluate(literal.term, values);
  if (literal.kind !== 'multiple') return present + ceilDivide(-value, coefficient);
  const shifted: Literal = { ...literal, term: { constant: value, summands: [{ coefficient, factor: name }] } };
  return present + (leastSolution([shifted], name, values) ?? 0n);
}
