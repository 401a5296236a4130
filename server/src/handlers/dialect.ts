// The language's answers, in the forms and with the URIs that this editor knows.

import {
  InsertTextFormat,
  MarkupContent,
  MarkupKind,
  SymbolInformation,
  type CompletionItem,
  type CompletionList,
  type DocumentSymbol,
  type Hover,
  type Location,
  type LocationLink,
  type SignatureHelp,
} from 'vscode-languageserver';
import type { Editor } from '../editor.js';
import { withoutMarkdown } from './plain-text.js';

export function adaptCompletions({ capabilities }: Editor, list: CompletionList): CompletionList {
  const { snippetSupport, documentationFormat } = capabilities.textDocument?.completion?.completionItem ?? {};
  const items = list.items.map((item) => ({
    ...(snippetSupport ? item : withoutPlaceholders(item)),
    documentation: adaptMarkup(item.documentation, documentationFormat),
  }));
  return { ...list, items };
}

export function adaptHover({ capabilities }: Editor, hover: Hover): Hover {
  return { ...hover, contents: adaptMarkup(hover.contents, capabilities.textDocument?.hover?.contentFormat) };
}

export function adaptSignatures({ capabilities }: Editor, help: SignatureHelp): SignatureHelp {
  const { documentationFormat, parameterInformation } =
    capabilities.textDocument?.signatureHelp?.signatureInformation ?? {};
  const signatures = help.signatures.map((signature) => ({
    ...signature,
    documentation: adaptMarkup(signature.documentation, documentationFormat),
    parameters: signature.parameters?.map(({ label, ...rest }) => ({
      ...rest,
      label:
        typeof label === 'string' || parameterInformation?.labelOffsetSupport ? label : signature.label.slice(...label),
    })),
  }));
  return { ...help, signatures };
}

/** From a file's identity to the URI by which the editor knows it, in normal form. */
export type UriFinder = (identity: string) => string;

export function adaptLinks(
  editor: Editor,
  links: readonly LocationLink[],
  uriOf: UriFinder,
): LocationLink[] | Location[] {
  return editor.capabilities.textDocument?.definition?.linkSupport
    ? links.map((link) => ({ ...link, targetUri: editor.spell(uriOf(link.targetUri)) }))
    : links.map((link) => ({ uri: editor.spell(uriOf(link.targetUri)), range: link.targetSelectionRange }));
}

export function adaptLocations(editor: Editor, locations: readonly Location[], uriOf: UriFinder): Location[] {
  return locations.map(({ uri, range }) => ({ uri: editor.spell(uriOf(uri)), range }));
}

export function adaptSymbols(
  editor: Editor,
  symbols: DocumentSymbol[],
  uri: string,
): DocumentSymbol[] | SymbolInformation[] {
  if (editor.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
  return symbols.map(({ name, kind, range }) => SymbolInformation.create(name, kind, range, uri));
}

/** An editor that names no formats gets Markdown. */
function adaptMarkup<Content>(content: Content, formats: readonly MarkupKind[] | undefined): Content | MarkupContent {
  if (!MarkupContent.is(content) || !formats || formats.includes(content.kind)) return content;
  return { kind: MarkupKind.PlainText, value: withoutMarkdown(content.value) };
}

function withoutPlaceholders(item: CompletionItem): CompletionItem {
  if (item.insertTextFormat !== InsertTextFormat.Snippet || !item.textEdit) return item;
  const newText = item.textEdit.newText.replace(/\$\{\d+:([^}]*)\}|\$\d+/g, '$1');
  return { ...item, textEdit: { ...item.textEdit, newText }, insertTextFormat: InsertTextFormat.PlainText };
}
