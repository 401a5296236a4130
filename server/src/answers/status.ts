// For gutter marks, the status bar and the Test Explorer.

import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import type { Assessment } from '../checking/assessment.js';
import type { FileStatus, QueryState, QueryStatus } from '../protocol.js';
import { rangeOf, touches, type File } from '../workspace/file.js';

/** `finding` is the diagnostic of the query's result. */
export function queryStatus(file: File, { entry, state, result }: Assessment, finding?: Diagnostic): QueryStatus {
  const { id, label, claim } = entry;
  const errors =
    state === 'faulty' ? file.problems.filter(({ severity }) => severity === DiagnosticSeverity.Error) : [];
  const error = errors.find(({ range }) => touches(file, claim.origin, range));
  const nameRange = rangeOf(file, claim.nameOrigin);
  const problem = state === 'faulty' ? (error ?? { message: USES_AN_ERROR, range: nameRange }) : finding;
  return {
    id,
    label,
    range: rangeOf(file, claim.origin),
    nameRange,
    state,
    verdict: result?.verdict,
    ms: result?.ms,
    problem: problem && { message: problem.message, range: problem.range },
  };
}

export function fileStatus(uri: string, version: number | undefined, queries: readonly QueryStatus[]): FileStatus {
  const counts = new Map<QueryState, number>();
  for (const { state } of queries) counts.set(state, (counts.get(state) ?? 0) + 1);
  const parts = Object.entries(WORDS).flatMap(([state, [one, several = one]]) => {
    const count = counts.get(state as QueryState);
    return count ? [`${count} ${count === 1 ? one : several}`] : [];
  });
  const state = MOST_PRESSING_FIRST.find((candidate) => counts.has(candidate));
  return { uri, version, queries, summary: parts.join(' · ') || 'no queries', state };
}

const USES_AN_ERROR = 'A declaration that this query uses has an error.';

const WORDS: Readonly<Record<QueryState, readonly [one: string, several?: string]>> = {
  holds: ['holds', 'hold'],
  fails: ['fails', 'fail'],
  unknown: ['unknown'],
  faulty: ['has an error', 'have errors'],
  running: ['running'],
  unchecked: ['not yet checked'],
};

const MOST_PRESSING_FIRST: readonly QueryState[] = ['running', 'fails', 'faulty', 'unknown', 'unchecked', 'holds'];
