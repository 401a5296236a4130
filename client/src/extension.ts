import type { ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { registerCommands } from './commands.js';
import { showGutterMarks } from './gutter.js';
import { showHighlights } from './highlights.js';
import { createLanguageClient } from './language-client.js';
import { showStatusBar } from './status-bar.js';
import { Statuses } from './statuses.js';
import { TestExplorer } from './test-explorer.js';
import { reportTheme } from './theme.js';
import { PreorderView } from './view/panel.js';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  client = createLanguageClient(context);
  const statuses = new Statuses(client);
  const view = new PreorderView(client, context.extensionUri);
  context.subscriptions.push(
    statuses,
    view,
    new TestExplorer(client, statuses),
    reportTheme(client),
    showGutterMarks(client, statuses, context.extensionUri),
    showHighlights(client),
    showStatusBar(client, statuses),
    registerCommands(client, view, context),
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.dispose();
}
