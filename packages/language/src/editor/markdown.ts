// Users' text in Markdown, where it must stay text: no links, images, icons or HTML.

export function plainText(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, (sign) => (sign === '`' ? '&#96;' : `\\${sign}`)).replace(/\s+/g, ' ');
}

/** Keeps paragraphs, and code in backticks. */
export function prose(text: string): string {
  return text
    .split(/\n\s*\n/)
    .map((paragraph) =>
      paragraph
        .trim()
        .split(/(?<!`)(`[^`\r\n]+`)(?!`)/)
        .map((piece, index) => (index % 2 === 1 ? piece : plainText(piece)))
        .join(''),
    )
    .join('\n\n');
}

export function codeBlock(code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}slah\n${code}\n${fence}`;
}
