// Offsets, lines and columns. As in LSP, a line ends at LF, CRLF or CR, and everything counts UTF-16 code units.

import { TextDocument } from 'vscode-languageserver-textdocument';

/** Both start at 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface LineIndex {
  positionAt(offset: number): Position;
  /** Without its line end. */
  lineText(line: number): string;
}

/** What lies outside the text is moved to its nearest end. */
export function indexLines(text: string): LineIndex {
  const document = TextDocument.create('', '', 0, text);
  const startOf = (line: number): number => document.offsetAt({ line: Math.max(line, 1) - 1, character: 0 });
  return {
    lineText: (line) => text.slice(startOf(line), startOf(line + 1)).replace(LINE_END, ''),
    positionAt(offset) {
      const { line, character } = document.positionAt(offset);
      return { line: line + 1, column: character + 1 };
    },
  };
}

/** The commonest line end in the text, or LF if it has none. */
export function lineEndOf(text: string): string {
  const counts = new Map([['\n', 0]]);
  for (const [end] of text.matchAll(LINE_END)) counts.set(end, (counts.get(end) ?? 0) + 1);
  return [...counts].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}

const LINE_END = /\r\n|\n|\r/g;
