import type { ChildProcess } from 'node:child_process';
import { LanguageClient, type Disposable } from 'vscode-languageclient/node';

/** A client that leaves nothing of a server that hangs. */
export class RestartableClient extends LanguageClient {
  private restarting: Promise<void> | undefined;

  /**
   * When a server does not stop in time, the library goes on listening to it, and would take its later end for that of
   * the next server. It also kills it only after a pause, which a window that is closing does not wait for.
   */
  override async stop(timeout?: number): Promise<void> {
    const { _connection: connection, _serverProcess: server } = this.isRunning() ? (this as unknown as Internals) : {};
    try {
      await super.stop(timeout);
    } catch (error) {
      if (!connection) throw error;
      connection.dispose();
      server?.kill('SIGKILL');
    }
  }

  /** Asking again while a restart is under way starts no other. */
  override restart(): Promise<void> {
    // A server that is still starting cannot be stopped. If it hangs, the library kills and replaces it.
    return (this.restarting ??= this.stop()
      .catch(() => undefined)
      .then(() => this.start())
      .finally(() => (this.restarting = undefined)));
  }
}

/** Private in the library, whose version is pinned. The test in the real editor fails if they change. */
interface Internals {
  readonly _connection?: Disposable;
  readonly _serverProcess?: ChildProcess;
}
