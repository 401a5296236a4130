// What an expression evaluates to.

import {
  substitute,
  substituteConstraint,
  termsOfWrittenAtom,
  variable,
  type Constraint,
  type Origin,
  type Substitution,
  type Term,
  type WrittenAtom,
} from '#logic';
import type { Budget } from './budget.js';
import {
  atomsOf,
  casesOf,
  type Conjunction,
  type Local,
  type Positive,
  type Proposition,
  type Spending,
} from './proposition.js';
import { Refusal } from './refusal.js';

export type Value = Numeric | Proposition;

/** An integer, or a record, which stands for its one field. */
export interface Numeric {
  readonly kind: 'numeric';
  readonly sort: Sort;
  readonly term: Term;
  readonly origin: Origin;
}

/** Sorts are compared by identity. */
export interface Sort {
  readonly name: string;
  readonly recordConstructor?: string;
}

export const INT: Sort = { name: 'Int' };
export const BOOL: Sort = { name: 'Bool' };

export function numeric(term: Term, origin: Origin, sort = INT): Numeric {
  return { kind: 'numeric', sort, term, origin };
}

export function sortOf(value: Value): Sort {
  return value.kind === 'numeric' ? value.sort : BOOL;
}

export function checkSort(value: Value, wanted: Sort): void {
  const actual = sortOf(value);
  if (actual === wanted) return;
  const hint = wanted.recordConstructor && actual === INT ? ` Write \`(${wanted.recordConstructor} …)\`.` : '';
  const message = `This has the sort \`${actual.name}\`, where \`${wanted.name}\` is expected.${hint}`;
  throw new Refusal('wrong-sort', message, value.origin);
}

export function asTerm(value: Value, sort = INT): Term {
  checkSort(value, sort);
  return (value as Numeric).term;
}

export function asProposition(value: Value): Proposition {
  checkSort(value, BOOL);
  return value as Proposition;
}

/** The size and depth of a value as a tree, however much of it is shared. */
export function measure(value: Value): Extent {
  const extent = { size: 0, depth: 0 };
  if (value.kind === 'numeric') measureTerm(value.term, 0, extent);
  else
    for (const conjunction of conjunctionsIn(value)) {
      extent.size += 1 + conjunction.existentials.length + atomsOf(conjunction).length;
      conjunction.constraints.forEach(({ constraint }) => measureConstraint(constraint, 0, extent));
      atomsOf(conjunction).forEach((atom) => termsOfWrittenAtom(atom).forEach((term) => measureTerm(term, 0, extent)));
    }
  return extent;
}

interface Extent {
  size: number;
  depth: number;
}

function measureTerm({ summands }: Term, depth: number, extent: Extent): void {
  extent.size += 1 + summands.length;
  extent.depth = Math.max(extent.depth, depth);
  for (let index = 0; index < summands.length; index++) {
    const { factor } = summands[index]!;
    if (typeof factor !== 'string') measureTerm(factor.dividend, depth + 1, extent);
  }
}

function measureConstraint(constraint: Constraint, depth: number, extent: Extent): void {
  extent.size++;
  extent.depth = Math.max(extent.depth, depth);
  if (constraint.kind === 'compare') {
    measureTerm(constraint.left, depth, extent);
    measureTerm(constraint.right, depth, extent);
  } else if (constraint.kind === 'not') measureConstraint(constraint.operand, depth + 1, extent);
  else for (const operand of constraint.operands) measureConstraint(operand, depth + 1, extent);
}

/** A copy whose existentials are new, so that two uses of one formula share none. */
export function refresh(value: Value, fresh: (like: Local) => Local): Value {
  if (value.kind === 'numeric') return value;
  const locals = conjunctionsIn(value).flatMap(({ existentials }) => existentials);
  if (locals.length === 0) return value;
  const copies = new Map(locals.map((local) => [local.id, fresh(local)]));
  return mapConjunctions(value, (conjunction) => ({
    ...rename(conjunction, (id) => copies.get(id)?.id),
    existentials: conjunction.existentials.map(({ id }) => copies.get(id)!),
  }));
}

/** The same value, with all its parts placed at the call that they came from. */
export function placeAt(value: Value, origin: Origin): Value {
  if (value.kind === 'numeric') return { ...value, origin };
  const placed = mapConjunctions(value, (conjunction) => ({
    ...conjunction,
    constraints: conjunction.constraints.map(({ constraint }) => ({ constraint, origin })),
    heap:
      typeof conjunction.heap === 'object' ? conjunction.heap.map((atom) => ({ ...atom, origin })) : conjunction.heap,
    rest: conjunction.rest && origin,
    origin,
  }));
  return { ...placed, origin };
}

/** Renames the variables in a conjunction's own constraints and atoms. */
export function rename(conjunction: Conjunction, nameOf: (id: string) => string | undefined): Conjunction {
  const substitution: Substitution = (id) => {
    const name = nameOf(id);
    return name === undefined ? undefined : variable(name);
  };
  const { constraints, heap } = conjunction;
  return {
    ...conjunction,
    constraints: constraints.map(({ constraint, origin }) => ({
      constraint: substituteConstraint(constraint, substitution),
      origin,
    })),
    heap: typeof heap === 'object' ? heap.map((atom) => substituteAtom(atom, substitution)) : heap,
  };
}

function substituteAtom(atom: WrittenAtom, substitution: Substitution): WrittenAtom {
  const terms = termsOfWrittenAtom(atom).map((term) => substitute(term, substitution));
  if (atom.kind === 'call') return { ...atom, arguments: terms };
  return atom.kind === 'block'
    ? { ...atom, start: terms[0]!, end: terms[1]! }
    : { ...atom, address: terms[0]!, value: terms[1]! };
}

/** Charges copies of formulas to the budget. */
export function spendingOf(budget: Budget): Spending {
  return (copies, parts, origin) =>
    budget.spend(copies * parts.reduce((total, part) => total + measure(part).size, 0), origin);
}

function conjunctionsIn(proposition: Proposition): readonly Conjunction[] {
  const cases = casesOf(proposition.kind === 'negation' ? proposition.operand : proposition);
  return cases.flatMap((conjunction) => [conjunction, ...conjunction.denied]);
}

function mapConjunctions(proposition: Proposition, change: (conjunction: Conjunction) => Conjunction): Proposition {
  const both = (conjunction: Conjunction): Conjunction => ({
    ...change(conjunction),
    denied: conjunction.denied.map(change),
  });
  const all = (positive: Positive): Positive =>
    positive.kind === 'alternatives' ? { ...positive, operands: positive.operands.map(both) } : both(positive);
  return proposition.kind === 'negation' ? { ...proposition, operand: all(proposition.operand) } : all(proposition);
}
