import {
  addressTerms,
  asVariable,
  caseOf,
  compare,
  consequentsOf,
  constant,
  inRadix,
  limitOf,
  mapComparisons,
  radixOf,
  spelt,
  termVariables,
  type AnyEntailment,
  type Constraint,
  type Factor,
  type Term,
} from '#logic';

/**
 * Puts addresses before other variables, and each in the order of the query's atoms: `x + s`, and `b == c`.
 * Numbers get the query's own words. A constraint that the user wrote stays as it is.
 */
export function inReadingOrder(constraint: Constraint, query: AnyEntailment): Constraint {
  const written = consequentsOf(query).flatMap(({ consequent }) => consequent.constraints);
  if (written.some((conjunct) => conjunct.constraint === constraint)) return constraint;
  const addresses = addressTerms(query).flatMap((term) => [...termVariables(term)]);
  const names: Factor[] = [...new Set([...addresses, ...caseOf(query).variables])];
  const rank = (factor: Factor): number => (typeof factor === 'string' ? names.indexOf(factor) : names.length);
  const sorted = (term: Term): Term =>
    inOwnWords({ ...term, summands: term.summands.toSorted((a, b) => rank(a.factor) - rank(b.factor)) }, query);
  return mapComparisons(constraint, ({ left, relation, right }) => {
    const [first, second] = [asVariable(left), asVariable(right)];
    const swap = relation === '==' && first !== undefined && second !== undefined && rank(second) < rank(first);
    return swap ? compare(right, relation, left) : compare(sorted(left), relation, sorted(right));
  });
}

/** A number or a divisor by itself may be a list's limit. */
function inOwnWords(term: Term, query: AnyEntailment): Term {
  const layouts = consequentsOf(query)
    .flatMap(({ consequent }) => consequent.atoms)
    .flatMap((atom) => (atom.kind === 'list' ? [atom.layout] : []));
  const [only, other] = term.summands;
  if (term.spelling || other) return inRadix(term, radixOf(query));
  if (!only) return inRadix(limitOf(layouts, term.constant), radixOf(query));
  if (typeof only.factor === 'string' || only.coefficient !== 1n || term.constant !== 0n)
    return inRadix(term, radixOf(query));
  const divisor = inOwnWords(constant(only.factor.divisor), query);
  return divisor.spelling
    ? spelt(term, { form: 'product', words: [only.factor.dividend, ` ${only.factor.operator} `, divisor] })
    : term;
}
