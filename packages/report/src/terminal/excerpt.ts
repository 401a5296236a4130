// Lines of source with marks under them.

import type { Origin } from '#logic';
import { visible, widthOf } from '#text';
import type { Source } from '../describe/file-report.js';
import { wrapped, type Page, type Tone } from './style.js';

export interface Mark {
  readonly origin: Origin;
  readonly sign: '^' | '-';
  readonly tone: Tone;
  readonly message: string;
}

/** A mark that spans several lines underlines its first. */
export function excerpt({ lines }: Source, marks: readonly Mark[], page: Page): string[] {
  const { paint } = page;
  const placed = marks
    .toSorted((one, other) => one.origin.start - other.origin.start)
    .map((mark) => ({ mark, ...lines.positionAt(mark.origin.start) }));
  const gutter = `${placed.at(-1)?.line}`.length;
  const margin = (text: string): string => paint(`${text.padStart(gutter)} | `, 'faint');
  const width = page.width - gutter - 3;
  let previous: string | undefined;
  return placed.flatMap(({ mark, line, column }) => {
    const { before, marked, after } = cut(lines.lineText(line), column - 1, mark.origin.end - mark.origin.start, width);
    const source = margin(`${line}`) + before + marked + after;
    const signs = mark.sign.repeat(Math.max(1, widthOf(marked)));
    const under = (indent: number, text: string): string => margin('') + ' '.repeat(indent) + paint(text, mark.tone);
    const beside = `${signs} ${mark.message}`.trim();
    const indent = widthOf(before);
    // A message that does not fit beside the signs stands below them, as near as it can.
    const underline =
      indent + widthOf(beside) <= width
        ? [under(indent, beside)]
        : [
            under(indent, signs),
            ...wrapped(mark.message, width).map((line) =>
              under(Math.max(0, Math.min(indent, width - widthOf(mark.message))), line),
            ),
          ];
    const isRepeated = source === previous;
    previous = source;
    return isRepeated ? underline : [source, ...underline];
  });
}

/** Of a line that is too wide, only the surroundings of the mark are kept. */
function cut(
  line: string,
  start: number,
  length: number,
  width: number,
): { before: string; marked: string; after: string } {
  const piece = (first: number, past: number): string => visible(line.slice(first, past).replaceAll('\t', '    '));
  const end = start + Math.min(length, width);
  const [before, marked, after] = [
    piece(Math.max(0, start - width), start),
    piece(start, end),
    piece(end, end + width),
  ];
  if (widthOf(before + marked + after) <= width && line.length <= width) return { before, marked, after };
  const kept = beginningOf(marked, width - 2 * LEAST_CONTEXT);
  const room = width - widthOf(kept);
  const lead = endingOf(before, Math.max(room >> 1, room - widthOf(after)));
  return { before: lead, marked: kept, after: kept === marked ? beginningOf(after, room - widthOf(lead)) : '' };
}

const LEAST_CONTEXT = 5;

/** At most `width` columns, with dots for the rest. */
function beginningOf(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const characters = [...text].slice(0, width);
  while (characters.length > 0 && widthOf(characters.join('')) >= width) characters.pop();
  return `${characters.join('')}…`;
}

function endingOf(text: string, width: number): string {
  const reversed = (forwards: string): string => [...forwards].reverse().join('');
  return reversed(beginningOf(reversed(text), width));
}
