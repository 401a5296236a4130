import { TabInputText, ViewColumn, window, type Diagnostic, type ExtensionContext, type Uri } from 'vscode';
import {
  TransportKind,
  type LanguageClient,
  type ShowDocumentParams,
  type ShowDocumentResult,
} from 'vscode-languageclient/node';
import { COMMANDS, SETTINGS_SECTION, type InitializationOptions } from '../../server/src/protocol.js';
import { OutdatedHints } from './outdated-hints.js';
import { RestartableClient } from './restartable-client.js';
import { currentTheme } from './theme.js';

export const LANGUAGE = 'slah';

export function createLanguageClient(context: ExtensionContext): LanguageClient {
  const server = { module: context.asAbsolutePath('dist/server.cjs'), transport: TransportKind.ipc };
  const outdatedHints = new OutdatedHints();
  context.subscriptions.push(outdatedHints);
  const client: LanguageClient = new RestartableClient(SETTINGS_SECTION, 'SLAH', server, {
    documentSelector: ['file', 'untitled'].map((scheme) => ({ language: LANGUAGE, scheme })),
    initializationOptions: (): InitializationOptions => ({ extended: true, theme: currentTheme() }),
    markdown: {
      isTrusted: { enabledCommands: [COMMANDS.openView, COMMANDS.goToPreorder] },
    },
    middleware: {
      handleDiagnostics: (uri, diagnostics, next) => next(uri, diagnostics.map(withoutRelated)),
      provideInlayHints: outdatedHints.intercept,
      window: { showDocument: (parameters) => showDocument(client, parameters) },
    },
  });
  return client;
}

/** A hover would list the related places above the drawing, and push that out of sight. The frames show them instead. */
function withoutRelated(diagnostic: Diagnostic): Diagnostic {
  return Object.assign(diagnostic, { relatedInformation: undefined });
}

/** Uses the editor that has the document. By default it would open again on top of the view, which has the focus. */
async function showDocument(client: LanguageClient, parameters: ShowDocumentParams): Promise<ShowDocumentResult> {
  const uri = client.protocol2CodeConverter.asUri(parameters.uri);
  await window.showTextDocument(uri, {
    viewColumn: columnOf(uri),
    preserveFocus: !parameters.takeFocus,
    selection: client.protocol2CodeConverter.asRange(parameters.selection),
  });
  return { success: true };
}

function columnOf(uri: Uri): ViewColumn {
  const isWanted = (other: Uri): boolean => other.toString() === uri.toString();
  const editor = [window.activeTextEditor, ...window.visibleTextEditors].find(
    (each) => each && isWanted(each.document.uri),
  );
  const group = window.tabGroups.all.find(({ tabs }) =>
    tabs.some(({ input }) => input instanceof TabInputText && isWanted(input.uri)),
  );
  return editor?.viewColumn ?? group?.viewColumn ?? ViewColumn.One;
}
