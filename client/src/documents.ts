// Which documents are ours. An `.smt2` file keeps its language, and whatever other extensions do for it: one that sets
// the logic QF_SLAH is added to the server by its path, for verdicts alone.

import { commands, Disposable, Range, window, workspace, type TextDocument } from 'vscode';
import {
  CodeLensRequest,
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  DidSaveTextDocumentNotification,
  HoverRequest,
  State,
  TextDocumentSyncKind,
  type DynamicFeature,
  type LanguageClient,
  type TextDocumentRegistrationOptions,
} from 'vscode-languageclient/node';
import { QF_SLAH } from '../../server/src/protocol.js';
import { LANGUAGE } from './language-client.js';

export function isChecked(document: TextDocument): boolean {
  return document.languageId === LANGUAGE || isScript(document);
}

/** Starts the server once there is something to check, and keeps it told of the `.smt2` files in QF_SLAH. */
export function followDocuments(client: LanguageClient): Disposable {
  const added = new Set<string>();
  let hasStarted = false;

  const follow = (document: TextDocument): void => {
    if (!hasStarted && isChecked(document)) void client.start();
    if (!client.isRunning()) return;
    const path = document.uri.fsPath;
    if (document.uri.scheme !== 'file' || isScript(document) === added.has(path)) return;
    if (added.delete(path)) for (const feature of featuresOf(client)) feature.unregister(path);
    else {
      added.add(path);
      const documentSelector = [{ scheme: 'file', pattern: path.replace(/[*?[\]{}]/g, '[$&]') }];
      const registerOptions = { documentSelector, syncKind: TextDocumentSyncKind.Incremental };
      for (const feature of featuresOf(client)) feature.register({ id: path, registerOptions });
    }
    markActiveEditor();
  };

  workspace.textDocuments.forEach(follow);
  void workspace.findFiles('**/*.slah', undefined, 1).then((found) => {
    if (found.length > 0 && !hasStarted) void client.start();
  });
  return Disposable.from(
    // Adding a file sends its text. The client must be done with the event by then, or it would send that as well.
    workspace.onDidOpenTextDocument((document) => setTimeout(follow, 0, document)),
    workspace.onDidChangeTextDocument(({ document }) => setTimeout(follow, 0, document)),
    window.onDidChangeActiveTextEditor(markActiveEditor),
    client.onDidChangeState(async ({ newState }) => {
      hasStarted = true;
      // The client forgets its registrations when the server stops, and takes new ones once it has fully started.
      added.clear();
      if (newState !== State.Running) return;
      await client.start();
      workspace.textDocuments.forEach(follow);
    }),
  );
}

/** The logic is set at the top, and the rest may be huge. */
const HEAD = new Range(0, 0, 1000, 0);

function isScript(document: TextDocument): boolean {
  const { uri, languageId } = document;
  const isSmtlib = uri.scheme === 'file' && uri.path.toLowerCase().endsWith('.smt2') && languageId !== LANGUAGE;
  return isSmtlib && QF_SLAH.test(document.getText(HEAD));
}

/** For the `when` clauses of keys and menus. */
function markActiveEditor(): void {
  const document = window.activeTextEditor?.document;
  void commands.executeCommand('setContext', 'slah.inScript', document !== undefined && isScript(document));
}

function featuresOf(client: LanguageClient): DynamicFeature<TextDocumentRegistrationOptions>[] {
  return [
    client.getFeature(DidOpenTextDocumentNotification.method),
    client.getFeature(DidChangeTextDocumentNotification.method),
    client.getFeature(DidSaveTextDocumentNotification.method),
    client.getFeature(DidCloseTextDocumentNotification.method),
    client.getFeature(HoverRequest.method),
    client.getFeature(CodeLensRequest.method),
  ];
}
