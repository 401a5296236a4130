// The formatter changes white space only, so it keeps every token and comment. It also keeps the author's line breaks
// within a declaration, as they know best where a long formula divides.

import type { Problem } from '#logic';
import { lineEndOf } from '#text';
import { applyEdits, type Edit } from './base/finding.js';
import { placeProcedureTokens } from './format-procedure.js';
import { isSpaced, type Place } from './format-token.js';
import { UNSAVED } from './load.js';
import { blameEncoding } from './mistakes/wrong-encoding.js';
import { depthChange } from './parser/lookahead.js';
import { tokenise, type Token, type TokenKind } from './parser/scanner.js';
import { parseFile, problemIn, type Section, type SourceFile } from './syntax/source-file.js';

/** Gives no text, but the syntax errors, if there are any. */
export function formatSource(
  text: string,
  path = UNSAVED,
  guessedEncoding = false,
): { text: string | undefined; problems: readonly Problem[] } {
  const file = parseFile({ source: path, text });
  const problems = file.sections.flatMap((section) =>
    (guessedEncoding ? blameEncoding(section.syntax.errors, section.syntax) : section.syntax.errors).map((error) =>
      problemIn(section, error),
    ),
  );
  return { text: problems.length > 0 ? undefined : applyEdits(text, formattingEdits(file)), problems };
}

/** One edit for each gap between tokens that is not as it should be. The file has no syntax errors. */
export function formattingEdits({ text, sections }: SourceFile): Edit[] {
  const lineEnd = lineEndOf(text);
  const edits: Edit[] = [];
  let end = 0;
  const setGap = (next: number, gap: string): void => {
    const wanted = gap.replaceAll('\n', lineEnd);
    if (text.slice(end, next) !== wanted) edits.push({ start: end, end: next, text: wanted });
  };
  for (const { token, place } of placeTokens(text, sections)) {
    setGap(token.start, end === 0 ? '' : gapBefore(token, place, text.slice(end, token.start)));
    end = token.start + token.text.trimEnd().length;
  }
  setGap(text.length, end === 0 ? '' : '\n');
  return edits;
}

function gapBefore(token: Token, { indent, space, needsLine, allowsBlankLine }: Place, written: string): string {
  if (token.startsLine || needsLine) {
    const blank = allowsBlankLine && (written.match(/\r\n|\r|\n/g)?.length ?? 0) > 1;
    return (blank ? '\n\n' : '\n') + indent;
  }
  // Comments at the ends of lines are often aligned.
  return token.text.startsWith('//') && /^ +$/.test(written) ? written : space;
}

function* placeTokens(text: string, sections: readonly Section[]): Generator<{ token: Token; place: Place }> {
  const commentsIn = (start: number, end: number): Token[] => shifted(tokenise(text.slice(start, end)), start);
  const top: Place = { indent: '', space: ' ', needsLine: false, allowsBlankLine: true };
  let end = 0;
  for (const section of sections) {
    const comments = commentsIn(end, section.start);
    for (const token of comments) yield { token, place: top };
    const tokens = shifted(tokenise(section.syntax.text), section.start);
    // A declaration starts a line, though comments may stand before it on that line.
    const gap = text.slice(comments.at(-1)?.end ?? end, section.start);
    const sharesLine =
      !/[\r\n]/.test(gap) && comments.length > 0 && (end === 0 || comments.some(({ startsLine }) => startsLine));
    yield { token: tokens[0]!, place: { ...top, needsLine: !sharesLine } };
    yield* section.syntax.procedureHead ? placeProcedureTokens(tokens, section) : placeDeclarationTokens(tokens);
    end = section.end;
  }
  for (const token of commentsIn(end, text.length)) yield { token, place: top };
}

/** All tokens but the first. */
function* placeDeclarationTokens(tokens: readonly Token[]): Generator<{ token: Token; place: Place }> {
  const code = tokens.filter(({ kind }) => kind !== 'COMMENT');
  const brace = tokens.findIndex(({ kind }) => kind === '{');
  const spread = brace >= 0 && tokens.slice(brace + 1).some(({ startsLine }) => startsLine);
  let passed = 1;
  let lineInBody = false;
  let parentheses = 0;
  for (const [index, token] of tokens.entries()) {
    if (index === 0) continue;
    const [before, last, next] = [tokens[index - 1]!, code[passed - 1]!, code[passed]!];
    const inBody = brace >= 0 && index > brace;
    const isComment = token.kind === 'COMMENT';
    const needsLine: boolean = spread && (token.kind === '}' || (inBody && !lineInBody && !isComment));
    lineInBody ||= inBody && (token.startsLine || needsLine);
    // Inside parentheses `|` is an operator.
    const startsFormula =
      parentheses === 0 && (FORMULA_OPENERS.has(last.kind) || FORMULA_OPENERS.has(next.kind) || next.kind === '}');
    const indent = token.kind === '{' || token.kind === '}' ? '' : inBody && !startsFormula ? '    ' : '  ';
    const space = isComment || before.kind === 'COMMENT' || isSpaced(code[passed - 2], last, token) ? ' ' : '';
    yield { token, place: { indent, space, needsLine, allowsBlankLine: before.kind !== '{' && token.kind !== '}' } };
    if (!isComment) passed++;
    parentheses += depthChange(token.kind);
  }
}

const FORMULA_OPENERS: ReadonlySet<TokenKind> = new Set(['{', '|', '|=']);

function shifted(tokens: readonly Token[], offset: number): Token[] {
  return tokens.map((token) => ({ ...token, start: token.start + offset, end: token.end + offset }));
}
