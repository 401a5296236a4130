// SARIF 2.1.0, by which CI systems annotate errors and failing queries.

import type { CodeFlow, Location, Log, Message, Result } from 'sarif';
import type { Origin, Problem } from '#logic';
import type { Remark } from '../describe/blame.js';
import { describeFailure, type FailureDescription } from '../describe/failure.js';
import { findingOf } from '../describe/finding.js';
import { isOfProcedure, placeOf, type FileReport, type ProcedureReport } from '../describe/file-report.js';
import { describeRun, shortenedRun, type RunDescription } from '../describe/run.js';
import { findingsOf } from '../describe/verification.js';
import { ruleOf } from './sarif-rules.js';

/** `withoutLinks` resolves the symbolic links in a path, as code scanning shows no result behind one. */
export function reportSarif(
  files: readonly FileReport[],
  toolVersion: string,
  withoutLinks = (path: string): string => path,
): Log {
  const entries = files.flatMap(entriesOf);
  const codes = [...new Set(entries.map(({ code }) => code))];
  const locationOf = (origin: Origin, file: FileReport): Location => {
    const { path, start, end } = placeOf(origin, file);
    const region = { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
    return { physicalLocation: { artifactLocation: { uri: uriOf(withoutLinks(path)) }, region } };
  };
  const fingerprints = fingerprintsOf(entries);
  const results = entries.map(({ file, severity, code, message, origin, related, flow }, index): Result => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: severity === 'hint' ? 'note' : severity,
    message: messageOf(message),
    locations: [locationOf(origin, file)],
    partialFingerprints: { primaryLocationLineHash: fingerprints[index]! },
    ...(related.length > 0 && {
      relatedLocations: related.map((note, id) => ({
        id,
        ...locationOf(note.origin, file),
        message: messageOf(note.message),
      })),
    }),
    ...(flow && { codeFlows: [codeFlowOf(flow, (step) => locationOf(step, file))] }),
  }));
  const driver = { name: 'slah', version: toolVersion, rules: codes.map(ruleOf) };
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver }, columnKind: 'utf16CodeUnits', results }],
  };
}

interface Entry extends Problem {
  readonly file: FileReport;
  readonly related: readonly Remark[];
  readonly queryName?: string;
  readonly flow?: Flow;
}

type Flow = FailureDescription & { readonly run: RunDescription };

function entriesOf(file: FileReport): Entry[] {
  const findings = file.queries.flatMap((report): Entry[] => {
    if (isOfProcedure(report)) return procedureEntries(report, file);
    const { claim, result, conflict } = report;
    const finding = findingOf(claim, result, conflict);
    if (!finding) return [];
    return [{ ...finding, file, queryName: claim.name, message: `${claim.name ?? claim.kind}: ${finding.message}` }];
  });
  return [...file.problems.map((problem) => ({ ...problem, file, related: [] })), ...findings];
}

function procedureEntries({ claim, result, conflict }: ProcedureReport, file: FileReport): Entry[] {
  const { name, program } = claim;
  return findingsOf(claim, result, conflict).map(({ failure, ...finding }) => {
    const entry = { ...finding, file, queryName: name, message: `${name}: ${finding.message}` };
    if (!failure) return entry;
    const flow = { ...describeFailure(program, failure), run: describeRun(program, failure) };
    return { ...entry, origin: flow.statement, flow };
  });
}

/** Code scanning shows no more steps than these. */
const MOST_STEPS = 100;

function codeFlowOf(
  { diagnosis, start, run: { model, lines } }: Flow,
  locationOf: (origin: Origin) => Location,
): CodeFlow {
  const state = [...model.variables, ...model.heap.map(({ addresses, contents }) => `at ${addresses}, ${contents}`)];
  const locations = shortenedRun(lines, MOST_STEPS).map((line) =>
    typeof line === 'string'
      ? { location: { message: messageOf(line) } }
      : {
          location: { ...locationOf(line.origin), message: messageOf(line.effects || line.text) },
          nestingLevel: line.step.depth,
        },
  );
  const message = messageOf(`the state ${start.words}: ${state.join('; ') || 'no variables and no memory'}`);
  return { message: messageOf(diagnosis), threadFlows: [{ message, locations }] };
}

/** How much of a line goes into a fingerprint. */
const FINGERPRINTED_CHARACTERS = 200;

/**
 * By these, code scanning follows a result from one commit to the next. Each is a hash of the rule, the query's name and
 * the line without its blanks, so it survives edits elsewhere and formatting. Equal hashes are numbered.
 */
function fingerprintsOf(entries: readonly Entry[]): string[] {
  const counts = new Map<string, number>();
  return entries.map(({ file, code, origin, queryName = '' }) => {
    const { path, start } = placeOf(origin, file);
    const line = file.sourceOf(origin.source)?.lines.lineText(start.line) ?? '';
    const hash = fnv1a(`${code} ${queryName} ${line.replace(/\s/g, '').slice(0, FINGERPRINTED_CHARACTERS)}`);
    const count = (counts.get(`${path} ${hash}`) ?? 0) + 1;
    counts.set(`${path} ${hash}`, count);
    return `${hash}:${count}`;
  });
}

/** The 64-bit Fowler–Noll–Vo hash of the code points, in hexadecimal. */
function fnv1a(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const character of text) hash = BigInt.asUintN(64, (hash ^ BigInt(character.codePointAt(0)!)) * 0x100000001b3n);
  return hash.toString(16);
}

/** In a SARIF message, square brackets make a link and braces a placeholder. */
function messageOf(text: string): Message {
  return { text: text.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') };
}

/** A relative path stays relative, which is how CI systems find a file in their checkout. */
function uriOf(path: string): string {
  const [, drive = '', rest = ''] = /^([a-z]:(?=[\\/]))?(.*)$/is.exec(path)!;
  const encoded = rest.split(/[\\/]/).map(encodeURIComponent).join('/');
  if (drive) return `file:///${drive}${encoded}`;
  return encoded.startsWith('/') ? `file://${encoded}` : encoded;
}
