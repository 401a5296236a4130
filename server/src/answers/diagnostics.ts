import {
  DiagnosticSeverity,
  DiagnosticTag,
  type Diagnostic,
  type DiagnosticRelatedInformation,
} from 'vscode-languageserver';
import { SEVERITIES } from '#language/editor';
import { originOf, type AnyQuery, type Conflict, type Origin } from '#logic';
import {
  blameOf,
  clashesOf,
  findingOf,
  findingsOf,
  orderWords,
  preconditionOf,
  type Finding,
  type Remark,
} from '#report';
import { failingPreorders, type Decided, type Settled, type Verified } from '../checking/assessment.js';
import type { Session } from '../session.js';
import { errorOf } from '../viewing/places.js';
import { rangeOf, type File } from '../workspace/file.js';

export function diagnosticsOf(session: Session, file: File, settled: Settled): Diagnostic[] {
  return settled.verification ? procedureDiagnostics(session, file, settled) : queryDiagnostics(session, file, settled);
}

/** The query's one error or warning, if it has one, and then a mark on each part of a conflict. */
function queryDiagnostics(session: Session, file: File, decided: Decided): Diagnostic[] {
  const { shown, place } = session.focus.selectionOf(decided);
  const finding = findingOf(decided.entry.claim, shown, decided.conflict);
  if (!finding) return [];
  const related = [...finding.related, ...(session.editor.extended ? [] : preorderNotes(decided))];
  const heading = `${decided.entry.label}${place ? ` (${place})` : ''}`;
  return [
    diagnosticOf(session, file, heading, { ...finding, related }),
    ...conflictMarks(file, decided.entry.claim.query, decided.conflict),
  ];
}

/** An error for each failure, in their order. While a preorder of one's obligation is shown, the reason is that preorder's. */
function procedureDiagnostics(session: Session, file: File, verified: Verified): Diagnostic[] {
  const { entry, verification, conflict } = verified;
  const { index, shownObligation } = session.focus.failureOf(verified) ?? {};
  const diagnostics = findingsOf(entry.claim, verification, conflict).map((found, at) => {
    const finding = found.failure ? movedTo(errorOf(verified, found.failure), found) : found;
    const { shown, place } = shownObligation && at === index ? session.focus.selectionOf(shownObligation) : {};
    if (shown?.verdict !== 'invalid') return diagnosticOf(session, file, entry.label, finding);
    const { reason } = blameOf(shownObligation!.entry.claim.query, shown);
    const heading = `${entry.label} (${place ? `preorder ${place}` : 'its obligation'})`;
    return diagnosticOf(session, file, heading, { ...finding, message: reason, related: [] });
  });
  return conflict
    ? [...diagnostics, ...conflictMarks(file, preconditionOf(entry.claim.program), conflict)]
    : diagnostics;
}

/** An error that moves onto its clause needs no remark that leads there. That remark is the first. */
function movedTo(origin: Origin, finding: Finding): Finding {
  return origin.start === finding.origin.start ? finding : { ...finding, origin, related: finding.related.slice(1) };
}

function diagnosticOf({ editor }: Session, file: File, heading: string, finding: Finding): Diagnostic {
  const relate = ({ origin, message }: Remark): DiagnosticRelatedInformation => ({
    location: { uri: editor.spell(file.uri), range: rangeOf(file, origin) },
    message,
  });
  return {
    range: rangeOf(file, finding.origin),
    severity: SEVERITIES[finding.severity],
    code: finding.code,
    source: SOURCE,
    message: `${heading}: ${finding.message}`,
    // A callee's clause may lie in another file.
    relatedInformation: finding.related.filter(({ origin }) => origin.source === finding.origin.source).map(relate),
    // The only hint is on a statement that is never reached.
    ...(finding.severity === 'hint' && { tags: [DiagnosticTag.Unnecessary] }),
  };
}

const SOURCE = 'slah';

const MOST_PREORDER_NOTES = 5;

/** They lead to the failing preorders' faults. The extension has other ways. */
function preorderNotes(decided: Decided): Remark[] {
  if (decided.state !== 'fails') return [];
  return failingPreorders(decided)
    .slice(0, MOST_PREORDER_NOTES)
    .map((preorder) => {
      const { origin, reason } = blameOf(decided.entry.claim.query, preorder);
      return { origin, message: `under ${orderWords(decided.entry.claim.query, preorder)}: ${reason}` };
    });
}

function conflictMarks(file: File, query: AnyQuery, conflict: Conflict | undefined): Diagnostic[] {
  const marks = new Map<string, Diagnostic>();
  for (const { alternative, parts } of conflict ? clashesOf(query, conflict) : []) {
    // The parts of one abbreviation share its call, and the cases of one call share the parts around it.
    const origins = new Map(parts.map((part) => originOf(query, part)).map((one) => [`${one.start} ${one.end}`, one]));
    const where = alternative ? ` in ${alternative}` : '';
    const message =
      origins.size === 1
        ? `This has no model by itself${where}.`
        : `One of ${origins.size} parts that have no model together${where}.`;
    for (const [key, origin] of origins) {
      const mark = {
        range: rangeOf(file, origin),
        severity: DiagnosticSeverity.Information,
        code: 'conflict',
        source: SOURCE,
        message,
      };
      if (!marks.has(key)) marks.set(key, mark);
    }
  }
  return [...marks.values()];
}
