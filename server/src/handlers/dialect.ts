// The language's answers, in the forms and with the URIs that this editor knows.

import {
  InsertTextFormat,
  SymbolInformation,
  type CompletionItem,
  type CompletionList,
  type DocumentSymbol,
  type Location,
  type LocationLink,
} from 'vscode-languageserver';
import type { Editor } from '../editor.js';

export function adaptCompletions({ capabilities }: Editor, list: CompletionList): CompletionList {
  if (capabilities.textDocument?.completion?.completionItem?.snippetSupport) return list;
  return { ...list, items: list.items.map(withoutPlaceholders) };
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

function withoutPlaceholders(item: CompletionItem): CompletionItem {
  if (item.insertTextFormat !== InsertTextFormat.Snippet || !item.textEdit) return item;
  const newText = item.textEdit.newText.replace(/\$\{\d+:([^}]*)\}/g, '$1');
  return { ...item, textEdit: { ...item.textEdit, newText }, insertTextFormat: InsertTextFormat.PlainText };
}
