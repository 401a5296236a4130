// Makes a solution's numbers small, as a person has to read them.

import {
  asBounds,
  ceilDivide,
  evaluate,
  leastSolution,
  literalHolds,
  literalsOf,
  minimum,
  overlay,
  termVariables,
  visitSupport,
  type Comparison,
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
  const add = (comparison: Comparison): void => {
    const literal = literalsOf(comparison).find((candidate) => literalHolds(candidate, solution))!;
    if (literal.kind === 'zero') literals.push(...asBounds([literal]));
    else literals.push(literal);
  };
  for (const constraint of constraints) visitSupport(constraint, solution, add);
  return literals;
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
