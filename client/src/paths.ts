import { DecorationRangeBehavior, Disposable, ThemeColor, window, type TextEditor } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { Statuses } from './statuses.js';

/** Shades the statements that a failing run goes through. An outdated path is only outlined. */
export function showPaths(client: LanguageClient, statuses: Statuses): Disposable {
  const shared = { borderRadius: '2px', rangeBehavior: DecorationRangeBehavior.ClosedClosed };
  const styles = [
    {
      outdated: false,
      backgroundColor: new ThemeColor('slah.pathBackground'),
      outline: '1px dotted',
      outlineColor: new ThemeColor('slah.pathBorder'),
    },
    { outdated: true, outline: '1px dotted', outlineColor: new ThemeColor('disabledForeground') },
  ].map(({ outdated, ...look }) => ({
    outdated,
    decoration: window.createTextEditorDecorationType({ ...shared, ...look }),
  }));
  const mark = (editor: TextEditor): void => {
    const queries = statuses.get(editor.document.uri)?.queries ?? [];
    for (const { outdated, decoration } of styles) {
      const ranges = queries.flatMap(({ path }) => (path?.outdated === outdated ? path.ranges : []));
      editor.setDecorations(
        decoration,
        ranges.map((range) => client.protocol2CodeConverter.asRange(range)),
      );
    }
  };
  return Disposable.from(...styles.map(({ decoration }) => decoration), statuses.decorate(mark));
}
