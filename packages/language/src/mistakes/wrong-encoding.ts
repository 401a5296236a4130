import { encode } from '#text';
import { error, isError, type Finding, type Span } from '../base/finding.js';

/**
 * For a declaration of a file whose encoding was guessed. An error beside a guessed character may speak of text that the
 * author never typed, so it says that instead if it is a syntax error, and besides if it is not.
 */
export function blameEncoding(
  findings: readonly Finding[],
  syntax: { readonly text: string; readonly errors: readonly Finding[] },
): Finding[] {
  return findings.map((finding) => {
    if (!isError(finding) || ![...wordsAround(finding.span, syntax.text)].some(mayBeGuessed)) return finding;
    if (syntax.errors.includes(finding)) return error('unexpected-character', finding.span, NOT_UTF_8);
    return { ...finding, message: `${finding.message} ${NOT_UTF_8}` };
  });
}

const NOT_UTF_8 =
  'This file is not UTF-8, and reading it as Windows-1252 may have garbled this text. Save it as UTF-8.';

/** The text of the span, and all that touches it up to a blank. */
function wordsAround({ start, end }: Span, text: string): string {
  const before = text
    .slice(Math.max(0, start - LONGEST_WORD), start)
    .split(/[ \t\r\n]/)
    .at(-1)!;
  const after = text.slice(end, end + LONGEST_WORD).split(/[ \t\r\n]/)[0]!;
  return before + text.slice(start, end) + after;
}

const LONGEST_WORD = 40;

function mayBeGuessed(character: string): boolean {
  return character > '\x7f' && encode(character, { encoding: 'windows-1252', byteOrderMark: false }) !== undefined;
}
