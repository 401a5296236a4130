// What `slah check` prints. Each text ends in a line break.

import type { Problem } from '#logic';
import { otherRemarks } from '../describe/blame.js';
import { describe, sharedWords } from '../describe/description.js';
import { findingOf } from '../describe/finding.js';
import { summariseListing } from '../describe/listing.js';
import { standingOf, type Standing } from '../describe/standing.js';
import {
  isOfProcedure,
  type ClaimReport,
  type FileReport,
  type QueryReport,
  type Sources,
} from '../describe/file-report.js';
import { counted } from '../basics/words.js';
import { evidenceLines } from './evidence.js';
import { modelLines } from './model.js';
import { preorderLines } from './preorders.js';
import { procedureLines } from './procedure.js';
import { findingLines, headingOf, locationOf, quote, type Entry } from './quoting.js';
import { indented, pageOf, painter, sentence, type TextOptions, type Tone } from './style.js';
import { traceLines } from './trace.js';

export function problemText(problem: Problem, sources: Sources, options: TextOptions): string {
  const page = pageOf(options);
  const { paint } = page;
  const { origin, severity, message, code } = problem;
  const heading = `${paint(`${severity}:`, severity)} ${paint(message)} ${paint(`[${code}]`, 'faint')}`;
  return textOf([`${paint(locationOf(origin, sources))}: ${heading}`, ...indented(quote(problem, [], sources, page))]);
}

/** One line for a query or a procedure that holds, unless more was asked for. */
export function queryText(report: ClaimReport, sources: Sources, options: TextOptions): string {
  const { shared, trace } = report.result;
  const page = pageOf(options);
  const {
    heading,
    evidence,
    preorders = [],
  } = isOfProcedure(report) ? procedureLines(report, sources, options) : queryLines(report, sources, options);
  const details = [
    ...evidence,
    ...(shared ? sentence(page, sharedWords(shared), { text: 'note:', tone: 'hint' }) : []),
    ...preorders,
    ...(trace ? traceLines(trace, page) : []),
  ];
  return textOf([...heading, ...indented(details), ...(details.length > 0 ? [''] : [])]);
}

function queryLines(report: QueryReport, sources: Sources, options: TextOptions): Entry {
  const { claim, result, listing, conflict } = report;
  const page = pageOf(options);
  const standing = standingOf(claim, result);
  const finding = findingOf(claim, result, conflict);
  const heading = headingOf(report, finding?.origin, listing ? [summariseListing(listing)] : [], sources, page);
  const isAnswer = options.models || standing === 'fails' || claim.expected === undefined;
  const description = isAnswer ? describe(claim.query, result) : undefined;
  const { model, blame } = description ?? {};
  const reasons = blame && !finding ? [blame.reason, ...otherRemarks(blame).map(({ message }) => message)] : [];
  const evidence = [
    ...(finding ? findingLines(finding, sources, page) : reasons.flatMap((reason) => sentence(page, reason))),
    ...(model ? modelLines(model, page) : []),
    ...(description ? evidenceLines(description, page) : []),
  ];
  return { heading: [heading], evidence, preorders: preorderLines(claim.query, report, page) };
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
  const procedures = files.flatMap(({ queries }) => queries.filter(isOfProcedure)).length;
  const kinds = [
    ...(standings.length > procedures ? [counted(standings.length - procedures, 'query', 'queries')] : []),
    ...(procedures > 0 ? [counted(procedures, 'procedure')] : []),
  ];
  const queries = kinds.length === 0 ? 'no queries' : `${kinds.join(' and ')}: `;
  return textOf([queries + verdicts.join(', ') + (problems.length > 0 ? `; ${problems.join(', ')}` : '')]);
}

function textOf(lines: readonly string[]): string {
  return `${lines.join('\n')}\n`;
}
