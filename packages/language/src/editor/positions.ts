import { TextDocument } from 'langium';
import type { Range, TextEdit } from 'vscode-languageserver';
import type { Edit, Span } from '../base/finding.js';
import type { SourceFile } from '../syntax/source-file.js';

export function toRange(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function toSpan(document: TextDocument, { start, end }: Range): Span {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}

/** The edits count from `offset`. */
export function toTextEdits(document: TextDocument, edits: readonly Edit[], offset = 0): TextEdit[] {
  return edits.map(({ start, end, text }) => ({
    range: toRange(document, { start: offset + start, end: offset + end }),
    newText: text,
  }));
}

/** In a file that need not be open. */
export function rangeIn(file: SourceFile, span: Span): Range {
  if (!documents.has(file)) documents.set(file, TextDocument.create(file.source, 'slah', 0, file.text));
  return toRange(documents.get(file)!, span);
}

export function touches(left: Span, right: Span): boolean {
  return left.start <= right.end && right.start <= left.end;
}

const documents = new WeakMap<SourceFile, TextDocument>();
