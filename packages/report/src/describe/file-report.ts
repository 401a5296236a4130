// What the command has found out about a file.

import type { Conflict, Derivation, Listing, Origin, Problem, Result, Unknown, Verification } from '#logic';
import type { LineIndex, Position } from '#text';
import type { ValidClaim } from './standing.js';
import type { ValidProcedure } from './verification.js';

export interface FileReport extends Sources {
  readonly problems: readonly Problem[];
  /** With the procedures, in the order of the text. One with an error is not among them. */
  readonly queries: readonly ClaimReport[];
}

export interface Sources {
  readonly path: string;
  /** The text that an origin's `source` names, or `undefined` if it could not be read. */
  sourceOf(source: string): Source | undefined;
}

export interface Source {
  readonly path: string;
  readonly lines: LineIndex;
}

export type ClaimReport = QueryReport | ProcedureReport;

export interface QueryReport extends Preorders {
  readonly claim: ValidClaim;
  readonly result: Result;
  readonly conflict?: Conflict;
}

export interface ProcedureReport {
  readonly claim: ValidProcedure;
  readonly result: Verification;
  /** Of its `requires`. */
  readonly conflict?: Conflict;
  /** For each failure, those of its obligation as an entailment. */
  readonly preorders?: readonly Preorders[];
}

/** Of an entailment, as far as they were asked for. */
export interface Preorders {
  readonly listing?: Listing;
  /** One for each of the listing's preorders. */
  readonly derivations?: readonly (Derivation | Unknown)[];
}

export function isOfProcedure(report: ClaimReport): report is ProcedureReport {
  return report.claim.kind === 'proc';
}

export interface Place {
  readonly path: string;
  readonly start: Position;
  readonly end: Position;
}

export function placeOf(origin: Origin, sources: Sources): Place {
  const source = sources.sourceOf(origin.source);
  if (!source) return { path: sources.path, start: { line: 1, column: 1 }, end: { line: 1, column: 1 } };
  return { path: source.path, start: source.lines.positionAt(origin.start), end: source.lines.positionAt(origin.end) };
}
