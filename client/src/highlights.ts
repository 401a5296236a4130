import { commands, DecorationRangeBehavior, Disposable, ThemeColor, window } from 'vscode';
import { State, type LanguageClient } from 'vscode-languageclient/node';
import { DismissNotification, HighlightNotification, type Highlights } from '../../server/src/protocol.js';

/** Frames the atom that fails under the selected preorder, and with dashes the atoms that bear on it, or a run's step. */
export function showHighlights(client: LanguageClient): Disposable {
  const frame = { borderWidth: '1px', borderRadius: '2px', rangeBehavior: DecorationRangeBehavior.ClosedClosed };
  const fault = window.createTextEditorDecorationType({
    ...frame,
    borderStyle: 'solid',
    borderColor: new ThemeColor('editorError.foreground'),
  });
  const faced = window.createTextEditorDecorationType({
    ...frame,
    borderStyle: 'dashed',
    borderColor: new ThemeColor('editorInfo.foreground'),
    backgroundColor: new ThemeColor('editor.rangeHighlightBackground'),
  });
  const { asRange, asUri } = client.protocol2CodeConverter;
  let current: Highlights | undefined;
  const show = (highlights: Highlights | undefined): void => {
    current = highlights;
    void commands.executeCommand(
      'setContext',
      'slah.hasFrames',
      Boolean(current?.fault.length || current?.faced.length),
    );
    for (const editor of window.visibleTextEditors) {
      const here = current && asUri(current.uri).toString() === editor.document.uri.toString() ? current : undefined;
      editor.setDecorations(fault, here?.fault.map((range) => asRange(range)) ?? []);
      editor.setDecorations(faced, here?.faced.map((range) => asRange(range)) ?? []);
    }
  };
  return Disposable.from(
    fault,
    faced,
    client.onNotification(HighlightNotification, show),
    commands.registerCommand('slah.clearFrames', async () => {
      await client.sendNotification(DismissNotification);
      // This key does that too, and a step has left the fault selected.
      await commands.executeCommand('cancelSelection');
    }),
    client.onDidChangeState(({ newState }) => newState === State.Stopped && show(undefined)),
    window.onDidChangeVisibleTextEditors(() => show(current)),
  );
}
