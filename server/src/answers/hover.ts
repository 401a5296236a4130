import { MarkupContent, MarkupKind, type Hover, type Position } from 'vscode-languageserver';
import type { Origin } from '#logic';
import { blameOf, findingOf, hoverMarkdown, variableMarkdown, type CommandLink } from '#report';
import { assess, failingPreorders, isSettled, type Decided } from '../checking/assessment.js';
import { titleOf } from '../checking/title.js';
import { COMMANDS, type Target } from '../protocol.js';
import type { Session } from '../session.js';
import type { Selection } from '../viewing/focus.js';
import { entryAt, isAt, isProcedure, rangeOf, type Entry, type File } from '../workspace/file.js';
import { procedureSections, type Section } from './procedure-hover.js';
import { valuesOf } from './values.js';

/** The result or a variable's value comes first, and then what the language says of the name. */
export async function hoverAt(
  session: Session,
  file: File,
  position: Position,
  signal: AbortSignal,
): Promise<Hover | undefined> {
  const entry = entryAt(file, position);
  const own = entry ? resultSections(session, file, entry, position) : [];
  const params = { textDocument: { uri: file.uri }, position };
  const plain = await session.language.lsp.HoverProvider?.getHoverContent(file.document, params);
  if (plain && MarkupContent.is(plain.contents)) own.push({ text: plain.contents.value, range: plain.range });
  const sections =
    entry && isProcedure(entry) ? await procedureSections(session, file, entry, position, own, signal) : own;
  if (sections.length === 0) return undefined;
  return {
    contents: { kind: MarkupKind.Markdown, value: sections.map(({ text }) => text).join('\n\n---\n\n') },
    // The narrowest, as the hover may differ elsewhere in a marked part.
    range: plain?.range ?? sections[0]?.range,
  };
}

function resultSections(session: Session, file: File, entry: Entry, position: Position): Section[] {
  const isHere = (origin: Origin): boolean => isAt(file, origin, position);
  const section = (text: string, origin: Origin): Section[] => [{ text, range: rangeOf(file, origin) }];

  const assessment = assess(entry, session.scheduler);
  const { nameOrigin } = entry.claim;
  if (!isSettled(assessment) && isHere(nameOrigin)) return section(titleOf(assessment), nameOrigin);
  if (assessment.result) {
    const selection = session.focus.selectionOf(assessment);
    const error = findingOf(assessment.entry.claim, selection.shown, assessment.conflict)?.origin;
    const fault =
      'fault' in selection.shown ? blameOf(assessment.entry.claim.query, selection.shown).origin : undefined;
    const mark = [nameOrigin, fault].find((origin) => origin && isHere(origin));
    // A result gives the values too.
    if (mark)
      return section(describe(session, file, assessment, selection, error !== undefined && isHere(error)), mark);
  }
  const { query, values, remark } = valuesOf(session, file, assessment) ?? {};
  const use = values?.find(({ origin }) => isHere(origin));
  return query && use ? section(variableMarkdown(query, use.name, use.value, remark), use.origin) : [];
}

function describe(
  { configuration, editor }: Session,
  file: File,
  decided: Decided,
  { shown, index = 0, place }: Selection,
  isOnError: boolean,
): string {
  const { entry, result, conflict } = decided;
  const target: Target = { uri: editor.spell(file.uri), query: entry.id };
  const view = { title: entry.claim.kind === 'sat' ? 'Open view' : 'Show preorders', command: COMMANDS.openView };
  const links: CommandLink[] = editor.extended ? [{ ...view, arguments: [target] }] : [];
  if (editor.extended && place) {
    const preorder = (index + 1) % failingPreorders(decided).length;
    links.push({ title: 'Next counter-model', command: COMMANDS.goToPreorder, arguments: [{ ...target, preorder }] });
  }
  // Other editors do not put diagnostics into their hovers.
  const isBesideError = isOnError && editor.extended;
  // A result outlives the switching off of the cross-check.
  const shared = configuration.current.crossCheck ? result.shared : undefined;
  return hoverMarkdown(entry.claim, shown, { drawing: editor.theme, links, conflict, place, isBesideError, shared });
}
