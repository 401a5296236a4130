// A shortcut: substitutes the equations of a query, so that equal addresses are spelt alike.
//
// A variable is replaced only by a term that it equals in every model, and that term is then required to be natural, as the
// variable was. So the models of the two queries correspond one to one.

import {
  compare,
  conjunctsOf,
  endOf,
  equationsOf,
  evaluate,
  flatMap,
  foldConstants,
  isEvidentlyNatural,
  literalsOf,
  sameTerm,
  solveEquations,
  startOf,
  substitute,
  substituteAtom,
  substituteConstraint,
  termVariables,
  ZERO,
  type Atom,
  type Conjunct,
  type Entailment,
  type Model,
  type Query,
  type Substitution,
  type SymbolicHeap,
  type Term,
  type Witness,
} from '#logic';

/** A query that stands for the original. */
export interface Rewriting<Q extends Query> {
  readonly query: Q;
  /** Turns a term of the original into one of this query. */
  readonly substitution: Substitution;
  /** To a model of the original. */
  restore(model: Model): Model;
}

export function substituteEqualities<Q extends Query>(query: Q): Rewriting<Q> {
  const solutions = solveAntecedent(query);
  const substitution: Substitution = (name) => solutions.get(name);
  const isKept = (name: string): boolean => !solutions.has(name);
  const solved = new Map(solutions);
  const antecedent = rewriteHeap(query.antecedent, substitution, [...solved.values()]);
  let rewritten: Q = {
    ...query,
    variables: query.variables.filter(isKept),
    antecedent: { ...antecedent, existentials: antecedent.existentials.filter(isKept) },
  };
  if (query.kind === 'entail') rewritten = { ...rewritten, ...rewriteConsequent(query, antecedent.atoms, solutions) };
  return {
    query: rewritten,
    substitution,
    restore({ stack, heap }) {
      const whole = new Map(stack);
      solved.forEach((value, name) => whole.set(name, evaluate(value, stack)));
      return { stack: whole, heap };
    },
  };
}

/**
 * Addresses are solved for last, so that what bounds a size becomes a difference of addresses.
 * A variable that a list's declaration mentions is never solved for, as layouts are not rewritten.
 */
function solveAntecedent(query: Query): Map<string, Term> {
  const { constraints, atoms } = query.antecedent;
  const everyAtom = query.kind === 'sat' ? atoms : [...atoms, ...query.consequent.atoms];
  const inLayouts = new Set(flatMap(everyAtom, (atom) => (atom.kind === 'list' ? atom.layout.variables : [])));
  const addresses = new Set<string>();
  atoms.forEach((atom) => termVariables(startOf(atom), termVariables(endOf(atom), addresses)));
  const literals = flatMap(
    flatMap(constraints, ({ constraint }) => conjunctsOf(constraint)),
    (conjunct) => (conjunct.kind === 'compare' && conjunct.relation === '==' ? literalsOf(conjunct) : []),
  );
  return solveEquations(equationsOf(literals), (name) =>
    inLayouts.has(name) ? undefined : Number(addresses.has(name)),
  );
}

/** Also adds to `solutions` the existentials that need no division, and read no cell but the antecedent's points-to atoms. */
function rewriteConsequent(
  { consequent, witnesses }: Entailment,
  antecedent: readonly Atom[],
  solutions: Map<string, Term>,
): Pick<Entailment, 'consequent' | 'witnesses'> {
  const substitution: Substitution = (name) => solutions.get(name);
  const kept: Witness[] = [];
  const settled: Term[] = [];
  for (const witness of witnesses) {
    if (witness.kind === 'read') {
      const address = substitute(witness.address, substitution);
      const cell = antecedent.find((atom) => atom.kind === 'points-to' && sameTerm(atom.address, address));
      if (cell?.kind === 'points-to') solutions.set(witness.variable, cell.value);
      else kept.push({ ...witness, address });
      continue;
    }
    const value = substitute(witness.value, substitution);
    const needsKept = kept.some(({ variable }) => termVariables(value).has(variable));
    if (witness.divisor !== 1n || needsKept) kept.push({ ...witness, value });
    else {
      solutions.set(witness.variable, value);
      settled.push(value);
    }
  }
  const rewritten = rewriteHeap(consequent, substitution, settled);
  return {
    consequent: { ...rewritten, existentials: consequent.existentials.filter((name) => !solutions.has(name)) },
    witnesses: kept,
  };
}

/** `naturals` stand for variables that are gone, and so must be natural as those were. */
function rewriteHeap(heap: SymbolicHeap, substitution: Substitution, naturals: readonly Term[]): SymbolicHeap {
  const constraints: Conjunct[] = [
    ...heap.constraints.map(({ constraint, origin }) => ({
      constraint: foldConstants(substituteConstraint(constraint, substitution)),
      origin,
    })),
    ...naturals
      .filter((term) => !isEvidentlyNatural(term))
      .map((term) => ({ constraint: compare(ZERO, '<=', term), origin: heap.origin })),
  ];
  return {
    ...heap,
    constraints,
    atoms: heap.atoms.map((atom) => substituteAtom(atom, substitution)),
  };
}
