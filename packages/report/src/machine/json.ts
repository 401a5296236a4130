// The command's JSON. Other programs rely on it: fields may be added, never removed.

import {
  caseOf,
  plain,
  printTerm,
  type AnyQuery,
  type Listing,
  type Model,
  type Problem,
  type Query,
  type Run,
  type Valid,
} from '#logic';
import { alternativeName, choiceOf } from '../describe/alternatives.js';
import { blameOf } from '../describe/blame.js';
import { statementOf, stepsOf, type Step } from '../describe/derivation.js';
import type { Shown } from '../describe/description.js';
import { frameOf, witnessesOf } from '../describe/evidence.js';
import { standingOf } from '../describe/standing.js';
import { placeOf, type FileReport, type QueryReport } from '../describe/file-report.js';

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

export interface JsonDiagnostic {
  severity: 'error' | 'warning' | 'hint';
  code: string;
  message: string;
  line: number;
  column: number;
  /** Only if it lies in another file, which this one imports. */
  path?: string;
}

export interface JsonQuery extends JsonEvidence {
  name: string | null;
  kind: 'sat' | 'entail';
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

export function reportJson(files: readonly FileReport[]): JsonReport {
  return {
    version: 1,
    files: files.map((file) => ({
      path: file.path,
      diagnostics: file.problems.map((problem) => diagnosticJson(problem, file)),
      queries: file.queries.map((query) => queryJson(query, file)),
    })),
  };
}

function diagnosticJson({ severity, code, message, origin }: Problem, file: FileReport): JsonDiagnostic {
  const { path, start } = placeOf(origin, file);
  return { severity, code, message, line: start.line, column: start.column, ...(path !== file.path && { path }) };
}

function queryJson({ claim, result, listing, derivations }: QueryReport, file: FileReport): JsonQuery {
  return {
    name: claim.name ?? null,
    kind: claim.kind,
    line: placeOf(claim.origin, file).start.line,
    verdict: result.verdict,
    holds: standingOf(claim, result) === 'holds',
    vacuous: result.verdict === 'valid' && result.vacuous,
    ms: rounded(result.ms),
    ...evidenceJson(claim.query, result),
    ...(result.verdict === 'valid' && validJson(claim.query, result)),
    ...(listing && { preorders: listingJson(claim.query, listing, derivations) }),
    ...(result.shared && { shared: result.shared }),
    ...(result.trace && { trace: result.trace.map((entry) => ({ ...entry, ms: rounded(entry.ms) })) }),
  };
}

function rounded(ms: number): number {
  return Math.round(ms * 100) / 100;
}

function listingJson(
  query: AnyQuery,
  listing: Listing,
  derivations: QueryReport['derivations'],
): JsonQuery['preorders'] {
  const list = listing.preorders.map((preorder, index): JsonPreorder => {
    const derivation = derivations?.[index];
    return {
      order: preorder.order.map((equal) => equal.map((term) => printTerm(plain(term)))),
      ...(preorder.order.flat().some(({ spelling }) => spelling) && {
        writtenOrder: preorder.order.map((equal) => equal.map(printTerm)),
      }),
      verdict: preorder.verdict,
      ...evidenceJson(query, preorder),
      ...(derivation && { derivation: stepsOf(query, preorder, derivation).map(stepJson) }),
    };
  });
  return { complete: listing.complete, list };
}

function validJson(query: AnyQuery, valid: Valid): Pick<JsonQuery, 'frame' | 'witnesses'> {
  const frame = frameOf(valid)?.alternatives.join(' | ');
  const witnesses = witnessesOf(query, valid).map(({ alternative, terms, where }) => ({
    ...(alternative && { alternative }),
    terms: Object.fromEntries(terms.map(([name, term]) => [name, term ?? null])),
    ...(where && { where }),
  }));
  return { ...(frame && { frame }), ...(witnesses.length > 0 && { witnesses }) };
}

function evidenceJson(query: AnyQuery, shown: Shown): JsonEvidence {
  const choice = choiceOf(shown);
  const antecedent =
    choice.antecedent === undefined ? undefined : alternativeName(query, 'antecedent', choice.antecedent);
  const blame = shown.verdict === 'invalid' ? blameOf(query, shown) : undefined;
  const consequent = blame && alternativeName(query, 'consequent', choice.consequent);
  const reason = shown.verdict === 'unknown' ? shown.reason : blame?.reason;
  return {
    ...(reason && { reason }),
    ...('model' in shown && { model: modelJson(caseOf(query, choice), shown.model) }),
    ...(antecedent && { antecedent }),
    ...(consequent && {
      consequent,
      others: blame.others.map((other) => ({ alternative: other.name, reason: other.reason })),
    }),
  };
}

function modelJson({ variables }: Query, { stack, heap }: Model): JsonModel {
  return { stack: Object.fromEntries(variables.map((name) => [name, `${stack.get(name)}`])), heap: heap.map(runJson) };
}

function runJson({ start, size, repeat, cells, moving }: Run): JsonRun {
  return {
    start: `${start}`,
    size: `${size}`,
    repeat: `${repeat}`,
    cells: Object.fromEntries([...cells].map(([offset, value]) => [`${offset}`, `${value}`])),
    ...(moving.length > 0 && { moving: moving.map(String) }),
  };
}

function stepJson(step: Step): JsonStep {
  const { standing, steps } = step;
  return { statement: statementOf(step), ...(standing && { outcome: standing }), steps: steps.map(stepJson) };
}
