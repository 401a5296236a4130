// A layout with a `leastState` leaves out the lists that start below it. That loses no counter-model on the right of an
// entailment, but on the left it would lose models.

import {
  and,
  below,
  instanceOf,
  isEvidentlyNatural,
  minus,
  or,
  printAtom,
  type List,
  type Query,
  type Satisfiability,
} from '#logic';

/** A query whose models are ways in which a list of the antecedent might start too low, and why that matters. */
export function lowStatesQuery({
  variables,
  antecedent,
}: Query): { query: Satisfiability; reason: string } | undefined {
  const suspects = antecedent.atoms.filter(
    (atom): atom is List =>
      atom.kind === 'list' &&
      atom.layout.leastState !== undefined &&
      !isEvidentlyNatural(minus(instanceOf(atom).initial, atom.layout.leastState)),
  );
  const [first] = suspects;
  if (!first) return undefined;
  const startsLow = or(
    suspects.map((list) =>
      and([below(list.start, list.end), below(instanceOf(list).initial, list.layout.leastState!)]),
    ),
  );
  const constraints = [...antecedent.constraints, { constraint: startsLow, origin: first.origin }];
  const atoms = antecedent.atoms.filter((atom) => !suspects.includes(atom as List));
  return {
    query: { kind: 'sat', variables, antecedent: { ...antecedent, constraints, atoms } },
    reason: `${printAtom(first)} may start in a state below ${first.layout.leastState}, of which its rule allows endlessly many; bound the state below in the rule`,
  };
}
