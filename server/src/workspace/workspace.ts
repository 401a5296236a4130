// Keeps Langium's documents in step with the buffers and the disk, and hands them out as `File`s.

import { setTimeout as sleep } from 'node:timers/promises';
import { DocumentState, URI, type LangiumDocument } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import { Emitter } from 'vscode-languageserver';
import { identityOf, type SlahServices } from '#language/editor';
import { Disk, isFile } from './disk.js';
import { fileOf, type File } from './file.js';
import { isSmtlib, smtlibFile } from './smtlib.js';

export interface FileEvent {
  readonly kind: 'opened' | 'edited' | 'saved' | 'closed' | 'changed-on-disk';
  readonly uri: string;
}

/** Its files have the present text only while it is settled. URIs are in normal form, and may lead through links. */
export class Workspace {
  private readonly happened = new Emitter<FileEvent>();
  readonly onFileEvent = this.happened.event;
  private readonly rebuilt = new Emitter<void>();
  readonly onSettled = this.rebuilt.event;

  private readonly services: LangiumSharedServices['workspace'];
  private readonly disk = new Disk();
  private readonly files = new Map<string, File>();
  private readonly outdated = new Set<string>();
  /** In the running build. */
  private readonly adopted: string[] = [];
  private readonly blank: LangiumDocument;
  private building: Promise<void> | undefined;

  constructor(private readonly language: SlahServices) {
    this.services = language.shared.workspace;
    this.blank = this.services.LangiumDocumentFactory.fromString('', URI.parse('slah:/blank.slah'));
    this.services.DocumentBuilder.onDocumentPhase(DocumentState.Validated, (document) => this.adopt(document));
    const buffers = this.services.TextDocuments;
    // Opening a buffer is reported as a change of its content too.
    const opening = new Set<string>();
    buffers.onDidOpen(({ document }) => opening.add(document.uri));
    buffers.onDidChangeContent(({ document: { uri } }) => this.update(opening.delete(uri) ? 'opened' : 'edited', uri));
    buffers.onDidClose(({ document }) => this.update('closed', document.uri));
    buffers.onDidSave(({ document: { uri } }) => {
      this.refreshImports([uri]);
      this.happened.fire({ kind: 'saved', uri });
    });
    setInterval(() => this.refreshImports(this.openUris()), POLL_INTERVAL_MS).unref();
  }

  get isSettled(): boolean {
    return this.building === undefined;
  }

  async settled(): Promise<void> {
    while (this.building) await this.building;
  }

  isOpen(uri: string): boolean {
    return this.services.TextDocuments.get(uri) !== undefined;
  }

  /** The URI of the buffer that holds the file, which may have been opened by another path. */
  bufferOf(uri: string): string | undefined {
    if (this.isOpen(uri)) return uri;
    return this.language.analysis.Analyser.buffers.holding(this.files.get(uri)?.identity ?? identityOf(uri))?.uri;
  }

  openUris(): string[] {
    return this.services.TextDocuments.keys();
  }

  loadedUris(): string[] {
    return [...this.files.keys()];
  }

  file(uri: string): File | undefined {
    return this.files.get(uri);
  }

  filesOf(uris: Iterable<string>): File[] {
    return [...uris].flatMap((uri) => this.files.get(uri) ?? []);
  }

  /** Direct or not, and missing ones too. */
  importsOf(uris: Iterable<string>): Set<string> {
    return this.language.analysis.Analyser.importsOf(this.filesOf(uris).map(({ document }) => document));
  }

  openImportersOf(uri: string): string[] {
    const importers = this.language.analysis.Analyser.importersOf(
      [uri, identityOf(uri)],
      this.filesOf(this.openUris()).map(({ document }) => document),
    );
    return [...importers].map((document) => document.uri.toString());
  }

  /** Reads the files if they are new, or if they or their imports have changed. */
  async load(uris: readonly string[]): Promise<void> {
    for (const uri of uris) {
      if (this.files.has(uri)) this.refresh(uri);
      else this.rebuild(uri);
    }
    this.refreshImports(uris);
    await this.settled();
  }

  /** Takes the editor's word that something has happened to a file. */
  reload(uri: string): void {
    if (!this.isOpen(uri)) this.update('changed-on-disk', uri);
  }

  private refreshImports(importers: readonly string[]): void {
    for (const uri of this.importsOf(importers)) this.refresh(uri);
  }

  private refresh(uri: string): void {
    if (!this.isOpen(uri) && this.disk.hasChanged(uri)) this.update('changed-on-disk', uri);
  }

  private update(kind: FileEvent['kind'], uri: string): void {
    this.rebuild(uri);
    this.happened.fire({ kind, uri });
  }

  private rebuild(uri: string): void {
    this.outdated.add(uri);
    this.building ??= this.build();
  }

  private async build(): Promise<void> {
    while (this.outdated.size > 0) {
      // Edits that have already arrived share one build.
      await sleep(0);
      const { present, absent } = this.takeOutdated();
      await this.services.DocumentBuilder.update(present, absent).catch(console.error);
      this.refreshImports(this.adopted.splice(0));
    }
    this.building = undefined;
    this.rebuilt.fire();
  }

  private takeOutdated(): { present: URI[]; absent: URI[] } {
    const [present, absent]: [URI[], URI[]] = [[], []];
    for (const text of this.outdated) {
      const uri = URI.parse(text);
      this.files.delete(text);
      if (!this.isOpen(text)) this.disk.note(text);
      if (this.isOpen(text) || isFile(text)) {
        if (isSmtlib(text)) this.adoptSmtlib(text);
        else present.push(uri);
      } else {
        absent.push(uri);
        // An import may name a folder, and Langium drops every document in a folder that it is told is gone.
        for (const inner of this.services.LangiumDocuments.getDocuments(uri)) this.outdated.add(inner.uri.toString());
      }
    }
    this.outdated.clear();
    return { present, absent };
  }

  private adopt(document: LangiumDocument): void {
    const uri = document.uri.toString();
    const version = this.services.TextDocuments.get(uri)?.version;
    this.files.set(uri, fileOf(document, version, this.language.analysis.Analyser));
    this.adopted.push(uri);
  }

  private adoptSmtlib(uri: string): void {
    const buffer = this.services.TextDocuments.get(uri);
    const content = buffer?.getText() ?? this.services.FileSystemProvider.readFileSync(URI.parse(uri));
    try {
      this.files.set(uri, smtlibFile(uri, buffer?.version, content, this.blank));
    } catch (error) {
      console.error(error);
    }
  }
}

const POLL_INTERVAL_MS = 1000;
