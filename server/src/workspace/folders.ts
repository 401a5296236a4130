// The files under the workspace's folders. They are read when a request first needs them, so no verdict waits for them.

import { URI, UriUtils, type WorkspaceManager } from 'langium';
import {
  DidChangeWatchedFilesNotification,
  FileChangeType,
  WatchKind,
  type ClientCapabilities,
  type Connection,
  type FileEvent,
  type InitializeParams,
} from 'vscode-languageserver';
import { isFolder } from './disk.js';
import type { Workspace } from './workspace.js';

export class Folders {
  private roots: readonly string[] = [];
  private loaded = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly manager: WorkspaceManager,
  ) {}

  initialize({ workspaceFolders, rootUri }: InitializeParams): void {
    this.roots = (workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : [])).map(UriUtils.normalize);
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
      const gone = removed.map(({ uri }) => UriUtils.normalize(uri));
      const come = added.map(({ uri }) => UriUtils.normalize(uri));
      this.roots = [...this.roots.filter((root) => !gone.includes(root)), ...come];
      if (this.loaded) void this.load();
    });
  }

  /** Brings every file up to date. */
  async load(): Promise<void> {
    this.loaded = true;
    const found = await this.search(this.roots);
    await this.workspace.load([...this.workspace.loadedUris(), ...found]);
  }

  /** Of the loaded files, those that are open or in a folder. */
  members(): string[] {
    const isMember = (uri: string): boolean =>
      this.workspace.isOpen(uri) || (uri.endsWith('.slah') && this.rootOf(uri) !== undefined);
    return this.workspace.loadedUris().filter(isMember).sort();
  }

  private async follow(changes: readonly FileEvent[]): Promise<void> {
    await this.workspace.settled();
    const known = new Set(
      this.workspace.filesOf(this.workspace.loadedUris()).flatMap(({ uri, imports }) => [uri, ...imports]),
    );
    const paths = changes.map(({ uri }) => UriUtils.normalize(uri));
    for (const uri of known) {
      if (paths.some((path) => uri === path || uri.startsWith(`${path}/`))) this.workspace.reload(uri);
    }
    const created = paths.filter((_, index) => changes[index]!.type === FileChangeType.Created);
    if (this.loaded && created.some((uri) => this.mayHoldFiles(uri))) await this.load();
  }

  private rootOf(uri: string): string | undefined {
    return this.roots.find((root) => uri.startsWith(root.endsWith('/') ? root : `${root}/`));
  }

  private mayHoldFiles(uri: string): boolean {
    const root = this.rootOf(uri);
    if (root === undefined || /\/(\.|node_modules(\/|$))/.test(uri.slice(root.length))) return false;
    return uri.endsWith('.slah') || isFolder(uri);
  }

  private async search(folders: readonly string[]): Promise<string[]> {
    const onDisk = folders.filter(isFolder).map((folder) => URI.parse(folder));
    const found = await Promise.all(onDisk.map((folder) => this.manager.searchFolder(folder)));
    return found
      .flat()
      .map(String)
      .filter((uri) => uri.endsWith('.slah'));
  }
}
