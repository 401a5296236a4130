// Offsets, lines and columns. As in LSP, a line ends at LF, CRLF or CR, and everything counts UTF-16 code units.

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
  const starts = [0];
  for (const end of text.matchAll(LINE_END)) starts.push(end.index + end[0].length);
  const startOf = (line: number): number => starts[Math.max(line, 1) - 1] ?? text.length;
  const lineText = (line: number): string => text.slice(startOf(line), startOf(line + 1)).replace(LINE_END, '');
  return {
    lineText,
    positionAt(wanted) {
      const offset = Math.max(0, Math.min(wanted, text.length));
      let [low, high] = [1, starts.length];
      while (low < high) {
        const middle = (low + high + 1) >>> 1;
        if (startOf(middle) <= offset) low = middle;
        else high = middle - 1;
      }
      return { line: low, column: offset - startOf(low) + 1 };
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
