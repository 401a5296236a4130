// What the verifier says about a procedure. Places are named by their index in a procedure's `sites`.

import type { Constraint } from './constraint.js';
import type { Model } from './model.js';
import type { Use } from './program.js';
import type { Atom } from './query.js';
import type { Invalid, NamedCells, Remainder, TraceEntry, Unknown } from './result.js';
import type { Stack, Term } from './term.js';

export type Verification = {
  readonly ms: number;
  /** How many different obligations some state reached. */
  readonly obligations: number;
  readonly trace?: readonly TraceEntry[];
  /** With a cross-check: why the second run was no independent opinion. */
  readonly shared?: string;
} & (
  | /** `unreachable` are statements that no state reaches, without those that only follow or lie within another such. */
    { readonly verdict: 'valid'; readonly vacuous: boolean; readonly unreachable: readonly number[] }
    /** One for each statement and kind of obligation that fails. Those with a run from the entry come first. */
  | { readonly verdict: 'invalid'; readonly failures: readonly Failure[] }
  /** The reason names the obligation, and `site` is its statement. */
  | (Unknown & { readonly site?: number })
);

export type ObligationKind = 'access' | 'range' | 'requires' | 'assert' | 'invariant' | 'decreases' | 'ensures';

export interface Failure extends FailingRun {
  /**
   * Where the run starts: at the entry, or else at the head of the loop or after the call in the statement at `site`, in a
   * state that the invariant or the contract allows.
   */
  readonly start: { readonly kind: 'entry' } | { readonly kind: 'loop' | 'call'; readonly site: number };
  /** The state there: the file's variables, the names in scope, and all the memory of the procedure, set aside or not. */
  readonly model: Model;
  /** What is known when the statement fails, in the names in scope there. With `claim` it is the obligation as an entailment. */
  readonly known: SymbolicState;
  /** What a failed `access`, `range` or `decreases` asks, in the same names. The others ask for the statement's formula. */
  readonly claim?: { readonly cell: Term } | { readonly constraint: Constraint };
  /** For a failed `requires`: the arguments, in the same names. */
  readonly arguments?: readonly Term[];
}

/** A concrete run that ends in a failed obligation of the verified procedure itself. */
export interface FailingRun {
  readonly steps: readonly RunStep[];
  /** The statement that fails. For `ensures` it is the `return` or the closing brace, and for a loop's clauses the loop. */
  readonly site: number;
  readonly breakdown: Breakdown;
  /** When it fails: the values of the names in scope, and the memory that may be used there. */
  readonly last: Model;
}

/** One statement of a run. A loop has one for each test of its condition, and a call comes after the callee's. */
export interface RunStep {
  /** A key of `Program.procedures`. */
  readonly procedure: string;
  readonly site: number;
  /** How many calls deep it is. */
  readonly depth: number;
  readonly sets: Stack;
  readonly reads: readonly bigint[];
  readonly writes: ReadonlyMap<bigint, bigint>;
  /** Of `if` and `while`: whether the condition held. */
  readonly held?: boolean;
  /** Of `return`. */
  readonly returned?: bigint;
}

export type Breakdown =
  /** `isSetAside`: the procedure has the cell, but the invariant of a loop around the statement does not. */
  | {
      readonly obligation: 'access';
      readonly part: number;
      readonly address: bigint;
      readonly isWrite: boolean;
      readonly isSetAside: boolean;
    }
  /** `bits` is the word that the value overflows, unless it is negative. */
  | {
      readonly obligation: 'range';
      readonly part: number;
      readonly value: bigint;
      readonly use: Use;
      readonly bits?: number;
    }
  | { readonly obligation: 'decreases'; readonly before: bigint; readonly after: bigint }
  /** The fault is about the formula's own names. Its model's stack gives those, and for `requires` they are the callee's. */
  | { readonly obligation: 'requires'; readonly callee: string; readonly part: number; readonly invalid: Invalid }
  | { readonly obligation: 'invariant'; readonly when: 'before' | 'after a round'; readonly invalid: Invalid }
  | { readonly obligation: 'assert' | 'ensures'; readonly invalid: Invalid };

/** A symbolic heap in a procedure's own names. */
export interface SymbolicState extends Remainder {
  /** The file's variables, and the names in scope. */
  readonly variables: readonly string[];
}

/** The states before a statement. There are more than these if `isCut`. */
export interface StatesBefore {
  readonly states: readonly Remainder<Atom | NamedCells>[];
  readonly isCut: boolean;
  /** An obligation before it fails, and other states than these may get past that. */
  readonly isPartial: boolean;
}

/** Constraints with which the procedure was verified, added to every alternative of one of its clauses. */
export interface Mend {
  /** The site of the loop whose invariant gets them. Absent for `requires`. */
  readonly loop?: number;
  readonly assumptions: readonly Constraint[];
}
