// Makes the command's JSON, which `json-format.ts` describes.

import type { AnyQuery, Problem, Valid } from '#logic';
import { frameOf, witnessesOf } from '../describe/evidence.js';
import { standingOf } from '../describe/standing.js';
import {
  isOfProcedure,
  placeOf,
  type ClaimReport,
  type FileReport,
  type QueryReport,
} from '../describe/file-report.js';
import type { JsonDiagnostic, JsonQuery, JsonReport } from './json-format.js';
import { evidenceJson, listingJson, placeJson } from './json-parts.js';
import { procedureJson } from './json-procedure.js';

export function reportJson(files: readonly FileReport[]): JsonReport {
  return {
    version: 1,
    files: files.map((file) => ({
      path: file.path,
      diagnostics: file.problems.map((problem) => diagnosticJson(problem, file)),
      queries: file.queries.map((query) => claimJson(query, file)),
    })),
  };
}

function diagnosticJson({ severity, code, message, origin }: Problem, file: FileReport): JsonDiagnostic {
  return { severity, code, message, ...placeJson(origin, file) };
}

function claimJson(report: ClaimReport, file: FileReport): JsonQuery {
  const { claim, result } = report;
  return {
    name: claim.name ?? null,
    kind: claim.kind,
    line: placeOf(claim.origin, file).start.line,
    verdict: result.verdict,
    holds: standingOf(claim, result) === 'holds',
    vacuous: result.verdict === 'valid' && result.vacuous,
    ms: rounded(result.ms),
    ...(isOfProcedure(report) ? procedureJson(report, file) : queryJson(report)),
    ...(result.shared && { shared: result.shared }),
    ...(result.trace && { trace: result.trace.map((entry) => ({ ...entry, ms: rounded(entry.ms) })) }),
  };
}

function queryJson({ claim: { query }, result, listing, derivations }: QueryReport): Partial<JsonQuery> {
  return {
    ...evidenceJson(query, result),
    ...(result.verdict === 'valid' && validJson(query, result)),
    ...(listing && { preorders: listingJson(query, listing, derivations) }),
  };
}

function rounded(ms: number): number {
  return Math.round(ms * 100) / 100;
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
