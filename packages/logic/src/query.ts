// Elaborated queries: abbreviations are expanded, lists recognised, and all variables have distinct names.

import type { Block, Bound, Conjunct, Origin, PointsTo, Problem } from './declaration.js';
import type { Definition, Span } from './definition.js';
import type { Layout } from './layout.js';
import { plus, substitute, termKey, termVariables, type Substitution, type Term } from './term.js';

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
  readonly query: AnyQuery | undefined;
  /** The whole query. */
  readonly origin: Origin;
  /** Its name, or else its keyword. */
  readonly nameOrigin: Origin;
}

export type AnyQuery = Query | Branching;
export type AnyEntailment = Entailment | (Branching & { readonly kind: 'entail' });

/** A query with one alternative on each side. */
export type Query = Satisfiability | Entailment;

/** A query with several alternatives on some side. Each pair of them makes a `Query`: see `caseOf`. */
export interface Branching {
  readonly kind: Query['kind'];
  readonly antecedents: readonly Antecedent[];
  /** None in a `sat` query. */
  readonly consequents: readonly Consequent[];
}

export type Antecedent = Pick<Satisfiability, 'variables' | 'antecedent'>;
export type Consequent = Pick<Entailment, 'consequent' | 'witnesses'>;

/** Names one alternative of each side by its index. One that is left out is the first. */
export interface Choice {
  readonly antecedent?: number;
  readonly consequent?: number;
}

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
  /** How the determined existentials of the consequent get their values. Each may use the ones before it. */
  readonly witnesses: readonly Witness[];
}

/** What came from an abbreviation has the origin of the outermost call. */
export interface SymbolicHeap {
  readonly existentials: readonly string[];
  readonly constraints: readonly Conjunct[];
  readonly atoms: readonly Atom[];
  /** False where the formula has no spatial part, and so allows any heap. */
  readonly spatial: boolean;
  /** It has the atom `true`, so the heap may have cells that no other atom owns. Only a consequent can. */
  readonly hasRest?: boolean;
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
  /** In a query with alternatives, the one that it is in. */
  readonly alternative?: number;
}

export function startOf(atom: Atom): Term {
  return atom.kind === 'points-to' ? atom.address : atom.start;
}

/** The first address past the atom. */
export function endOf(atom: Atom): Term {
  return atom.kind === 'points-to' ? plus(atom.address, 1n) : atom.end;
}

export function mayBeEmpty(atom: Atom): boolean {
  return atom.kind === 'list' || (atom.kind === 'block' && atom.span !== undefined);
}

export function spanOf(atom: Atom): Span {
  return { start: startOf(atom), end: endOf(atom), mayBeEmpty: mayBeEmpty(atom) };
}

export function termsOfAtom(atom: Atom): Term[] {
  if (atom.kind === 'points-to') return [atom.address, atom.value];
  return atom.kind === 'block' ? [atom.start, atom.end] : atom.arguments.filter((argument) => argument !== 'inf');
}

/** It does not reach the file's variables that a list's declaration mentions. */
export function substituteAtom(atom: Atom, substitution: Substitution): Atom {
  return mapAtom(atom, (term) => substitute(term, substitution));
}

/** An atom that does not change is given back itself. */
export function mapAtom(atom: Atom, change: (term: Term) => Term): Atom {
  if (atom.kind === 'points-to') {
    const address = change(atom.address);
    const value = change(atom.value);
    return address === atom.address && value === atom.value ? atom : { ...atom, address, value };
  }
  const start = change(atom.start);
  const end = change(atom.end);
  const hasSameEnds = start === atom.start && end === atom.end;
  if (atom.kind === 'block') return hasSameEnds ? atom : { ...atom, start, end };
  const values = atom.arguments.map((value) => (value === 'inf' ? value : change(value)));
  const isSame = hasSameEnds && values.every((value, index) => value === atom.arguments[index]);
  return isSame ? atom : { ...atom, start, end, arguments: values };
}

export function isBranching(query: AnyQuery): query is Branching {
  return 'antecedents' in query;
}

export function isEntailment(query: AnyQuery): query is AnyEntailment {
  return query.kind === 'entail';
}

export function antecedentsOf(query: AnyQuery): readonly Antecedent[] {
  return isBranching(query) ? query.antecedents : [{ variables: query.variables, antecedent: query.antecedent }];
}

export function consequentsOf(query: AnyQuery): readonly Consequent[] {
  if (isBranching(query)) return query.consequents;
  return query.kind === 'sat' ? [] : [{ consequent: query.consequent, witnesses: query.witnesses }];
}

/** The query with these alternatives: a `sat` query if there is no consequent. */
export function queryFrom(antecedents: readonly Antecedent[], consequents: readonly Consequent[]): AnyQuery {
  const branching = { kind: consequents.length === 0 ? 'sat' : 'entail', antecedents, consequents } as const;
  return antecedents.length > 1 || consequents.length > 1 ? branching : caseOf(branching);
}

/** The query with only the chosen alternatives. A result's model and fault are about this. */
export function caseOf(query: AnyEntailment, choice?: Choice): Entailment;
export function caseOf(query: AnyQuery, choice?: Choice): Query;
export function caseOf(query: AnyQuery, { antecedent = 0, consequent = 0 }: Choice = {}): Query {
  if (!isBranching(query)) return query;
  const left = query.antecedents[antecedent]!;
  return query.kind === 'sat'
    ? { kind: 'sat', ...left }
    : { kind: 'entail', ...left, ...query.consequents[consequent]! };
}

/** All the alternatives of both sides. */
export function sidesOf(query: AnyQuery): SymbolicHeap[] {
  return [
    ...antecedentsOf(query).map(({ antecedent }) => antecedent),
    ...consequentsOf(query).map(({ consequent }) => consequent),
  ];
}

/** The existentials that neither an equation nor a cell determines. */
export function freeExistentials({ consequent, witnesses }: Consequent): string[] {
  const determined = new Set(witnesses.map(({ variable }) => variable));
  return consequent.existentials.filter((name) => !determined.has(name));
}

/**
 * The terms that a preorder orders: the ends of the atoms of one alternative of the antecedent, and of the consequent.
 * Left out are those with no one value: with a free existential, or with any existential of one of several alternatives.
 */
export function addressTerms(query: AnyQuery, antecedent = 0): Term[] {
  const consequents = consequentsOf(query);
  const wanted = consequents.flatMap((one) => {
    const open = new Set(consequents.length > 1 ? one.consequent.existentials : freeExistentials(one));
    const ends = endsOf(one.consequent.atoms);
    return open.size === 0 ? ends : ends.filter((term) => ![...termVariables(term)].some((name) => open.has(name)));
  });
  return distinctTerms([...endsOf(antecedentsOf(query)[antecedent]!.antecedent.atoms), ...wanted]);
}

/** Adds to `names` the variables on which the atom's truth depends, with those that a list's declaration mentions. */
export function atomVariables(atom: Atom, names = new Set<string>()): Set<string> {
  for (const term of termsOfAtom(atom)) termVariables(term, names);
  if (atom.kind === 'list') for (const name of atom.layout.variables) names.add(name);
  return names;
}

/** The distinct starts and ends of some atoms, in the order of first mention. */
export function endsOf(atoms: readonly Atom[]): Term[] {
  return distinctTerms(atoms.flatMap((atom) => [startOf(atom), endOf(atom)]));
}

export function distinctTerms(all: readonly Term[]): Term[] {
  const terms = new Map<string, Term>();
  for (const term of all) {
    const key = termKey(term);
    if (!terms.has(key)) terms.set(key, term);
  }
  return [...terms.values()];
}

/** A query with one alternative on each side is taken to be the case that the part is in. */
export function sideOf(query: AnyQuery, { side, alternative = 0 }: Part): SymbolicHeap {
  const chosen = caseOf(query, { [side]: alternative });
  return side === 'consequent' && chosen.kind === 'entail' ? chosen.consequent : chosen.antecedent;
}

export function originOf(query: AnyQuery, part: Part): Origin {
  const heap = sideOf(query, part);
  return (part.kind === 'atom' ? heap.atoms : heap.constraints)[part.index]?.origin ?? heap.origin;
}
