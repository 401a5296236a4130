// What the solver says about a query. Atoms and constraints are named by their index in the query.

import type { Constraint } from './constraint.js';
import type { Fault } from './fault.js';
import { ascending } from './integers.js';
import type { Model } from './model.js';
import type { Part } from './query.js';
import { evaluate, termKey, type Term, type Values } from './term.js';

export type Result = Outcome & {
  /** From the elaborated query to its verdict and checked model. */
  readonly ms: number;
  /** With a cross-check: why the second engine was no independent opinion, if it was not. A lower-case clause. */
  readonly shared?: string;
};

export type Outcome =
  | { readonly verdict: 'sat'; readonly model: Model }
  | { readonly verdict: 'unsat' }
  /** `vacuous`: the antecedent has no model. */
  | { readonly verdict: 'valid'; readonly vacuous: boolean }
  | Invalid
  | Unknown;

export type Verdict = Outcome['verdict'];

/** The model satisfies the antecedent, and the fault is the consequent's. */
export interface Invalid {
  readonly verdict: 'invalid';
  readonly model: Model;
  readonly fault: Fault;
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
export type Preorder = { readonly order: Order } & ({ readonly verdict: 'valid' } | Invalid | Unknown);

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

/** Parts of an antecedent that have no model together. */
export interface Conflict {
  readonly parts: readonly Part[];
  /** False if time ran out before every part was shown to be needed. */
  readonly minimal: boolean;
}

/** Assumptions that were decided to make an entailment valid and leave its antecedent a model. */
export interface Suggestion {
  readonly assumptions: readonly Constraint[];
}
