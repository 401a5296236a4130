// What the solver says about a query. Atoms and constraints are named by their index in the query.

import type { Constraint } from './constraint.js';
import type { Fault } from './fault.js';
import { ascending } from './integers.js';
import type { Model } from './model.js';
import type { Atom, Choice, Part } from './query.js';
import { evaluate, termKey, type Term, type Values } from './term.js';

export type Result = Outcome & {
  /** From the elaborated query to its verdict and checked model. */
  readonly ms: number;
  /** With a cross-check: why the second engine was no independent opinion, if it was not. A lower-case clause. */
  readonly shared?: string;
  /** If it was asked for: the goals in the order in which they were settled. */
  readonly trace?: readonly TraceEntry[];
};

/** All three texts are lower-case and plain. */
export interface TraceEntry {
  readonly goal: string;
  readonly outcome: string;
  /** The shortcuts and solvers that answered. */
  readonly by: string;
  readonly ms: number;
}

export type Outcome =
  | ({ readonly verdict: 'sat'; readonly model: Model } & Choice)
  | { readonly verdict: 'unsat' }
  | Valid
  | Invalid
  | Unknown;

export type Verdict = Outcome['verdict'];

export interface Valid {
  readonly verdict: 'valid';
  /** The antecedent has no model. */
  readonly vacuous: boolean;
  /** If the consequent has the atom `true`: alternatives of which one is left of the antecedent in each model. */
  readonly frame?: readonly Remainder[];
  /** If it has free existentials: the values that served, one entry for each case that needed others. */
  readonly instances?: readonly Instantiation[];
}

/** A formula that we made up, in the query's variables and existentials of its own. */
export interface Remainder<Part = Atom> {
  readonly existentials: readonly string[];
  readonly constraints: readonly Constraint[];
  readonly atoms: readonly Part[];
}

/** The call of an abbreviation, in the place of its atoms. */
export interface NamedCells {
  readonly kind: 'call';
  readonly name: string;
  readonly arguments: readonly Term[];
}

export interface Instantiation {
  /** The alternative of the consequent. */
  readonly consequent: number;
  readonly terms: ReadonlyMap<string, Term>;
  /** The terms may speak of a chunk or a cell within the antecedent's atoms. These atoms name it. */
  readonly where: readonly Atom[];
}

/** The model satisfies the chosen antecedent. The fault is that of the consequent's alternative that comes nearest. */
export interface Invalid extends Choice {
  readonly verdict: 'invalid';
  readonly model: Model;
  readonly fault: Fault;
  /** Why each other alternative of the consequent fails. Each model has the values of that one's existentials. */
  readonly others?: readonly { readonly consequent: number; readonly model: Model; readonly fault: Fault }[];
}

export interface Unknown {
  readonly verdict: 'unknown';
  /** `internal` is a bug, such as engines that disagree; `crash` is a worker that died. */
  readonly cause: 'timeout' | 'incomplete' | 'crash' | 'internal';
  /** A lower-case clause for the user. */
  readonly reason: string;
}

/** The classes of equal address terms, lowest first. */
export type Order = readonly (readonly Term[])[];

/** The total preorder in which these values put the terms. */
export function orderOf(terms: readonly Term[], values: Values): Order {
  const classes = new Map<bigint, Term[]>();
  for (const term of terms) {
    const value = evaluate(term, values);
    classes.set(value, [...(classes.get(value) ?? []), term]);
  }
  return [...classes].sort(([a], [b]) => ascending(a, b)).map(([, equals]) => equals);
}

/** The position of a term's class. */
export function rankIn(order: Order): (term: Term) => number {
  const ranks = new Map(order.flatMap((equals, rank) => equals.map((term) => [termKey(term), rank] as const)));
  return (term) => ranks.get(termKey(term))!;
}

/** A compatible preorder, with its own counter-model if it fails. */
export type Preorder = { readonly order: Order } & Choice & ({ readonly verdict: 'valid' } | Invalid | Unknown);

export interface Listing {
  /** Failing ones first. */
  readonly preorders: readonly Preorder[];
  /** No other preorder is compatible. */
  readonly complete: boolean;
  /** No other preorder fails, though the list may lack some that hold. */
  readonly allFailing: boolean;
  /** Why the listing ended before its limit, if it did and is not complete. */
  readonly stopped?: Unknown;
}

/** How the preorder engine decides an entailment under one preorder. */
export interface Derivation {
  /** What is asked of the consequent as a whole: its constraints, and that it covers what the antecedent covers. */
  readonly obligations: readonly Obligation[];
  /** The lists that are empty under this preorder. */
  readonly dropped: readonly Part[];
  /** In address order. Empty if the two sides do not cover the same cells. */
  readonly matches: readonly Match[];
}

export interface Match {
  /** The consequent atom. */
  readonly atom: number;
  /** The run of antecedent atoms that it faces. One is split where `from` or `to` is not its own end. */
  readonly faces: readonly Face[];
  /** `faults`: the layout is not the paper's, so the atom was decided by its faults. */
  readonly method: 'rules' | 'faults';
  readonly obligations: readonly Obligation[];
}

export interface Face {
  readonly atom: number;
  readonly from: Term;
  readonly to: Term;
  readonly splitAtStart: boolean;
  readonly splitAtEnd: boolean;
}

export interface Obligation {
  /** A lower-case clause in the user's names, such as "the size sz is at most the bound rsz - 1". Plain text. */
  readonly statement: string;
  readonly outcome: 'holds' | 'fails' | 'unknown';
}

/** Parts of an antecedent that have no model together. If it has alternatives, some of each. */
export interface Conflict {
  readonly parts: readonly Part[];
  /** False if time ran out before every part was shown to be needed. */
  readonly minimal: boolean;
}

/** Assumptions that were decided to make an entailment valid and leave its antecedent a model. */
export interface Suggestion {
  readonly assumptions: readonly Constraint[];
  /** If the antecedent has alternatives: those that they are added to. */
  readonly antecedents?: readonly number[];
}

export function outOfTime(limitMs: number): Unknown {
  return { verdict: 'unknown', cause: 'timeout', reason: `the time limit of ${limitMs / 1000} s ran out` };
}
