import { and, below, equal, type Constraint, type Order } from '#logic';

/** Holds exactly where the terms are in this order. */
export function orderConstraint(order: Order): Constraint {
  const equalities = order.flatMap(([first, ...others]) => others.map((other) => equal(first!, other)));
  return and([...equalities, below(...order.map(([first]) => first!))]);
}
