// Users' text in Markdown, where it must stay text: with no emphasis, link, image, HTML or icon in it.

import { visible } from './display.js';

/** Text that Markdown shows as it is, on one line. */
export function escapeMarkdown(text: string): string {
  return onOneLine(text)
    .replace(/[\\`*_[\]<>#|~&!$@]|(?<=\])\(|:(?=\/\/)|(?<=\bwww)\./gi, '\\$&')
    .replace(/^\s+/, ' ')
    .replace(/^( ?)([-+=])/, '$1\\$2')
    .replace(/^( ?\d+)([.)])/, '$1\\$2');
}

/** Keeps paragraphs, and code in backticks. */
export function markdownProse(text: string): string {
  const escapeOutsideCode = (paragraph: string): string =>
    paragraph
      .trim()
      .split(/(?<!`)(`[^`\r\n]+`)(?!`)/)
      .map((piece, index) => (index % 2 === 1 ? piece : escapeMarkdown(piece)))
      .join('');
  return text
    .split(/\n\s*\n/)
    .map(escapeOutsideCode)
    .join('\n\n');
}

/** An inline code span. */
export function markdownCode(text: string): string {
  const line = onOneLine(text);
  const fence = fenceAround(line, 1);
  const space = fence.length > 1 || line === '' ? ' ' : '';
  return `${fence}${space}${line}${space}${fence}`;
}

export function markdownCodeBlock(code: string): string {
  const fence = fenceAround(code, 3);
  return `${fence}slah\n${code}\n${fence}`;
}

/** More backticks than any run of them in the code. */
function fenceAround(code: string, leastLength: number): string {
  return '`'.repeat((code.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length + 1), leastLength));
}

function onOneLine(text: string): string {
  return visible(text.replace(/\s*[\r\n]\s*|\t/g, ' '));
}
