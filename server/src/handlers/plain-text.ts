// Our own Markdown as plain text, for editors that show no other kind.

import { widthOf } from '#text';

/** Takes away fences, emphasis and escapes, and lines up the columns of tables. */
export function withoutMarkdown(markdown: string): string {
  return markdown.replace(BLOCK, (block, _fence, code: string | undefined) => {
    if (code !== undefined) return code;
    return block.startsWith('|') ? alignTable(block.split('\n')) : inlineText(block);
  });
}

/** A fenced block, a table, or else one line. */
const BLOCK = /^(`{3,})\w*\n([^]*?)\n\1$|^\|.*(?:\n\|.*)*|^.+/gm;

function alignTable(lines: readonly string[]): string {
  const rows = lines.filter((_, index) => index !== 1).map(cellsOf);
  const columnWidth = (column: number): number => Math.max(...rows.map((row) => widthOf(row[column] ?? '')));
  const padded = rows.map((row) => row.map((cell, column) => cell + ' '.repeat(columnWidth(column) - widthOf(cell))));
  return padded.map((row) => row.join('  ').trimEnd()).join('\n');
}

function cellsOf(line: string): string[] {
  const cells = line.split(/(?<!\\)\|/).slice(1, -1);
  return cells.map((cell) => inlineText(cell.replaceAll('\\|', '|')).trim());
}

function inlineText(line: string): string {
  return line.replace(
    /\\(.)|(`+)(.+?)\2(?!`)|\*\*|&emsp;/g,
    (_sign, escaped: string | undefined, _ticks, code: string | undefined) => escaped ?? code?.trim() ?? '',
  );
}
