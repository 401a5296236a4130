// The command's JSON. Other programs rely on it: fields may be added, never removed.

/** Numbers of the logic are decimal strings. Lines and columns start at 1. */
export interface JsonReport {
  version: 1;
  files: JsonFile[];
}

export interface JsonFile {
  path: string;
  diagnostics: JsonDiagnostic[];
  /** A query with an error has a diagnostic instead. */
  queries: JsonQuery[];
}

export interface JsonDiagnostic extends JsonPlace {
  severity: 'error' | 'warning' | 'hint';
  code: string;
  message: string;
}

export interface JsonQuery extends JsonEvidence {
  name: string | null;
  /** `proc` is a procedure with a body. */
  kind: 'sat' | 'entail' | 'proc';
  line: number;
  verdict: 'sat' | 'unsat' | 'valid' | 'invalid' | 'unknown';
  holds: boolean;
  vacuous: boolean;
  ms: number;
  preorders?: { complete: boolean; list: JsonPreorder[] };
  /** What the atom `true` of a valid consequent stands for, as a `.slah` formula. */
  frame?: string;
  /** The terms that served for a valid consequent's free existentials, case by case. */
  witnesses?: JsonWitnesses[];
  /** With a cross-check: why the second engine was no independent opinion, if it was not. */
  shared?: string;
  trace?: JsonGoal[];
  /** Of a procedure: how many obligations some state reached. */
  obligations?: number;
  /** Of a procedure: those without a body that it may come to call. */
  assumes?: string[];
  /** Of an invalid procedure. Those with a run from the entry come first, and `reason` is that of the first. */
  failures?: JsonFailure[];
  /** Of a valid procedure: the statements that no state reaches. */
  unreachable?: JsonPlace[];
  /** Of an unknown procedure: the statement whose obligation was not decided, if that is known. */
  undecided?: JsonPlace;
}

export interface JsonPlace {
  line: number;
  column: number;
  /** Only if it lies in another file, which this one imports. */
  path?: string;
}

/** Its place is that of the statement: for `ensures` the `return` or the closing brace, and for a loop's clauses the loop. */
export interface JsonFailure extends JsonPlace {
  obligation: 'access' | 'range' | 'requires' | 'assert' | 'invariant' | 'decreases' | 'ensures';
  reason: string;
  /** Whether `model` satisfies `requires`. Otherwise it is a state that an invariant or a callee's contract allows. */
  fromEntry: boolean;
  /** Unless `fromEntry`: the loop at whose head, or the statement after whose call, the run starts. */
  start?: JsonPlace & { kind: 'loop' | 'call' };
  /** The state in which the run starts. */
  model: JsonModel;
  /** The last step is the one that fails. */
  trace: JsonRunStep[];
  /** The part of the formula, or the term of `decreases`, that fails. */
  clause?: JsonPlace;
  /** If that formula has alternatives: why each fails that `reason` does not speak of. */
  others?: { alternative: string; reason: string }[];
  /** The obligation as `.slah` text, which comes with its `preorders`. */
  entailment?: string;
  preorders?: { complete: boolean; list: JsonPreorder[] };
}

/** A statement that is run. A loop has one for each test of its condition, and a call comes after the callee's. */
export interface JsonRunStep extends JsonPlace {
  procedure: string;
  /** How many calls deep it is. */
  depth: number;
  /** Values by the names of locals. */
  sets: Record<string, string>;
  /** Addresses. */
  reads: string[];
  /** Values by address. */
  writes: Record<string, string>;
  /** Of `if` and `while`: whether the condition held. */
  held?: boolean;
  returned?: string;
}

export interface JsonWitnesses {
  /** The name of the consequent's alternative, if it has several. */
  alternative?: string;
  /** `null` for a value that only the heap gives, such as a list's total. */
  terms: Record<string, string | null>;
  /** Atoms within the antecedent's, whose variables the terms mention. */
  where?: string;
}

/** The words are for people, and may change. */
export interface JsonGoal {
  goal: string;
  outcome: string;
  /** The shortcuts and solvers that answered. */
  by: string;
  ms: number;
}

export interface JsonPreorder extends JsonEvidence {
  /** Classes of equal addresses, lowest first, with constants as decimal numbers. */
  order: string[][];
  /** The same with constants' names and hexadecimal numerals, if it has any. */
  writtenOrder?: string[][];
  verdict: 'valid' | 'invalid' | 'unknown';
  derivation?: JsonStep[];
}

export interface JsonEvidence {
  /** Comes with `invalid` and `unknown`. */
  reason?: string;
  /** Comes with `sat` and `invalid`. */
  model?: JsonModel;
  /** The name of the alternative that the model or preorder is of, if the antecedent has several. */
  antecedent?: string;
  /** Comes with `invalid`, if the consequent has alternatives: the name of the nearest, and why each other fails. */
  consequent?: string;
  others?: { alternative: string; reason: string }[];
}

export interface JsonModel {
  stack: Record<string, string>;
  heap: JsonRun[];
}

/** `repeat` copies of a pattern of `size` cells. */
export interface JsonRun {
  start: string;
  size: string;
  repeat: string;
  /** Values by offset in the pattern; the other cells hold 0. */
  cells: Record<string, string>;
  /** The offsets whose value grows by `size` with each copy. */
  moving?: string[];
}

export interface JsonStep {
  statement: string;
  outcome?: 'holds' | 'fails' | 'unknown';
  steps: JsonStep[];
}
