import type { ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { registerCommands } from './commands.js';
import { followDocuments } from './documents.js';
import { showGutterMarks } from './gutter.js';
import { showHighlights } from './highlights.js';
import { createLanguageClient } from './language-client.js';
import { showPaths } from './paths.js';
import { showStatusBar } from './status-bar.js';
import { Statuses } from './statuses.js';
import { TestExplorer } from './test-explorer.js';
import { reportTheme } from './theme.js';
import { PreorderView } from './view/panel.js';

let active: LanguageClient | undefined;

/** This runs in every window, as an `.smt2` file may have any language. The server starts only when it is needed. */
export function activate(context: ExtensionContext): void {
  const client = (active = createLanguageClient(context));
  const statuses = new Statuses(client);
  const view = new PreorderView(client, context.extensionUri);
  // A window with nothing to check gets no Testing view.
  const firstStart = client.onDidChangeState(() => {
    firstStart.dispose();
    context.subscriptions.push(new TestExplorer(client, statuses));
  });
  context.subscriptions.push(
    statuses,
    view,
    firstStart,
    reportTheme(client),
    showGutterMarks(client, statuses, context.extensionUri),
    showPaths(client, statuses),
    showHighlights(client),
    showStatusBar(client, statuses),
    registerCommands(client, view, context),
    followDocuments(client),
  );
}

export async function deactivate(): Promise<void> {
  await active?.dispose();
}
