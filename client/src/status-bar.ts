import { Disposable, StatusBarAlignment, window } from 'vscode';
import { State, type LanguageClient } from 'vscode-languageclient/node';
import type { FileStatus, QueryState } from '../../server/src/protocol.js';
import { isChecked } from './documents.js';
import type { Statuses } from './statuses.js';

/** Sums up the queries of the file in view. A click does what that file needs next. */
export function showStatusBar(client: LanguageClient, statuses: Statuses): Disposable {
  const item = window.createStatusBarItem('summary', StatusBarAlignment.Left);
  item.name = 'SLAH';
  const update = (): void => {
    const { activeTextEditor, visibleTextEditors } = window;
    const editor = (activeTextEditor ? [activeTextEditor] : visibleTextEditors).find(({ document }) =>
      isChecked(document),
    );
    if (!editor) return item.hide();
    const { text, tooltip, command } = appearanceOf(client.state, statuses.get(editor.document.uri));
    Object.assign(item, { text, tooltip, command }).show();
  };
  update();
  return Disposable.from(
    item,
    statuses.onDidChange(update),
    client.onDidChangeState(update),
    window.onDidChangeActiveTextEditor(update),
  );
}

interface Appearance {
  readonly text: string;
  readonly tooltip: string;
  readonly command?: string;
}

function appearanceOf(server: State, status: FileStatus | undefined): Appearance {
  if (server === State.Starting) return { text: '$(loading~spin) SLAH', tooltip: 'The server is starting' };
  if (server === State.Stopped) {
    return { text: '$(debug-disconnect) SLAH: stopped', tooltip: 'Restart the server', command: 'slah.restart' };
  }
  if (!status?.state) return { text: 'SLAH: no queries', tooltip: 'Open an example', command: 'slah.newExample' };
  const appearance = BY_STATE[status.state];
  return { ...appearance, text: `${appearance.text} SLAH: ${status.summary}` };
}

const SHOW_PROBLEMS = { tooltip: 'Show the problems', command: 'workbench.actions.view.problems' };

const BY_STATE: Readonly<Record<QueryState, Appearance>> = {
  holds: { text: '$(check)', tooltip: 'Show the preorders', command: 'slah.showPreorders' },
  fails: { text: '$(error)', ...SHOW_PROBLEMS },
  faulty: { text: '$(circle-slash)', ...SHOW_PROBLEMS },
  unknown: { text: '$(question)', ...SHOW_PROBLEMS },
  running: { text: '$(sync~spin)', tooltip: 'Stop checking', command: 'slah.stop' },
  unchecked: { text: '$(circle-large-outline)', tooltip: 'Check this file', command: 'slah.checkFile' },
};
