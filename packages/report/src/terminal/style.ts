import { visible } from '../words.js';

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
