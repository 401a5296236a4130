// The assumptions that would rule out one counter-model.

import {
  absolute,
  addressTerms,
  ascending,
  asVariable,
  caseOf,
  compare,
  conjunctsOf,
  constraintVariables,
  endOf,
  evaluate,
  holds,
  literalsOf,
  minimum,
  minus,
  natural,
  startOf,
  substituteConstraint,
  times,
  toConstraint,
  variable,
  type AnyEntailment,
  type Constraint,
  type Entailment,
  type Invalid,
  type Literal,
  type Stack,
  type Term,
} from '#logic';
import { fromConstraint, fromLiteral, lengthOf, type Assumption } from './assumption.js';
import { atomsAtFault, faultConditions } from './fault-conditions.js';
import { inWritableNames, writableNames } from './scope.js';

export interface Candidate extends Assumption {
  /** How unlikely it is to be what the user forgot. The search tries cheap combinations first. */
  readonly cost: number;
}

export const COSTS = {
  /** The fault says that this is what failed. */
  condition: 1,
  /** Puts an end of an atom at fault before, at or after another address. */
  order: 2,
  /** Keeps a quantity below or above its value in the counter-model. */
  bound: 3,
} as const;

const MOST_OF_ONE_COST = 32;
/** How many terms of a large query are used to make candidates. */
const MOST_TERMS = 24;
/** How many alternatives of the consequent are looked at, beside the nearest. */
const MOST_OTHERS = 3;

/** Each is false in the counter-model and can be written in the antecedent. The cheapest and shortest come first. */
export function candidatesAgainst(
  query: AnyEntailment,
  invalid: Invalid,
  writable: ReadonlySet<string> = writableNames(query),
): Candidate[] {
  // Any one alternative of the consequent may be made to hold.
  const others = (invalid.others ?? []).slice(0, MOST_OTHERS).map((other) => ({ ...invalid, ...other }));
  const all = [invalid, ...others].flatMap((failure) => candidatesFor(caseOf(query, failure), failure, writable));
  const cheapest = new Map<string, Candidate>();
  for (const candidate of all.sort((a, b) => a.cost - b.cost))
    if (!cheapest.has(candidate.key)) cheapest.set(candidate.key, candidate);
  return [...cheapest.values()];
}

function candidatesFor(query: Entailment, failure: Invalid, writable: ReadonlySet<string>): Candidate[] {
  const { model, fault } = failure;
  const substitution = inWritableNames(query, writable, model);
  const isWritable = (constraint: Constraint): boolean =>
    [...constraintVariables(constraint)].every((name) => writable.has(name));
  const rewrite = (constraints: readonly Constraint[]): Constraint[] =>
    constraints.flatMap((constraint) => conjunctsOf(substituteConstraint(constraint, substitution))).filter(isWritable);

  const found = new Map<string, Candidate>();
  const offer = (cost: number, assumptions: readonly (Assumption | undefined)[]): void => {
    const fresh = assumptions
      .filter((assumption) => assumption !== undefined)
      .filter(({ constraint, key }) => !found.has(key) && !holds(constraint, model.stack))
      .map((assumption) => ({ assumption, length: lengthOf([assumption]) }))
      .sort((a, b) => a.length - b.length);
    const most = found.size + MOST_OF_ONE_COST;
    for (const { assumption } of fresh) {
      if (found.size < most && !found.has(assumption.key)) found.set(assumption.key, { ...assumption, cost });
    }
  };

  if (fault.kind === 'constraint') {
    const { constraint } = query.consequent.constraints[fault.constraint]!;
    if (isWritable(constraint)) offer(COSTS.condition, [fromConstraint(constraint)]);
  }
  const conditions = rewrite(faultConditions(query, failure));
  offer(COSTS.condition, conditions.flatMap(withHalves).map(respell));
  const atoms = atomsAtFault(query, failure);
  const ends = atoms.flatMap((atom) => [startOf(atom), endOf(atom)]);
  const neighbours = nearest(addressTerms(query), ends, model.stack);
  offer(COSTS.order, rewrite(orderings(ends, neighbours)).map(respell));
  const lengths = [...atoms, ...query.antecedent.atoms].map((atom) => minus(endOf(atom), startOf(atom)));
  const quantities = [[...writable].map(variable), lengths, conditions.flatMap(quantityOf)].flatMap((terms) =>
    terms.slice(0, MOST_TERMS),
  );
  offer(COSTS.bound, rewrite(quantities.flatMap((quantity) => boundsOn(quantity, model.stack))).map(respell));
  return [...found.values()];
}

/** The comparisons of two terms that are false under the stack. */
export function orderingsAgainst(terms: readonly Term[], stack: Stack): Candidate[] {
  const some = terms.slice(0, MOST_TERMS);
  return some
    .flatMap((term, index) => orderings([term], some.slice(0, index)))
    .filter((constraint) => !holds(constraint, stack))
    .flatMap((constraint) => respell(constraint) ?? [])
    .map((assumption) => ({ ...assumption, cost: COSTS.order }));
}

/** The weakest bound of the same form that the stack breaks. */
export function tighten({ literal, cost }: Candidate, stack: Stack): Candidate | undefined {
  const tighter = literal?.kind === 'natural' ? fromLiteral(above(literal.term, stack)) : undefined;
  return tighter && { ...tighter, cost };
}

/** Gives the constraint in its usual spelling. */
function respell(constraint: Constraint): Assumption | undefined {
  const assumption = fromConstraint(constraint);
  return assumption?.literal ? fromLiteral(assumption.literal) : assumption;
}

/** Half of an equation is often enough, as `f <= 1` is where a flag should be 0 or 1. */
function withHalves(constraint: Constraint): Constraint[] {
  if (constraint.kind !== 'compare' || literalsOf(constraint)[0]!.kind !== 'zero') return [constraint];
  return [{ ...constraint, relation: '<=' }, { ...constraint, relation: '>=' }, constraint];
}

function nearest(terms: readonly Term[], centres: readonly Term[], stack: Stack): Term[] {
  if (centres.length === 0) return [];
  const places = centres.map((centre) => evaluate(centre, stack));
  const distance = (value: bigint): bigint => places.map((place) => absolute(value - place)).reduce(minimum);
  return terms
    .map((term) => ({ term, distance: distance(evaluate(term, stack)) }))
    .sort((a, b) => ascending(a.distance, b.distance))
    .slice(0, MOST_TERMS)
    .map(({ term }) => term);
}

function orderings(ends: readonly Term[], others: readonly Term[]): Constraint[] {
  const relations = ['<=', '>=', '<', '>', '=='] as const;
  return relations.flatMap((relation) => ends.flatMap((end) => others.map((other) => compare(end, relation, other))));
}

function quantityOf(constraint: Constraint): Term[] {
  return constraint.kind === 'compare' ? [minus(constraint.left, constraint.right)] : [];
}

function boundsOn(quantity: Term, stack: Stack): Constraint[] {
  const zeroAlready = asVariable(quantity) !== undefined && evaluate(quantity, stack) === 0n;
  return [quantity, ...(zeroAlready ? [] : [times(-1n, quantity)])].map((term) => toConstraint(above(term, stack)));
}

function above(term: Term, stack: Stack): Literal {
  return natural(minus(term, evaluate(term, stack) + 1n));
}
