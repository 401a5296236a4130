import {
  addressTerms,
  asVariable,
  compare,
  mapComparisons,
  termVariables,
  type Constraint,
  type Entailment,
  type Factor,
  type Term,
} from '#logic';

/**
 * Puts addresses before other variables, and each in the order of the query's atoms: `x + s`, and `b == c`.
 * A constraint that the user wrote stays as it is.
 */
export function inReadingOrder(constraint: Constraint, query: Entailment): Constraint {
  if (query.consequent.constraints.some((written) => written.constraint === constraint)) return constraint;
  const addresses = addressTerms(query).flatMap((term) => [...termVariables(term)]);
  const names: Factor[] = [...new Set([...addresses, ...query.variables])];
  const rank = (factor: Factor): number => (typeof factor === 'string' ? names.indexOf(factor) : names.length);
  const sorted = (term: Term): Term => ({
    ...term,
    summands: term.summands.toSorted((a, b) => rank(a.factor) - rank(b.factor)),
  });
  return mapComparisons(constraint, ({ left, relation, right }) => {
    const [first, second] = [asVariable(left), asVariable(right)];
    const swap = relation === '==' && first !== undefined && second !== undefined && rank(second) < rank(first);
    return swap ? compare(right, relation, left) : compare(sorted(left), relation, sorted(right));
  });
}
