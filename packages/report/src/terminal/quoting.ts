// What the entries of queries, procedures and problems share: places, headings and quoted source.

import type { Origin, Problem } from '#logic';
import type { Remark } from '../describe/blame.js';
import { placeOf, type ClaimReport, type Sources } from '../describe/file-report.js';
import type { Finding } from '../describe/finding.js';
import { MARKS, standingOf, verdictWords } from '../describe/standing.js';
import { excerpt, type Mark } from './excerpt.js';
import { sentence, type Page } from './style.js';

/** The lines of one query or procedure. All but the heading will be indented. */
export interface Entry {
  readonly heading: readonly string[];
  readonly evidence: readonly string[];
  readonly preorders?: readonly string[];
}

/** Such as "spec.slah:2:8: ✓ split: valid · 4 preorders". Without an origin, it has the place of the name. */
export function headingOf(
  { claim, result }: ClaimReport,
  origin: Origin | undefined,
  details: readonly string[],
  sources: Sources,
  { paint }: Page,
): string {
  const standing = standingOf(claim, result);
  return [
    paint(`${locationOf(origin ?? claim.nameOrigin, sources)}:`),
    paint(MARKS[standing], standing),
    `${paint(claim.name ?? claim.kind, 'strong')}:`,
    paint(verdictWords(claim, result), standing),
    ...details.map((detail) => paint(`· ${detail}`)),
  ].join(' ');
}

export function findingLines(finding: Finding, sources: Sources, page: Page): string[] {
  const { message, severity, related } = finding;
  return [
    ...sentence(page, message, { text: `${severity}:`, tone: severity }),
    ...quote(finding, related, sources, page),
  ];
}

/** Notes in other files follow, each file's under its name. */
export function quote({ origin, severity }: Problem, notes: readonly Remark[], sources: Sources, page: Page): string[] {
  const marks: Mark[] = [
    { origin, sign: '^', tone: severity, message: '' },
    ...notes.map((note): Mark => ({ origin: note.origin, sign: '-', tone: 'hint', message: note.message })),
  ];
  return [...new Set(marks.map((mark) => mark.origin.source))].flatMap((name) => {
    const source = sources.sourceOf(name);
    if (!source) return [];
    const own = marks.filter((mark) => mark.origin.source === name);
    return [
      ...(name === origin.source ? [] : [page.paint(`in ${source.path}:`, 'faint')]),
      ...excerpt(source, own, page),
    ];
  });
}

export function locationOf(origin: Origin, sources: Sources): string {
  const { path, start } = placeOf(origin, sources);
  return sources.sourceOf(origin.source) ? `${path}:${start.line}:${start.column}` : path;
}
