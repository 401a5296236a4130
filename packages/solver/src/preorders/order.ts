import {
  and,
  ascending,
  below,
  equal,
  evaluate,
  termKey,
  type Constraint,
  type Order,
  type Term,
  type Values,
} from '#logic';

/** The total preorder in which these values put the terms. */
export function orderOf(terms: readonly Term[], values: Values): Order {
  const classes = new Map<bigint, Term[]>();
  for (const term of terms) {
    const value = evaluate(term, values);
    classes.set(value, [...(classes.get(value) ?? []), term]);
  }
  return [...classes].sort(([a], [b]) => ascending(a, b)).map(([, equals]) => equals);
}

/** Holds exactly where the terms are in this order. */
export function orderConstraint(order: Order): Constraint {
  const equalities = order.flatMap(([first, ...others]) => others.map((other) => equal(first!, other)));
  return and([...equalities, below(...order.map(([first]) => first!))]);
}

/** The position of a term's class. */
export function rankIn(order: Order): (term: Term) => number {
  const ranks = new Map(order.flatMap((equals, rank) => equals.map((term) => [termKey(term), rank] as const)));
  return (term) => ranks.get(termKey(term))!;
}
