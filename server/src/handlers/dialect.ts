// The language's answers, in the forms and with the URIs that this editor knows.

import {
  InsertTextFormat,
  SymbolInformation,
  type CompletionList,
  type DocumentSymbol,
  type Location,
  type LocationLink,
} from 'vscode-languageserver';
import type { Editor } from '../editor.js';

export function adaptCompletions({ capabilities }: Editor, list: CompletionList): CompletionList {
  if (capabilities.textDocument?.completion?.completionItem?.snippetSupport) return list;
  return { ...list, items: list.items.filter((item) => item.insertTextFormat !== InsertTextFormat.Snippet) };
}

export function adaptLinks(editor: Editor, links: readonly LocationLink[]): LocationLink[] | Location[] {
  return editor.capabilities.textDocument?.definition?.linkSupport
    ? links.map((link) => ({ ...link, targetUri: editor.spell(link.targetUri) }))
    : links.map((link) => ({ uri: editor.spell(link.targetUri), range: link.targetSelectionRange }));
}

export function adaptLocations(editor: Editor, locations: readonly Location[]): Location[] {
  return locations.map(({ uri, range }) => ({ uri: editor.spell(uri), range }));
}

export function adaptSymbols(
  editor: Editor,
  symbols: DocumentSymbol[],
  uri: string,
): DocumentSymbol[] | SymbolInformation[] {
  if (editor.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
  return symbols.map(({ name, kind, range }) => SymbolInformation.create(name, kind, range, uri));
}
