// Which buffer holds a file. An editor may open one file by several URIs, through links or in another letter case.

import { URI, type TextDocument } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import { realPathOf } from '#text';

/** The one URI that stands for a file, whichever leads to it. Analyses name their sources by it. */
export function identityOf(uri: string): string {
  return uri.startsWith('file:') ? URI.file(realPathOf(URI.parse(uri).fsPath)).toString() : uri;
}

/** Absent for a text that is not on disk. */
export function pathOf(uri: string): string | undefined {
  return uri.startsWith('file:') ? URI.parse(uri).fsPath : undefined;
}

export class Buffers {
  /** By the buffer's URI. */
  private readonly identities = new Map<string, string>();
  /** By identity, with the one that counts first. */
  private readonly holders = new Map<string, TextDocument[]>();

  constructor(documents: LangiumSharedServices['workspace']['TextDocuments']) {
    for (const document of documents.all()) this.add(document);
    documents.onDidChangeContent(({ document }) => this.add(document));
    documents.onDidClose(({ document }) => this.remove(document.uri));
  }

  /** Of several buffers of one file, the one that was edited last, or else opened first. */
  holding(identity: string): TextDocument | undefined {
    return this.holders.get(identity)?.[0];
  }

  private add(document: TextDocument): void {
    const isEdit = this.identities.has(document.uri);
    this.remove(document.uri);
    const identity = identityOf(document.uri);
    const others = this.holders.get(identity) ?? [];
    this.identities.set(document.uri, identity);
    this.holders.set(identity, isEdit ? [document, ...others] : [...others, document]);
  }

  private remove(uri: string): void {
    const identity = this.identities.get(uri);
    if (identity === undefined) return;
    this.identities.delete(uri);
    const others = this.holders.get(identity)!.filter((holder) => holder.uri !== uri);
    if (others.length > 0) this.holders.set(identity, others);
    else this.holders.delete(identity);
  }
}
