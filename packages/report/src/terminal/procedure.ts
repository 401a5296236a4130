// The entry of a procedure: its verdict, and each failure with the state and the run that lead to it.

import { obligationOf, type Failure, type Program } from '#logic';
import { widthOf } from '#text';
import { entailmentText } from '../describe/clauses.js';
import { describeFailure } from '../describe/failure.js';
import type { Preorders, ProcedureReport, Sources } from '../describe/file-report.js';
import { summariseListing } from '../describe/listing.js';
import { describeRun } from '../describe/run.js';
import { standingOf } from '../describe/standing.js';
import { failureFinding, findingsOf, verificationDetails } from '../describe/verification.js';
import { modelLines } from './model.js';
import { preorderLines } from './preorders.js';
import { findingLines, headingOf, quote, type Entry } from './quoting.js';
import { runLines } from './run.js';
import { indented, pageOf, painter, sentence, type Page, type TextOptions } from './style.js';

export function procedureLines(report: ProcedureReport, sources: Sources, options: TextOptions): Entry {
  const { claim, result, conflict, preorders } = report;
  const page = pageOf(options);
  const findings = findingsOf(claim, result, conflict);
  const isClaimed = standingOf(claim, result) === 'holds';
  const isShown = !isClaimed || options.models || preorders;
  const evidence =
    result.verdict !== 'invalid'
      ? findings.flatMap((finding) => findingLines(finding, sources, page))
      : (isShown ? result.failures : []).flatMap((failure, index) => [
          ...(index > 0 ? [''] : []),
          ...failureLines(claim.program, failure, isClaimed, sources, page),
          ...obligationLines(claim.program, failure, preorders?.[index] ?? {}, page),
        ]);

  const origin = findings.find(({ severity }) => severity !== 'hint')?.origin;
  const details = verificationDetails(claim, result);
  const fits =
    widthOf(headingOf(report, origin, details, sources, { ...page, paint: painter(false) })) <=
    (options.width ?? Infinity);
  const heading = headingOf(report, origin, fits ? details : [], sources, page);
  const overflow = fits || details.length === 0 ? [] : sentence(page, details.join(' · '), { text: '·' });
  return { heading: [heading, ...indented(overflow)], evidence };
}

function failureLines(program: Program, failure: Failure, isClaimed: boolean, sources: Sources, page: Page): string[] {
  const finding = failureFinding(program, failure);
  const { start, diagnosis } = describeFailure(program, failure);
  const { model, lines } = describeRun(program, failure);
  return [
    ...(isClaimed
      ? [...sentence(page, finding.message), ...quote({ ...finding, severity: 'hint' }, finding.related, sources, page)]
      : findingLines(finding, sources, page)),
    ...sentence(page, diagnosis, { text: 'note:', tone: 'hint' }),
    ...modelLines(model, page, `state ${start.words}`),
    ...runLines(lines, sources, page),
  ];
}

function obligationLines(program: Program, failure: Failure, preorders: Preorders, page: Page): string[] {
  if (!preorders.listing) return [];
  const query = obligationOf(program, failure);
  return [
    ...sentence(page, `${entailmentText(query)} · ${summariseListing(preorders.listing)}`, {
      text: 'obligation:',
      tone: 'strong',
    }),
    ...preorderLines(query, preorders, page),
  ];
}
