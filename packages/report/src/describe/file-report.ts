// What the command has found out about a file.

import type { Conflict, Derivation, Listing, Origin, Problem, Result, Unknown } from '#logic';
import type { LineIndex, Position } from '#text';
import type { ValidClaim } from './standing.js';

export interface FileReport extends Sources {
  readonly problems: readonly Problem[];
  /** A query with an error is not among them. */
  readonly queries: readonly QueryReport[];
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

export interface QueryReport {
  readonly claim: ValidClaim;
  readonly result: Result;
  readonly listing?: Listing;
  /** One for each of the listing's preorders. */
  readonly derivations?: readonly (Derivation | Unknown)[];
  readonly conflict?: Conflict;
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
