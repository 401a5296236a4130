// Writes the atoms of a state as calls of the user's own predicates, where that says just the same.

import {
  and,
  atMost,
  equal,
  isOrdered,
  mayBeEmpty,
  minus,
  solveEquations,
  spanOf,
  substitute,
  substituteConstraint,
  System,
  termsOfAtom,
  unlessTooHard,
  variable,
  withoutImplied,
  type Abbreviation,
  type Atom,
  type Constraint,
  type NamedCells,
  type Remainder,
  type SymbolicState,
} from '#logic';
import { namedArgument } from './symbolic/constants.js';

/** The state's atoms lie in the order of their addresses, as far as they adjoin. */
export function abbreviate(state: SymbolicState, abbreviations: readonly Abbreviation[]): Remainder<Atom | NamedCells> {
  const { variables, existentials, constraints, atoms } = state;
  const evident = System.of([
    ...[...variables, ...existentials].map((name) => atMost(0, variable(name))),
    ...atoms.map((atom) => isOrdered(spanOf(atom))),
  ]);
  const known = evident.with(constraints);
  const longestFirst = abbreviations.toSorted((a, b) => b.atoms.length - a.atoms.length);
  const parts: (Atom | NamedCells)[] = [];
  const said: Constraint[] = [];
  for (let index = 0; index < atoms.length;) {
    const [found] = longestFirst.flatMap((one) => fit(one, atoms.slice(index, index + one.atoms.length), known) ?? []);
    parts.push(found?.call ?? atoms[index]!);
    if (found) said.push(found.constraint);
    index += found?.length ?? 1;
  }
  const implied = evident.with(said);
  return { existentials, constraints: withoutImplied(constraints, implied), atoms: parts };
}

/** The call whose atoms are these, if what is known implies its constraint. */
function fit(
  abbreviation: Abbreviation,
  atoms: readonly Atom[],
  known: System,
): { call: NamedCells; constraint: Constraint; length: number } | undefined {
  const { name, parameters, constraints, atoms: wanted } = abbreviation;
  const isAlike = (atom: Atom, index: number): boolean =>
    atom.kind === atoms[index]?.kind && (mayBeEmpty(atom) || !mayBeEmpty(atoms[index]));
  if (!wanted.every(isAlike)) return undefined;
  const given = atoms.flatMap(termsOfAtom);
  const differences = wanted.flatMap(termsOfAtom).map((term, index) => minus(term, given[index]!));
  const values = solveEquations(differences, (other) => (parameters.includes(other) ? 0 : undefined));
  if (!parameters.every((parameter) => values.has(parameter))) return undefined;
  const constraint = substituteConstraint(and(constraints), (other) => values.get(other));
  const agreements = differences.map((term) =>
    equal(
      substitute(term, (other) => values.get(other)),
      0,
    ),
  );
  if (!unlessTooHard(() => known.implies(and([constraint, ...agreements])))) return undefined;
  const passed = parameters.map((parameter) => namedArgument(abbreviation, parameter, values.get(parameter)!));
  return { call: { kind: 'call', name, arguments: passed }, constraint, length: atoms.length };
}
