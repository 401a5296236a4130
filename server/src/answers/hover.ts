import { MarkupContent, MarkupKind, type Hover, type Position, type Range } from 'vscode-languageserver';
import type { Origin, Outcome, Preorder } from '#logic';
import { blameOf, findingOf, hoverMarkdown, variableMarkdown } from '#report';
import { assess, failingPreorders, type Decided } from '../checking/assessment.js';
import { COMMANDS, type Target } from '../protocol.js';
import type { Session } from '../session.js';
import { entryAt, rangeOf, touches, type File } from '../workspace/file.js';
import { titleOf } from './lenses.js';

/** A variable's value comes first, then the result, and then what the language says of the name. */
export async function hoverAt(session: Session, file: File, position: Position): Promise<Hover | undefined> {
  const sections = resultSections(session, file, position);
  const params = { textDocument: { uri: file.uri }, position };
  const plain = await session.language.lsp.HoverProvider?.getHoverContent(file.document, params);
  if (plain && MarkupContent.is(plain.contents)) sections.push({ text: plain.contents.value, range: plain.range });
  if (sections.length === 0) return undefined;
  return {
    contents: { kind: MarkupKind.Markdown, value: sections.map(({ text }) => text).join('\n\n---\n\n') },
    // The narrowest, as the hover may differ elsewhere in a marked part.
    range: plain?.range ?? sections[0]?.range,
  };
}

interface Section {
  readonly text: string;
  readonly range: Range | undefined;
}

function resultSections(session: Session, file: File, position: Position): Section[] {
  const entry = entryAt(file, position);
  if (!entry) return [];
  const isHere = (origin: Origin): boolean => touches(file, origin, { start: position, end: position });
  const section = (text: string | undefined, origin: Origin): Section[] =>
    text === undefined ? [] : [{ text, range: rangeOf(file, origin) }];

  const assessment = assess(entry, session.scheduler);
  const { nameOrigin } = entry.claim;
  if (!assessment.result) return isHere(nameOrigin) ? section(titleOf(assessment), nameOrigin) : [];
  const shown = session.focus.shownFor(assessment);
  const use = session.language.analysis.Analyser.variablesIn(file.document, entry.claim).find(({ origin }) =>
    isHere(origin),
  );
  const mark = markedParts(assessment, shown).find(isHere);
  return [
    ...(use ? section(variableMarkdown(use.name, shown), use.origin) : []),
    ...(mark ? section(describe(session, file, assessment, shown), mark) : []),
  ];
}

function markedParts({ entry: { claim }, result, conflict }: Decided, shown: Outcome | Preorder): Origin[] {
  const finding = findingOf(claim, result, conflict);
  const fault = shown !== result && shown.verdict === 'invalid' ? blameOf(claim.query, shown) : undefined;
  return [claim.nameOrigin, ...[finding, fault].flatMap((marked) => marked?.origin ?? [])];
}

function describe({ editor }: Session, file: File, decided: Decided, shown: Outcome | Preorder): string {
  const { entry, conflict } = decided;
  const target: Target = { uri: editor.spell(file.uri), query: entry.id };
  const view = { title: entry.claim.kind === 'sat' ? 'Open view' : 'Show preorders', command: COMMANDS.openView };
  const next = { title: 'Next failing preorder', command: COMMANDS.nextFailingPreorder };
  const offered = !editor.extended ? [] : failingPreorders(decided).length > 1 ? [view, next] : [view];
  const links = offered.map((link) => ({ ...link, arguments: [target] }));
  return hoverMarkdown(entry.claim, shown, { drawing: editor.theme, links, conflict });
}
