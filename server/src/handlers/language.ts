// Requests that the language's services answer alone.

import { SemanticTokensDeltaRequest, SemanticTokensRangeRequest, SemanticTokensRequest } from 'vscode-languageserver';
import { identityOf } from '#language/editor';
import type { Session } from '../session.js';
import type { File } from '../workspace/file.js';
import {
  adaptCompletions,
  adaptLinks,
  adaptLocations,
  adaptSignatures,
  adaptSymbols,
  type UriFinder,
} from './dialect.js';
import { inSlahFile } from './documents.js';
import { expectVersion } from './edits.js';

export function handleLanguageRequests(session: Session): void {
  handleWriting(session);
  handleNavigation(session);
  handleAppearance(session);
}

function handleWriting(session: Session): void {
  const { connection, editor, folders, workspace } = session;
  const { CompletionProvider, Formatter, RenameProvider, SignatureHelp } = session.language.lsp;
  connection.onCompletion(
    inSlahFile(session, async ({ document }, params) => {
      const list = await CompletionProvider?.getCompletion(document, params);
      return list && adaptCompletions(editor, list);
    }),
  );
  connection.onSignatureHelp(
    inSlahFile(session, async ({ document }, params) => {
      const help = await SignatureHelp?.provideSignatureHelp(document, params);
      return help && adaptSignatures(editor, help);
    }),
  );
  connection.onDocumentFormatting(
    inSlahFile(session, ({ document }, params) => Formatter?.formatDocument(document, params)),
  );
  connection.onDocumentRangeFormatting(
    inSlahFile(session, ({ document }, params) => Formatter?.formatDocumentRange(document, params)),
  );
  connection.onPrepareRename(
    inSlahFile(session, ({ document }, params) => RenameProvider?.prepareRename(document, params)),
  );
  connection.onRenameRequest(
    inSlahFile(session, async (file, params) => {
      await folders.load();
      await expectVersion(workspace, file.uri, file.version);
      const edit = await RenameProvider?.rename(file.document, params);
      const uriOf = uriFinder(session, file);
      const changes = Object.entries(edit?.changes ?? {}).map(([source, edits]) => [uriOf(source), edits]);
      return edit && editor.spellEdit({ changes: Object.fromEntries(changes) });
    }),
  );
}

function handleNavigation(session: Session): void {
  const { connection, editor, folders, language } = session;
  const { DefinitionProvider, DocumentSymbolProvider, ReferencesProvider } = language.lsp;
  connection.onDefinition(
    inSlahFile(session, async (file, params) => {
      const links = (await DefinitionProvider?.getDefinition(file.document, params)) ?? [];
      return adaptLinks(editor, links, uriFinder(session, file));
    }),
  );
  connection.onReferences(
    inSlahFile(session, async (file, params) => {
      await folders.load();
      const locations = (await ReferencesProvider?.findReferences(file.document, params)) ?? [];
      return adaptLocations(editor, locations, uriFinder(session, file));
    }),
  );
  connection.onDocumentSymbol(
    inSlahFile(session, async ({ document }, params) =>
      adaptSymbols(editor, (await DocumentSymbolProvider?.getSymbols(document, params)) ?? [], params.textDocument.uri),
    ),
  );
  connection.onWorkspaceSymbol(async (params) => {
    await folders.load();
    const symbols = (await language.shared.lsp.WorkspaceSymbolProvider?.getSymbols(params)) ?? [];
    const uriOf = uriFinder(session);
    return symbols.map(({ location, ...symbol }) => ({
      ...symbol,
      location: { ...location, uri: editor.spell(uriOf(location.uri)) },
    }));
  });
}

/** The language names a file by its identity. Of several buffers of one file, the one that asks gets the answer. */
function uriFinder({ folders }: Session, asker?: File): UriFinder {
  const uris = new Map(asker && [[identityOf(asker.uri), asker.uri]]);
  return (identity) => {
    if (!uris.has(identity)) uris.set(identity, folders.uriOf(identity));
    return uris.get(identity)!;
  };
}

function handleAppearance(session: Session): void {
  const { connection } = session;
  const { DocumentHighlightProvider, FoldingRangeProvider, SemanticTokenProvider: tokens } = session.language.lsp;
  connection.onDocumentHighlight(
    inSlahFile(session, ({ document }, params) => DocumentHighlightProvider?.getDocumentHighlight(document, params)),
  );
  connection.onFoldingRanges(
    inSlahFile(session, ({ document }, params) => FoldingRangeProvider?.getFoldingRanges(document, params)),
  );
  connection.onRequest(
    SemanticTokensRequest.type,
    inSlahFile(session, ({ document }, params, token) => tokens?.semanticHighlight(document, params, token)),
  );
  connection.onRequest(
    SemanticTokensDeltaRequest.type,
    inSlahFile(session, ({ document }, params, token) => tokens?.semanticHighlightDelta(document, params, token)),
  );
  connection.onRequest(
    SemanticTokensRangeRequest.type,
    inSlahFile(session, ({ document }, params, token) => tokens?.semanticHighlightRange(document, params, token)),
  );
}
