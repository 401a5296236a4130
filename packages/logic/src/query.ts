// Elaborated queries: abbreviations are expanded, lists recognised, and all variables have distinct names.

import type { Block, Bound, Conjunct, Origin, PointsTo, Problem } from './declaration.js';
import type { Definition, Span } from './definition.js';
import type { Layout } from './layout.js';
import { plus, termKey, type Term } from './term.js';

/** What a front end makes of one file. */
export interface Specification {
  readonly problems: readonly Problem[];
  readonly claims: readonly Claim[];
}

/** A query in its file. */
export interface Claim {
  readonly name: string | undefined;
  readonly kind: Query['kind'];
  /** `undefined` claims only that the query can be decided. */
  readonly expected: 'sat' | 'unsat' | 'valid' | 'invalid' | undefined;
  /** `undefined` if the query, or something that it uses, has an error. */
  readonly query: Query | undefined;
  /** The whole query. */
  readonly origin: Origin;
  /** Its name, or else its keyword. */
  readonly nameOrigin: Origin;
}

export type Query = Satisfiability | Entailment;

export interface Satisfiability {
  readonly kind: 'sat';
  /** The free variables, those that predicates mention included, and then the antecedent's own existentials. */
  readonly variables: readonly string[];
  readonly antecedent: SymbolicHeap;
  /** Spares `radixOf` its look at every term, where the front end knows the answer. */
  readonly radix?: 10 | 16;
}

export interface Entailment extends Omit<Satisfiability, 'kind'> {
  readonly kind: 'entail';
  readonly consequent: SymbolicHeap;
  /** How the consequent's existentials get their values. Each may use the ones before it. */
  readonly witnesses: readonly Witness[];
}

/** What came from an abbreviation has the origin of the outermost call. */
export interface SymbolicHeap {
  readonly existentials: readonly string[];
  readonly constraints: readonly Conjunct[];
  readonly atoms: readonly Atom[];
  /** False where the formula has no spatial part, and so allows any heap. */
  readonly spatial: boolean;
  readonly origin: Origin;
}

export type Atom = PointsTo | Block | List;

export interface List {
  readonly kind: 'list';
  readonly definition: Definition;
  /** What the recogniser made of the definition. */
  readonly layout: Layout;
  readonly start: Term;
  readonly end: Term;
  /** One for each of `layout.parameters`, the two ends included. */
  readonly arguments: readonly Bound[];
  readonly origin: Origin;
}

export type Witness = {
  readonly variable: string;
  /** The atom or constraint that determines the variable. */
  readonly by: Part;
} &
  /** A variable of ours for the content of a cell, or 0 if the heap lacks it. */
  (
    | { readonly kind: 'read'; readonly address: Term }
    /** An existential is `value / divisor`, rounded down. */
    | { readonly kind: 'quotient'; readonly value: Term; readonly divisor: bigint }
  );

/** Names an atom or a constraint by position, so that a result outlives edits that move its query. */
export interface Part {
  readonly side: 'antecedent' | 'consequent';
  readonly kind: 'atom' | 'constraint';
  readonly index: number;
}

export function startOf(atom: Atom): Term {
  return atom.kind === 'points-to' ? atom.address : atom.start;
}

/** The first address past the atom. */
export function endOf(atom: Atom): Term {
  return atom.kind === 'points-to' ? plus(atom.address, 1n) : atom.end;
}

export function mayBeEmpty(atom: Atom): boolean {
  return atom.kind === 'list';
}

export function spanOf(atom: Atom): Span {
  return { start: startOf(atom), end: endOf(atom), mayBeEmpty: mayBeEmpty(atom) };
}

export function termsOfAtom(atom: Atom): Term[] {
  if (atom.kind === 'points-to') return [atom.address, atom.value];
  return atom.kind === 'block' ? [atom.start, atom.end] : atom.arguments.filter((argument) => argument !== 'inf');
}

export function sidesOf(query: Query): SymbolicHeap[] {
  return query.kind === 'sat' ? [query.antecedent] : [query.antecedent, query.consequent];
}

/** The terms that a preorder orders: the ends of the atoms on both sides. */
export function addressTerms(query: Query): Term[] {
  return endsOf(sidesOf(query).flatMap(({ atoms }) => atoms));
}

/** The distinct starts and ends of some atoms, in the order of first mention. */
export function endsOf(atoms: readonly Atom[]): Term[] {
  const terms = new Map<string, Term>();
  for (const term of atoms.flatMap((atom) => [startOf(atom), endOf(atom)])) {
    const key = termKey(term);
    if (!terms.has(key)) terms.set(key, term);
  }
  return [...terms.values()];
}

export function sideOf(query: Query, { side }: Part): SymbolicHeap {
  return side === 'consequent' && query.kind === 'entail' ? query.consequent : query.antecedent;
}

export function originOf(query: Query, part: Part): Origin {
  const heap = sideOf(query, part);
  return (part.kind === 'atom' ? heap.atoms : heap.constraints)[part.index]?.origin ?? heap.origin;
}
