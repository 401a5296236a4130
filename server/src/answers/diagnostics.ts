import { DiagnosticSeverity, type Diagnostic, type DiagnosticRelatedInformation } from 'vscode-languageserver';
import { originOf, type Problem } from '#logic';
import { blameOf, clashesOf, findingOf, orderWords, type Remark } from '#report';
import { failingPreorders, type Decided } from '../checking/assessment.js';
import type { Editor } from '../editor.js';
import type { Selection } from '../preorders/focus.js';
import { rangeOf, type File } from '../workspace/file.js';

/** The query's one error or warning, if it has one, and then a mark on each part of a conflict. */
export function diagnosticsOf(editor: Editor, file: File, decided: Decided, { shown, place }: Selection): Diagnostic[] {
  const finding = findingOf(decided.entry.claim, shown, decided.conflict);
  if (!finding) return [];
  const relate = ({ origin, message }: Remark): DiagnosticRelatedInformation => ({
    location: { uri: editor.spell(file.uri), range: rangeOf(file, origin) },
    message,
  });
  const main: Diagnostic = {
    range: rangeOf(file, finding.origin),
    severity: SEVERITIES[finding.severity],
    code: finding.code,
    source: SOURCE,
    message: `${decided.entry.label}${place ? ` (${place})` : ''}: ${finding.message}`,
    relatedInformation: [...finding.related, ...(editor.extended ? [] : preorderNotes(decided))].map(relate),
  };
  return [main, ...conflictMarks(file, decided)];
}

const SOURCE = 'slah';

const SEVERITIES: Readonly<Record<Problem['severity'], DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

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

function conflictMarks(file: File, { entry, conflict }: Decided): Diagnostic[] {
  const { query } = entry.claim;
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
