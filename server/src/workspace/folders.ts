// The files under the workspace's folders. They are read when a request first needs them, so no verdict waits for them.

import { URI, UriUtils } from 'langium';
import {
  DidChangeWatchedFilesNotification,
  FileChangeType,
  WatchKind,
  type ClientCapabilities,
  type Connection,
  type FileEvent,
  type InitializeParams,
} from 'vscode-languageserver';
import { identityOf } from '#language/editor';
import { hasExtension, isFolder, isPassedOver, searchFolder } from '#text';
import type { Editor } from '../editor.js';
import type { Workspace } from './workspace.js';

export class Folders {
  private readonly roots = new Set<string>();
  /** The URI that the last search found for each identity. */
  private found = new Map<string, string>();
  private loaded = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly editor: Editor,
  ) {}

  initialize({ workspaceFolders, rootUri }: InitializeParams): void {
    for (const { uri } of workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : [])) this.addRoot(uri);
  }

  watch(connection: Connection, { workspace }: ClientCapabilities): void {
    connection.onDidChangeWatchedFiles(({ changes }) => this.follow(changes));
    if (workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      // When a folder comes or goes, editors report it and not its files.
      const watchers = [
        { globPattern: '**/*.slah', kind: WatchKind.Change },
        { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete },
      ];
      void connection.client.register(DidChangeWatchedFilesNotification.type, { watchers });
    }
    if (!workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) this.roots.delete(UriUtils.normalize(withoutFinalSlash(uri)));
      for (const { uri } of added) this.addRoot(uri);
      if (this.loaded) void this.load();
    });
  }

  /** Brings every file up to date. */
  async load(): Promise<void> {
    this.loaded = true;
    this.found = await this.search();
    await this.workspace.load([...this.workspace.loadedUris(), ...this.found.values()]);
  }

  /** The open buffers, and the other files in the folders. */
  members(): string[] {
    const open = this.workspace.openUris();
    const held = new Set(open.map(identityOf));
    const unopened = [...this.found].filter(([identity]) => !held.has(identity)).map(([, uri]) => uri);
    return [...open, ...unopened].sort();
  }

  /** The URI by which the editor knows a file, or would: that of its buffer, or else its path through a folder. */
  uriOf(identity: string): string {
    const known = this.workspace.bufferOf(identity) ?? this.found.get(identity);
    if (known !== undefined) return known;
    for (const root of this.roots) {
      const realRoot = identityOf(root);
      if (identity.startsWith(`${realRoot}/`)) return root + identity.slice(realRoot.length);
    }
    return identity;
  }

  private addRoot(spelt: string): void {
    this.editor.learnSpelling(withoutFinalSlash(spelt));
    this.roots.add(UriUtils.normalize(withoutFinalSlash(spelt)));
  }

  private async follow(changes: readonly FileEvent[]): Promise<void> {
    await this.workspace.settled();
    const loaded = this.workspace.loadedUris();
    const known = new Set([...loaded, ...this.workspace.importsOf(loaded)]);
    const uris = changes.map(({ uri }) => UriUtils.normalize(uri));
    const touched = new Set(uris.flatMap((uri) => [uri, identityOf(uri)]));
    for (const [identity, uri] of this.found) if (touched.has(identity)) touched.add(uri);
    const paths = [...touched];
    for (const uri of known) {
      if (paths.some((path) => uri === path || uri.startsWith(`${path}/`))) this.workspace.reload(uri);
    }
    const created = uris.filter((_, index) => changes[index]!.type === FileChangeType.Created);
    if (this.loaded && created.some((uri) => this.mayHoldFiles(uri))) await this.load();
  }

  private mayHoldFiles(uri: string): boolean {
    const isSearched = (root: string): boolean =>
      uri.startsWith(root) && !uri.slice(root.length).split('/').some(isPassedOver);
    const path = URI.parse(uri).fsPath;
    return [...this.roots].some(isSearched) && (hasExtension(path, EXTENSIONS) || isFolder(path));
  }

  private async search(): Promise<Map<string, string>> {
    const found = new Map<string, string>();
    for (const root of [...this.roots].filter((uri) => uri.startsWith('file:'))) {
      for (const { path, failure } of await searchFolder(URI.parse(root).fsPath, EXTENSIONS)) {
        const uri = URI.file(path).toString();
        const identity = identityOf(uri);
        if (!failure && !found.has(identity)) found.set(identity, uri);
      }
    }
    return found;
  }
}

/** A folder's `.smt2` files may be any tool's, so they count only while they are open. */
const EXTENSIONS = ['.slah'];

function withoutFinalSlash(uri: string): string {
  return uri.replace(/(?<=[^/])\/$/, '');
}
