import { DecorationRangeBehavior, Disposable, Range, Uri, window, type TextEditor } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { QueryState } from '../../server/src/protocol.js';
import type { Statuses } from './statuses.js';

/** Marks each query's first line with its state. Each state has a shape of its own. */
export function showGutterMarks(client: LanguageClient, statuses: Statuses, extension: Uri): Disposable {
  const marks = STATES.map((state) => ({
    state,
    decoration: window.createTextEditorDecorationType({
      gutterIconPath: Uri.joinPath(extension, 'media', 'gutter', `${state}.svg`),
      gutterIconSize: '16px',
      rangeBehavior: DecorationRangeBehavior.ClosedClosed,
    }),
  }));
  const mark = (editor: TextEditor): void => {
    const queries = statuses.get(editor.document.uri)?.queries ?? [];
    for (const { state, decoration } of marks) {
      const starts = queries
        .filter((query) => query.state === state)
        .map(({ range }) => client.protocol2CodeConverter.asPosition(range.start));
      editor.setDecorations(
        decoration,
        starts.map((start) => new Range(start, start.translate(0, 1))),
      );
    }
  };
  return Disposable.from(...marks.map(({ decoration }) => decoration), statuses.decorate(mark));
}

const STATES: readonly QueryState[] = ['holds', 'fails', 'unknown', 'running', 'unchecked', 'faulty'];
