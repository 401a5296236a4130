// SARIF 2.1.0, by which CI systems annotate errors and failing queries.

import type { Location, Log, Message, Result } from 'sarif';
import type { Origin, Problem } from '#logic';
import type { Remark } from '../describe/blame.js';
import { findingOf } from '../describe/finding.js';
import { placeOf, type FileReport } from '../describe/file-report.js';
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
  const results = entries.map(({ file, severity, code, message, origin, related }, index): Result => ({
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
}

function entriesOf(file: FileReport): Entry[] {
  const findings = file.queries.flatMap(({ claim, result, conflict }) => {
    const finding = findingOf(claim, result, conflict);
    if (!finding) return [];
    return [{ ...finding, file, queryName: claim.name, message: `${claim.name ?? claim.kind}: ${finding.message}` }];
  });
  return [...file.problems.map((problem) => ({ ...problem, file, related: [] })), ...findings];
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
