// Requests that the language's services answer alone.

import { SemanticTokensDeltaRequest, SemanticTokensRangeRequest, SemanticTokensRequest } from 'vscode-languageserver';
import type { Session } from '../session.js';
import { adaptCompletions, adaptLinks, adaptLocations, adaptSignatures, adaptSymbols } from './dialect.js';
import { inFile } from './documents.js';

export function handleLanguageRequests(session: Session): void {
  handleWriting(session);
  handleNavigation(session);
  handleAppearance(session);
}

function handleWriting(session: Session): void {
  const { connection, editor, folders } = session;
  const { CompletionProvider, Formatter, RenameProvider, SignatureHelp } = session.language.lsp;
  connection.onCompletion(
    inFile(session, async ({ document }, params) => {
      const list = await CompletionProvider?.getCompletion(document, params);
      return list && adaptCompletions(editor, list);
    }),
  );
  connection.onSignatureHelp(
    inFile(session, async ({ document }, params) => {
      const help = await SignatureHelp?.provideSignatureHelp(document, params);
      return help && adaptSignatures(editor, help);
    }),
  );
  connection.onDocumentFormatting(
    inFile(session, ({ document }, params) => Formatter?.formatDocument(document, params)),
  );
  connection.onDocumentRangeFormatting(
    inFile(session, ({ document }, params) => Formatter?.formatDocumentRange(document, params)),
  );
  connection.onPrepareRename(
    inFile(session, ({ document }, params) => RenameProvider?.prepareRename(document, params)),
  );
  connection.onRenameRequest(
    inFile(session, async ({ document }, params) => {
      await folders.load();
      const edit = await RenameProvider?.rename(document, params);
      return edit && editor.spellEdit(edit);
    }),
  );
}

function handleNavigation(session: Session): void {
  const { connection, editor, folders, language } = session;
  const { DefinitionProvider, DocumentSymbolProvider, ReferencesProvider } = language.lsp;
  connection.onDefinition(
    inFile(session, async ({ document }, params) =>
      adaptLinks(editor, (await DefinitionProvider?.getDefinition(document, params)) ?? []),
    ),
  );
  connection.onReferences(
    inFile(session, async ({ document }, params) => {
      await folders.load();
      return adaptLocations(editor, (await ReferencesProvider?.findReferences(document, params)) ?? []);
    }),
  );
  connection.onDocumentSymbol(
    inFile(session, async ({ document }, params) =>
      adaptSymbols(editor, (await DocumentSymbolProvider?.getSymbols(document, params)) ?? [], params.textDocument.uri),
    ),
  );
  connection.onWorkspaceSymbol(async (params) => {
    await folders.load();
    return language.shared.lsp.WorkspaceSymbolProvider?.getSymbols(params);
  });
}

function handleAppearance(session: Session): void {
  const { connection } = session;
  const { DocumentHighlightProvider, FoldingRangeProvider, SemanticTokenProvider: tokens } = session.language.lsp;
  connection.onDocumentHighlight(
    inFile(session, ({ document }, params) => DocumentHighlightProvider?.getDocumentHighlight(document, params)),
  );
  connection.onFoldingRanges(
    inFile(session, ({ document }, params) => FoldingRangeProvider?.getFoldingRanges(document, params)),
  );
  connection.onRequest(
    SemanticTokensRequest.type,
    inFile(session, ({ document }, params, token) => tokens?.semanticHighlight(document, params, token)),
  );
  connection.onRequest(
    SemanticTokensDeltaRequest.type,
    inFile(session, ({ document }, params, token) => tokens?.semanticHighlightDelta(document, params, token)),
  );
  connection.onRequest(
    SemanticTokensRangeRequest.type,
    inFile(session, ({ document }, params, token) => tokens?.semanticHighlightRange(document, params, token)),
  );
}
