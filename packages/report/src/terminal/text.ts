// What `slah check` prints. Each text ends in a line break.

import type { Origin, Problem } from '#logic';
import { otherRemarks, type Remark } from '../describe/blame.js';
import { describe, sharedWords } from '../describe/description.js';
import { findingOf } from '../describe/finding.js';
import { summariseListing } from '../describe/listing.js';
import { MARKS, standingOf, verdictWords, type Standing } from '../describe/standing.js';
import { placeOf, type FileReport, type QueryReport, type Sources } from '../describe/file-report.js';
import { counted } from '../basics/words.js';
import { evidenceLines } from './evidence.js';
import { excerpt, type Mark } from './excerpt.js';
import { modelLines } from './model.js';
import { preorderLines } from './preorders.js';
import { indented, inner, painter, sentence, type Page, type Tone } from './style.js';
import { traceLines } from './trace.js';

export interface TextOptions {
  readonly colour: boolean;
  /** The terminal's columns, if they are known. */
  readonly width?: number;
  /** Also shows the models, frames and witnesses of queries that hold. */
  readonly models?: boolean;
}

export function problemText(problem: Problem, sources: Sources, options: TextOptions): string {
  const page = pageOf(options);
  const { paint } = page;
  const { origin, severity, message, code } = problem;
  const heading = `${paint(`${severity}:`, severity)} ${paint(message)} ${paint(`[${code}]`, 'faint')}`;
  return textOf([`${paint(locationOf(origin, sources))}: ${heading}`, ...indented(quote(problem, [], sources, page))]);
}

/** One line for a query that holds, unless more was asked for. */
export function queryText(report: QueryReport, sources: Sources, options: TextOptions): string {
  const { claim, result, listing, conflict } = report;
  const page = pageOf(options);
  const { paint } = page;
  const standing = standingOf(claim, result);
  const finding = findingOf(claim, result, conflict);
  const heading = [
    paint(`${locationOf(finding?.origin ?? claim.nameOrigin, sources)}:`),
    paint(MARKS[standing], standing),
    `${paint(claim.name ?? claim.kind, 'strong')}:`,
    paint(verdictWords(claim, result), standing),
    ...(listing ? [paint(`· ${summariseListing(listing)}`)] : []),
  ];
  const isAnswer = options.models || standing === 'fails' || claim.expected === undefined;
  const description = isAnswer ? describe(claim.query, result) : undefined;
  const { model, blame } = description ?? {};
  const reasons = blame && !finding ? [blame.reason, ...otherRemarks(blame).map(({ message }) => message)] : [];
  const details = [
    ...(finding ? sentence(page, finding.message, { text: `${finding.severity}:`, tone: finding.severity }) : []),
    ...(finding ? quote(finding, finding.related, sources, page) : reasons.flatMap((reason) => sentence(page, reason))),
    ...(model ? modelLines(model, page) : []),
    ...(description ? evidenceLines(description, page) : []),
    ...(result.shared ? sentence(page, sharedWords(result.shared), { text: 'note:', tone: 'hint' }) : []),
    ...preorderLines(report, page),
    ...(result.trace ? traceLines(result.trace, page) : []),
  ];
  return textOf([heading.join(' '), ...indented(details), ...(details.length > 0 ? [''] : [])]);
}

/** Such as "12 queries: 11 hold, 1 fails; 2 errors". */
export function summaryText(files: readonly FileReport[], { colour }: TextOptions): string {
  const paint = painter(colour);
  const standings = files.flatMap(({ queries }) => queries.map(({ claim, result }) => standingOf(claim, result)));
  const severities = files.flatMap(({ problems }) => problems.map(({ severity }) => severity));
  const tally = (all: readonly Tone[], tone: Standing | Problem['severity'], one: string, many?: string): string[] => {
    const count = all.filter((each) => each === tone).length;
    return count > 0 ? [paint(counted(count, one, many), tone)] : [];
  };
  const verdicts = [
    ...tally(standings, 'holds', 'holds', 'hold'),
    ...tally(standings, 'fails', 'fails', 'fail'),
    ...tally(standings, 'unknown', 'unknown', 'unknown'),
  ];
  const problems = [...tally(severities, 'error', 'error'), ...tally(severities, 'warning', 'warning')];
  const queries = standings.length === 0 ? 'no queries' : `${counted(standings.length, 'query', 'queries')}: `;
  return textOf([queries + verdicts.join(', ') + (problems.length > 0 ? `; ${problems.join(', ')}` : '')]);
}

/** For the lines that are indented below a heading. */
function pageOf({ colour, width }: TextOptions): Page {
  return inner({ paint: painter(colour), width: width ?? USUAL_WIDTH, breaksSentences: width !== undefined });
}

const USUAL_WIDTH = 120;

function quote({ origin, severity }: Problem, notes: readonly Remark[], sources: Sources, page: Page): string[] {
  const source = sources.sourceOf(origin.source);
  const related = notes
    .filter((note) => note.origin.source === origin.source)
    .map((note): Mark => ({ origin: note.origin, sign: '-', tone: 'hint', message: note.message }));
  return source ? excerpt(source, [{ origin, sign: '^', tone: severity, message: '' }, ...related], page) : [];
}

function locationOf(origin: Origin, sources: Sources): string {
  const { path, start } = placeOf(origin, sources);
  return sources.sourceOf(origin.source) ? `${path}:${start.line}:${start.column}` : path;
}

function textOf(lines: readonly string[]): string {
  return `${lines.join('\n')}\n`;
}
