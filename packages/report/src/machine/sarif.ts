// SARIF 2.1.0, by which CI systems annotate errors and failing queries.

import type { Origin, Problem } from '#logic';
import type { Note } from '../describe/blame.js';
import { FINDINGS, findingOf } from '../describe/finding.js';
import { placeOf, type FileReport } from '../file-report.js';

export function reportSarif(files: readonly FileReport[], toolVersion: string): object {
  const entries = files.flatMap(entriesOf);
  const codes = [...new Set(entries.map(({ code }) => code))];
  const descriptions = new Map<string, string>(Object.entries(FINDINGS));
  const rules = codes.map((id) => ({
    id,
    shortDescription: { text: descriptions.get(id) ?? `A problem with the input: ${id.replaceAll('-', ' ')}.` },
  }));
  const results = entries.map(({ file, severity, code, message, origin, related }) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: severity === 'hint' ? 'note' : severity,
    message: messageOf(message),
    locations: [locationOf(origin, file)],
    ...(related.length > 0 && {
      relatedLocations: related.map((note, id) => ({
        id,
        ...locationOf(note.origin, file),
        message: messageOf(note.message),
      })),
    }),
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver: { name: 'slah', version: toolVersion, rules } }, columnKind: 'utf16CodeUnits', results }],
  };
}

interface Entry extends Problem {
  readonly file: FileReport;
  readonly related: readonly Note[];
}

function entriesOf(file: FileReport): Entry[] {
  const findings = file.queries.flatMap(({ claim, result, conflict }) => {
    const finding = findingOf(claim, result, conflict);
    return finding ? [{ ...finding, file, message: `${claim.name ?? claim.kind}: ${finding.message}` }] : [];
  });
  return [...file.problems.map((problem) => ({ ...problem, file, related: [] })), ...findings];
}

/** In a SARIF message, square brackets make a link and braces a placeholder. */
function messageOf(text: string): object {
  return { text: text.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') };
}

function locationOf(origin: Origin, file: FileReport): object {
  const { path, start, end } = placeOf(origin, file);
  const region = { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
  return { physicalLocation: { artifactLocation: { uri: uriOf(path) }, region } };
}

/** A relative path stays relative, which is how CI systems find a file in their checkout. */
function uriOf(path: string): string {
  const [, drive = '', rest = ''] = /^([a-z]:(?=[\\/]))?(.*)$/is.exec(path)!;
  const encoded = rest.split(/[\\/]/).map(encodeURIComponent).join('/');
  if (drive) return `file:///${drive}${encoded}`;
  return encoded.startsWith('/') ? `file://${encoded}` : encoded;
}
