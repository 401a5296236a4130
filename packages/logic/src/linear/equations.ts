import { absolute } from '../integers.js';
import { coefficientOf, substitute, termVariables, times, without, type Term } from '../term.js';

/**
 * Solves equations (`term == 0`) for variables with coefficient 1 or -1. `rank` says which variables may be solved
 * for, and the lowest is preferred. No solution mentions a variable that was solved for.
 */
export function solveEquations(
  equations: readonly Term[],
  rank: (name: string) => number | undefined,
): Map<string, Term> {
  const solutions = new Map<string, Term>();
  const users = new Map<string, Set<string>>();
  const record = (name: string, value: Term): void => {
    solutions.set(name, value);
    for (const used of termVariables(value)) users.set(used, (users.get(used) ?? new Set<string>()).add(name));
  };
  for (const written of equations) {
    const equation = substitute(written, (name) => solutions.get(name));
    let pivot: { name: string; rank: number; users: number } | undefined;
    for (const { coefficient, factor: name } of equation.summands) {
      if (typeof name !== 'string' || absolute(coefficient) !== 1n || insideDivision(equation, name)) continue;
      const candidate = { name, rank: rank(name) ?? Infinity, users: users.get(name)?.size ?? 0 };
      const better =
        !pivot || candidate.rank < pivot.rank || (candidate.rank === pivot.rank && candidate.users <= pivot.users);
      if (candidate.rank < Infinity && better) pivot = candidate;
    }
    if (!pivot) continue;
    const { name } = pivot;
    const value = times(-coefficientOf(equation, name), without(equation, name));
    for (const user of users.get(name) ?? []) {
      record(
        user,
        substitute(solutions.get(user)!, (other) => (other === name ? value : undefined)),
      );
    }
    record(name, value);
  }
  return solutions;
}

export function insideDivision(term: Term, name: string): boolean {
  return term.summands.some(({ factor }) => typeof factor !== 'string' && termVariables(factor.dividend).has(name));
}
