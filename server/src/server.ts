// Puts the server together. Protocol (`handlers/`), scheduling (`checking/`) and `answers/` meet only in the session.

import {
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
  type InitializeResult,
} from 'vscode-languageserver';
import { createSlahServices } from '#language/editor';
import type { Solver } from '#solver';
import { showProgress } from './checking/progress.js';
import { Scheduler } from './checking/scheduler.js';
import { checkAutomatically } from './checking/triggers.js';
import { Editor } from './editor.js';
import { handleCommands, handleExtensions } from './handlers/commands.js';
import { handleResultRequests } from './handlers/documents.js';
import { handleLanguageRequests } from './handlers/language.js';
import { COMMANDS } from './protocol.js';
import { Publisher } from './publisher.js';
import type { Session } from './session.js';
import { Configuration } from './settings.js';
import { Focus } from './viewing/focus.js';
import { Folders } from './workspace/folders.js';
import { Workspace } from './workspace/workspace.js';

/** The connection ends the process when the editor exits, closes the input or dies. Workers are threads, and end with it. */
export function startServer(connection: Connection, solver: Solver): void {
  const session = createSession(connection, solver);
  const { configuration, editor, folders, scheduler } = session;
  const publisher = new Publisher(session);
  checkAutomatically(session);
  showProgress(connection, scheduler);
  reportInternalErrors(session);

  handleLanguageRequests(session);
  handleResultRequests(session);
  handleCommands(session, publisher);
  handleExtensions(session, publisher);
  connection.onInitialize((params) => initialize(session, params));
  connection.onInitialized(() => {
    configuration.start();
    folders.watch(connection, editor.capabilities);
  });
  connection.onDidChangeConfiguration(({ settings }) => configuration.reload(settings));
  connection.onShutdown(() => {
    scheduler.stop();
    return solver.dispose();
  });
  followBuffers(session);
  connection.listen();
}

function createSession(connection: Connection, solver: Solver): Session {
  const { shared, slah: language } = createSlahServices({ connection });
  const editor = new Editor(connection, shared.workspace.TextDocuments);
  const configuration = new Configuration(connection, editor);
  const workspace = new Workspace(language);
  const folders = new Folders(workspace, editor);
  const scheduler = new Scheduler(solver, () => configuration.current);
  const focus = new Focus(workspace, scheduler);
  return { connection, editor, configuration, language, workspace, folders, scheduler, focus };
}

async function initialize({ editor, folders, language }: Session, params: InitializeParams): Promise<InitializeResult> {
  editor.initialize(params);
  folders.initialize(params);
  const { capabilities } = await language.shared.lsp.LanguageServer.initialize(params);
  return {
    serverInfo: { name: 'slah' },
    capabilities: {
      ...capabilities,
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      hoverProvider: true,
      codeActionProvider: true,
      codeLensProvider: { resolveProvider: false },
      inlayHintProvider: true,
      executeCommandProvider: { commands: Object.values(COMMANDS) },
    },
  };
}

function followBuffers({ connection, editor, language }: Session): void {
  language.shared.workspace.TextDocuments.listen({
    ...connection,
    onDidOpenTextDocument: (open) =>
      connection.onDidOpenTextDocument((params) => {
        editor.learnSpelling(params.textDocument.uri);
        open(params);
      }),
  });
}

function reportInternalErrors({ connection, editor, scheduler }: Session): void {
  scheduler.onInternalError(({ entry, reason }) => {
    connection.console.error(
      `Internal error in ${entry.label} (${entry.claim.origin.source}): ${reason}\n${entry.key}`,
    );
    editor.tell(
      'error',
      'SLAH met an internal error, and gives that query no verdict. Please report it, with the log.',
    );
  });
}
