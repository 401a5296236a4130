import { Disposable, EventEmitter, window, type TextEditor, type Uri } from 'vscode';
import { State, type LanguageClient } from 'vscode-languageclient/node';
import { StatusNotification, type FileStatus } from '../../server/src/protocol.js';

/** What the running server last said of each file's queries. */
export class Statuses implements Disposable {
  private readonly files = new Map<string, FileStatus>();
  private readonly changes = new EventEmitter<Uri>();
  private readonly subscriptions: Disposable;
  readonly onDidChange = this.changes.event;

  constructor(private readonly client: LanguageClient) {
    this.subscriptions = Disposable.from(
      this.changes,
      client.onNotification(StatusNotification, (status) => this.set(status)),
      client.onDidChangeState(({ newState }) => newState === State.Stopped && this.clear()),
    );
  }

  get(uri: Uri): FileStatus | undefined {
    return this.files.get(uri.toString());
  }

  set(status: FileStatus): void {
    const uri = this.client.protocol2CodeConverter.asUri(status.uri);
    if (status.queries.length > 0) this.files.set(uri.toString(), status);
    else this.files.delete(uri.toString());
    this.changes.fire(uri);
  }

  /** Calls `mark` for each editor that comes into sight, or whose file has a new status. */
  decorate(mark: (editor: TextEditor) => void): Disposable {
    return Disposable.from(
      window.onDidChangeVisibleTextEditors((editors) => editors.forEach(mark)),
      this.onDidChange((uri) =>
        window.visibleTextEditors.filter(({ document }) => document.uri.toString() === uri.toString()).forEach(mark),
      ),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private clear(): void {
    for (const status of [...this.files.values()]) this.set({ ...status, queries: [] });
  }
}
