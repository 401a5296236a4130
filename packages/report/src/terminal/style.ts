import { visible, widthOf } from '#text';
import { filled } from '../basics/words.js';

export type Tone = keyof typeof CODES;

/** Gives text that is safe to print, in a tone if there is colour. */
export type Paint = (text: string, tone?: Tone) => string;

export function painter(colour: boolean): Paint {
  return (text, tone) => (colour && tone && text ? `\x1b[${CODES[tone]}m${visible(text)}\x1b[0m` : visible(text));
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

const CODES = {
  holds: '32',
  fails: '1;31',
  unknown: '1;33',
  error: '1;31',
  warning: '1;33',
  hint: '36',
  strong: '1',
  faint: '2',
} as const;

export interface TextOptions {
  readonly colour: boolean;
  /** The terminal's columns, if they are known. */
  readonly width?: number;
  /** Also shows the models, frames and witnesses of queries that hold, and the failures that procedures claim. */
  readonly models?: boolean;
}

/** How a text is printed. */
export interface Page {
  readonly paint: Paint;
  /** The columns that are left for tables and lines of source. */
  readonly width: number;
  /** Whether sentences are broken too. Where the width is only a guess they are not, so that they can be searched for. */
  readonly breaksSentences: boolean;
}

/** For the lines that are indented below a heading. */
export function pageOf({ colour, width }: TextOptions): Page {
  return inner({ paint: painter(colour), width: width ?? USUAL_WIDTH, breaksSentences: width !== undefined });
}

const USUAL_WIDTH = 120;

/** For what will be `indented`. */
export function inner(page: Page): Page {
  return { ...page, width: Math.max(LEAST_WIDTH, page.width - 2) };
}

const LEAST_WIDTH = 24;

/** A lead, such as a mark, and then a sentence whose further lines are indented past it. */
export function sentence(page: Page, text: string, lead?: { text: string; tone?: Tone }): string[] {
  const { paint, width, breaksSentences } = page;
  const hang = lead ? widthOf(lead.text) + 1 : 0;
  return (breaksSentences ? wrapped(text, width - hang) : [text]).map(
    (line, index) => (index === 0 && lead ? `${paint(lead.text, lead.tone)} ` : ' '.repeat(hang)) + paint(line),
  );
}

/** Breaks the text at spaces. */
export function wrapped(text: string, width: number): string[] {
  return filled(text.split(' '), width, ' ').map((words) => words.join(' '));
}
