import { window } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { Target } from '../../server/src/protocol.js';
import { isChecked } from './documents.js';

/** In the first of the editors that has queries. By default one that is visible will do, as for the walkthrough's buttons. */
export function cursorOf(
  { code2ProtocolConverter: converter }: LanguageClient,
  editors = [window.activeTextEditor, ...window.visibleTextEditors],
): Target | undefined {
  const editor = editors.find((each) => each && isChecked(each.document));
  return (
    editor && { uri: converter.asUri(editor.document.uri), position: converter.asPosition(editor.selection.active) }
  );
}
