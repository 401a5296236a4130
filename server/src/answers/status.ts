// For gutter marks, the status bar and the Test Explorer.

import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import type { Assessment } from '../checking/assessment.js';
import type { FileStatus, QueryState, QueryStatus } from '../protocol.js';
import { isSound, rangeOf, type File } from '../workspace/file.js';

/** The `diagnostics` are those of the result. */
export function queryStatus(
  file: File,
  assessment: Assessment,
  diagnostics: readonly Diagnostic[],
  path: QueryStatus['path'],
): QueryStatus {
  const { entry, state } = assessment;
  const { id, label, claim } = entry;
  const result = assessment.result ?? assessment.verification;
  const finding = diagnostics.find(({ severity }) => severity !== DiagnosticSeverity.Hint);
  const error = isSound(entry) ? undefined : entry.error;
  const problem = error ? { message: error.message, range: rangeOf(file, error.origin) } : finding;
  return {
    id,
    label,
    range: rangeOf(file, claim.origin),
    nameRange: rangeOf(file, claim.nameOrigin),
    state,
    verdict: result?.verdict,
    ms: result?.ms,
    problem: problem && { message: problem.message, range: problem.range },
    ...(path && { path }),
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

const WORDS: Readonly<Record<QueryState, readonly [one: string, several?: string]>> = {
  holds: ['holds', 'hold'],
  fails: ['fails', 'fail'],
  unknown: ['unknown'],
  faulty: ['has an error', 'have errors'],
  running: ['running'],
  unchecked: ['not yet checked'],
};

const MOST_PRESSING_FIRST: readonly QueryState[] = ['running', 'fails', 'faulty', 'unknown', 'unchecked', 'holds'];
