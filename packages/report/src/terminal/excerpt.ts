// Lines of source with marks under them.

import type { Origin } from '#logic';
import type { Source } from '../file-report.js';
import { visible, widthOf } from '../words.js';
import type { Paint, Tone } from './style.js';

export interface Mark {
  readonly origin: Origin;
  readonly sign: '^' | '-';
  readonly tone: Tone;
  readonly message: string;
}

/** A mark that spans several lines underlines its first. */
export function excerpt({ lines }: Source, marks: readonly Mark[], paint: Paint): string[] {
  const placed = marks
    .toSorted((one, other) => one.origin.start - other.origin.start)
    .map((mark) => ({ mark, ...lines.positionAt(mark.origin.start) }));
  const gutter = `${placed.at(-1)?.line}`.length;
  const margin = (text: string): string => paint(`${text.padStart(gutter)} | `, 'faint');
  let previous: string | undefined;
  return placed.flatMap(({ mark, line, column }) => {
    const { before, marked, after } = cut(lines.lineText(line), column - 1, mark.origin.end - mark.origin.start);
    const source = margin(`${line}`) + before + marked + after;
    const signs = mark.sign.repeat(Math.max(1, widthOf(marked)));
    const underline = margin('') + ' '.repeat(widthOf(before)) + paint(`${signs} ${mark.message}`.trim(), mark.tone);
    const isRepeated = source === previous;
    previous = source;
    return isRepeated ? [underline] : [source, underline];
  });
}

const LONGEST_LINE = 160;
const CONTEXT = 40;

/** Of a very long line, only the surroundings of the mark are kept. */
function cut(line: string, start: number, length: number): { before: string; marked: string; after: string } {
  const isLong = line.length > LONGEST_LINE;
  const end = start + Math.min(length, isLong ? LONGEST_LINE - 2 * CONTEXT : Infinity);
  const [from, to] = isLong ? [Math.max(0, start - CONTEXT), end + CONTEXT] : [0, line.length];
  const piece = (first: number, past: number): string => visible(line.slice(first, past).replaceAll('\t', '    '));
  return {
    before: (from > 0 ? '…' : '') + piece(from, start),
    marked: piece(start, end),
    after: piece(end, to) + (to < line.length ? '…' : ''),
  };
}
