// What a front end makes of a file: predicates and queries as written, with names resolved.

import type { Constraint } from './constraint.js';
import type { Term } from './term.js';

/** Where something was written. Only front ends and their callers look inside. */
export interface Origin {
  /** The file's path or URI. */
  readonly source: string;
  /** Offsets into the decoded text, in UTF-16 code units. */
  readonly start: number;
  readonly end: number;
}

/** Something wrong with the input. */
export interface Problem {
  readonly severity: 'error' | 'warning' | 'hint';
  /** Stable, in kebab case. */
  readonly code: string;
  readonly message: string;
  readonly origin: Origin;
}

/** A variable's name is a valid `.slah` name; the names that we make up start with `$`. */
export interface Binder {
  readonly name: string;
  readonly origin: Origin;
}

export interface Predicate {
  readonly name: string;
  readonly parameters: readonly Binder[];
  /** The parameters after `;`. The front end has checked that the rules use them only as upper bounds. */
  readonly bounds: readonly Binder[];
  readonly rules: readonly Formula[];
  /** Of the name. */
  readonly origin: Origin;
}

/** Keyed by an identifier that the front end chooses, as shadowing lets two predicates share a name. */
export type Predicates = ReadonlyMap<string, Predicate>;

/** Predicates that may be made only when they are asked for. */
export type PredicateLookup = Pick<Predicates, 'get'>;

export interface Formula {
  /** The file-level variables that the text mentions, even those that cancel out. Names in scope shadow them. */
  readonly variables: readonly string[];
  readonly existentials: readonly Binder[];
  /** The constraint, split at its outermost `&&` and at the links of its outermost chains. */
  readonly constraints: readonly Conjunct[];
  /** Empty for `emp`, and `undefined` where the formula has no spatial part. */
  readonly atoms: readonly WrittenAtom[] | undefined;
  /** The atom `true`, which owns any cells or none, if the spatial part has it. */
  readonly rest?: Origin;
  readonly origin: Origin;
}

export interface Conjunct {
  readonly constraint: Constraint;
  readonly origin: Origin;
}

export type WrittenAtom = PointsTo | Block | Call;

export interface PointsTo {
  readonly kind: 'points-to';
  readonly address: Term;
  readonly value: Term;
  readonly origin: Origin;
}

export interface Block {
  readonly kind: 'block';
  readonly start: Term;
  readonly end: Term;
  /** Only after expansion: the block may be empty, and this is the name of the predicate that says so, such as `span`. */
  readonly span?: string;
  /** Only after expansion, for display: its predicate declares it as a few cells that follow a field. */
  readonly isPadding?: boolean;
  readonly origin: Origin;
}

/** The front end has checked that the predicate exists and that the numbers of arguments are right. */
export interface Call {
  readonly kind: 'call';
  /** A key of `Predicates`. */
  readonly predicate: string;
  readonly arguments: readonly Term[];
  /** Bounds that are left out are `inf`. */
  readonly bounds: readonly Bound[];
  readonly origin: Origin;
}

export type Bound = Term | 'inf';

/** The alternatives of each side. A `sat` query has no consequent. */
export interface WrittenQuery {
  readonly antecedents: readonly Formula[];
  readonly consequents?: readonly Formula[];
}

export function termsOfWrittenAtom(atom: WrittenAtom): Term[] {
  if (atom.kind === 'points-to') return [atom.address, atom.value];
  return atom.kind === 'block'
    ? [atom.start, atom.end]
    : [...atom.arguments, ...atom.bounds.filter((bound) => bound !== 'inf')];
}
