import type { InlayHint, Range } from 'vscode-languageserver';
import { numberIn } from '#report';
import { assess } from '../checking/assessment.js';
import { OUTDATED_HINT } from '../protocol.js';
import type { Session } from '../session.js';
import { touches, type Entry, type File } from '../workspace/file.js';
import { procedureHints } from './run-marks.js';
import { valuesOf } from './values.js';

/**
 * Each variable's value, at its first use in a query that fails or that the user has stepped into.
 * It stands in brackets, as `= 1` would read as part of the formula. A hint after the query's name says which model it is.
 */
export function inlayHintsIn(session: Session, file: File, range: Range): InlayHint[] {
  if (!session.configuration.current.inlayHints) return [];
  const [start, end] = [file.text.offsetAt(range.start), file.text.offsetAt(range.end)];
  const visited = session.focus.within(file)?.entry;
  return file.entries
    .filter((entry) => entry === visited || touches(file, entry.claim.origin, range))
    .flatMap((entry) => hintsOf(session, file, entry, entry === visited))
    .filter(({ offset }) => start <= offset && offset <= end)
    .map(({ offset, ...hint }) => ({ ...hint, position: file.text.positionAt(offset) }));
}

export type Hint = Omit<InlayHint, 'position'> & { readonly offset: number };

function hintsOf(session: Session, file: File, entry: Entry, isVisited: boolean): Hint[] {
  const assessment = assess(entry, session.scheduler);
  if (entry.claim.kind === 'proc') return procedureHints(session, file, assessment);
  const isWanted = isVisited || session.focus.evidenceOf(assessment)?.settled.state === 'fails';
  const found = isWanted ? valuesOf(session, file, assessment) : undefined;
  if (!found) return [];
  const { query, values, remark, isOutdated } = found;
  const firstUses = new Map(values.toReversed().map((use) => [use.name, use]));
  const hints: Hint[] = values
    .filter((use) => firstUses.get(use.name) === use)
    .map(({ origin, value }) => ({ offset: origin.end, label: `⟨${numberIn(query, value)}⟩` }));
  if (remark && hints.length > 0)
    hints.unshift({ offset: entry.claim.nameOrigin.end, label: remark, paddingLeft: true });
  return isOutdated ? hints.map((hint) => ({ ...hint, data: OUTDATED_HINT })) : hints;
}
