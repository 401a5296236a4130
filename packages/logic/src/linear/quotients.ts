// Removes divisions from a constraint, so that the recogniser sees masks, shifts and remainders as linear arithmetic.

import { and, compare, mapComparisons, negationNormalForm, type Constraint } from '../constraint.js';
import { atMost } from '../formulas.js';
import { literalsOf } from '../literal.js';
import { isLinear, minus, plus, sum, termKey, times, variable, type Term } from '../term.js';

/** The constraint holds exactly where the result does for some integers `quotients`. Congruences stay as they are. */
export function nameQuotients(given: Constraint): { constraint: Constraint; quotients: string[] } {
  const names = new Map<string, string>();
  const definitions: Constraint[] = [];
  const linear = (term: Term): Term => {
    if (isLinear(term)) return term;
    const parts = term.summands.map(({ coefficient, factor }) => {
      if (typeof factor === 'string') return times(coefficient, variable(factor));
      const dividend = linear(factor.dividend);
      const key = `${termKey(dividend)}/${factor.divisor}`;
      const isNew = !names.has(key);
      if (isNew) names.set(key, `$quotient${names.size}`);
      const quotient = variable(names.get(key)!);
      const remainder = minus(dividend, times(factor.divisor, quotient));
      if (isNew) definitions.push(atMost(0, remainder, factor.divisor - 1n));
      return times(coefficient, factor.operator === '/' ? quotient : remainder);
    });
    return plus(sum(parts), term.constant);
  };
  const constraint = mapComparisons(negationNormalForm(given), (comparison) =>
    literalsOf(comparison).every(({ term }) => isLinear(term))
      ? comparison
      : compare(linear(comparison.left), comparison.relation, linear(comparison.right)),
  );
  return { constraint: and([...definitions, constraint]), quotients: [...names.values()] };
}
