import type { InlayHint, Range } from 'vscode-languageserver';
import { assess, modelOf } from '../checking/assessment.js';
import type { Session } from '../session.js';
import { touches, type Entry, type File } from '../workspace/file.js';

/**
 * Each variable's value, at its first use in a query that fails or that the user has stepped into.
 * It stands in brackets, as `= 1` would read as part of the formula.
 */
export function inlayHintsIn(session: Session, file: File, range: Range): InlayHint[] {
  if (!session.configuration.current.inlayHints) return [];
  const [start, end] = [file.text.offsetAt(range.start), file.text.offsetAt(range.end)];
  return file.entries
    .filter(({ claim }) => touches(file, claim.origin, range))
    .flatMap((entry) => valuesIn(session, file, entry))
    .filter(({ offset }) => start <= offset && offset <= end)
    .map(({ offset, value }) => ({ position: file.text.positionAt(offset), label: `⟨${value}⟩` }));
}

function valuesIn(
  { focus, language, scheduler }: Session,
  file: File,
  entry: Entry,
): { offset: number; value: bigint }[] {
  const assessment = assess(entry, scheduler);
  if (!assessment.result) return [];
  const shown = focus.shownFor(assessment);
  if (assessment.state !== 'fails' && shown === assessment.result) return [];
  const unshown = new Map(modelOf(shown)?.stack);
  return language.analysis.Analyser.variablesIn(file.document, entry.claim).flatMap(({ name, origin }) => {
    const value = unshown.get(name);
    unshown.delete(name);
    return value === undefined ? [] : [{ offset: origin.end, value }];
  });
}
