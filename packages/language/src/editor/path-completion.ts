// Completes the path of an `import`, one folder at a time.

import { readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver';
import { hasExtension, isFolder, isPassedOver, realPathOf } from '#text';
import type { Span } from '../base/finding.js';
import { tokeniseCode } from '../parser/scanner.js';
import type { SourceFile } from '../syntax/source-file.js';

/**
 * Gives nothing unless the offset is in the path of an `import`. `realPath` is that of the importing file, if it has
 * one, and `replaced` is the name that the cursor is in.
 */
export function completePath(
  file: SourceFile,
  offset: number,
  realPath: string | undefined,
): { replaced: Span; items: CompletionItem[] } | undefined {
  const path = pathAt(file, offset);
  if (!path) return undefined;
  const { before, after, missingQuote } = path;
  const nameStart = before.lastIndexOf('/') + 1;
  const replaced = { start: offset - before.length + nameStart, end: offset + after.split('/')[0]!.length };
  if (realPath === undefined) return { replaced, items: [] };

  const folder = resolve(dirname(realPath), before.slice(0, nameStart));
  const items = namesIn(folder).flatMap((label): CompletionItem[] => {
    if (isFolder(join(folder, label))) return [{ label, kind: CompletionItemKind.Folder }];
    if (after.includes('/') || !hasExtension(label, ['.slah']) || realPathOf(join(folder, label)) === realPath)
      return [];
    return [{ label, kind: CompletionItemKind.File, insertText: label + missingQuote }];
  });
  return { replaced, items };
}

/** The text between the quotes, on each side of the offset. */
function pathAt(file: SourceFile, offset: number): { before: string; after: string; missingQuote: string } | undefined {
  const section = file.sections.findLast(({ start }) => start < offset);
  if (section?.syntax.tree?.$type !== 'Import') return undefined;
  const [, token] = tokeniseCode(section.syntax.text);
  if (!token || !/^["“]/.test(token.text)) return undefined;
  const isClosed = token.kind === 'STRING';
  const content = token.text.slice(1, isClosed ? -1 : undefined);
  const at = offset - section.start - token.start - 1;
  if (at < 0 || at > content.length) return undefined;
  // Without a closing quote, the rest of the line need not belong to the path.
  if (isClosed) return { before: content.slice(0, at), after: content.slice(at), missingQuote: '' };
  return { before: content.slice(0, at), after: '', missingQuote: token.text.startsWith('"') ? '"' : '”' };
}

/** Without those that cannot stand between quotes. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => !isPassedOver(name) && !/["”\r\n]/.test(name))
      .sort();
  } catch {
    // The folder is still being typed.
    return [];
  }
}
