// A language client over stdio, for tests and benchmarks.

import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { fileURLToPath } from 'node:url';
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type CancellationToken,
  type ClientCapabilities,
  type CodeLens,
  type Diagnostic,
  type Hover,
  type InitializeParams,
  type InitializeResult,
  type MarkupContent,
  type MessageConnection,
  type Position,
  type PublishDiagnosticsParams,
  type Range,
} from 'vscode-languageserver-protocol/node.js';
import type { FileStatus, InitializationOptions, Settings } from '../../server/src/protocol.js';

export interface ClientOptions {
  /** Node's arguments. By default, those of the built `slah lsp --stdio`. */
  readonly command?: readonly string[];
  /** Sent as `initializationOptions`. By default the client is `extended`. */
  readonly options?: InitializationOptions;
  /** Given when the server asks for the configuration. */
  readonly settings?: Partial<Settings>;
  /** Replaces parts of the `initialize` request, such as `capabilities` or `workspaceFolders`. */
  readonly initialize?: Partial<InitializeParams>;
}

export async function startClient(options: ClientOptions = {}): Promise<Client> {
  const client = new Client(spawn(process.execPath, options.command ?? COMMAND));
  await client.initialize(options);
  return client;
}

export class Client {
  server: InitializeResult = { capabilities: {} };
  /** The server's notifications and requests, oldest first. A long run may empty it. */
  readonly received: { method: string; params: unknown }[] = [];
  /** The exit code, once the server has gone. */
  readonly exited: Promise<number | null>;
  private readonly connection: MessageConnection;
  private readonly events = new EventEmitter();
  private readonly versions = new Map<string, number>();
  private readonly published = new Map<string, PublishDiagnosticsParams>();
  private readonly statuses = new Map<string, FileStatus>();
  private lastVersion = 0;
  private settings: Partial<Settings> | undefined;

  constructor(readonly process: ChildProcessWithoutNullStreams) {
    // A pipe for each server would pile up listeners on our own stream.
    process.stderr.on('data', (text: Buffer) => globalThis.process.stderr.write(text));
    this.exited = once(process, 'exit').then(([code]) => code as number | null);
    const [reader, writer] = [new StreamMessageReader(process.stdout), new StreamMessageWriter(process.stdin)];
    this.connection = createProtocolConnection(reader, writer) as MessageConnection;
    this.connection.onNotification((method, params) => this.receive(method, params));
    this.connection.onNotification('$/progress', (params) => this.receive('$/progress', params));
    this.connection.onRequest((method, params) => {
      this.receive(method, params);
      if (method === 'workspace/configuration') return [this.settings ?? null];
      if (method === 'workspace/applyEdit') return { applied: true };
      return method === 'window/showDocument' ? { success: true } : null;
    });
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
  }

  get pid(): number {
    return this.process.pid!;
  }

  get isRunning(): boolean {
    return this.process.exitCode === null && this.process.signalCode === null;
  }

  async initialize({ options = { extended: true }, settings, initialize }: ClientOptions): Promise<void> {
    this.settings = settings;
    this.server = await this.request('initialize', {
      processId: process.pid,
      rootUri: null,
      capabilities: FULL_CAPABILITIES,
      initializationOptions: options,
      ...initialize,
    });
    this.notify('initialized', {});
  }

  request<T>(method: string, params?: unknown, token?: CancellationToken): Promise<T> {
    return this.connection.sendRequest(method, ...[params, token].filter((argument) => argument !== undefined));
  }

  notify(method: string, params?: unknown): void {
    void this.connection.sendNotification(method, ...(params === undefined ? [] : [params]));
  }

  execute<T>(command: string, argument?: unknown): Promise<T> {
    return this.request('workspace/executeCommand', { command, arguments: argument === undefined ? [] : [argument] });
  }

  configure(settings: Partial<Settings>): void {
    this.settings = settings;
    this.notify('workspace/didChangeConfiguration', { settings: null });
  }

  open(uri: string, text: string): void {
    this.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'slah', version: this.bump(uri), text } });
  }

  /** Replaces the range, or else the whole text. */
  change(uri: string, text: string, range?: Range): void {
    const textDocument = { uri, version: this.bump(uri) };
    this.notify('textDocument/didChange', { textDocument, contentChanges: [{ range, text }] });
  }

  /** Only tells the server: it writes nothing. */
  save(uri: string): void {
    this.notify('textDocument/didSave', { textDocument: { uri } });
  }

  close(uri: string): void {
    this.versions.delete(uri);
    this.notify('textDocument/didClose', { textDocument: { uri } });
  }

  async hover(uri: string, position: Position): Promise<string | undefined> {
    const hover = await this.request<Hover | null>('textDocument/hover', { textDocument: { uri }, position });
    return (hover?.contents as MarkupContent | undefined)?.value;
  }

  lenses(uri: string): Promise<CodeLens[]> {
    return this.request('textDocument/codeLens', { textDocument: { uri } });
  }

  /** The latest, or `undefined` while they are not those of the buffer's present version. */
  diagnostics(uri: string): Diagnostic[] | undefined {
    const published = this.published.get(uri);
    return published?.version === this.versions.get(uri) ? published?.diagnostics : undefined;
  }

  /** Likewise. */
  status(uri: string): FileStatus | undefined {
    const status = this.statuses.get(uri);
    return status?.version === this.versions.get(uri) ? status : undefined;
  }

  /** Waits until no query of the file's present version is running or not yet checked. */
  checked(uri: string): Promise<FileStatus> {
    return this.waitFor(() => {
      const status = this.status(uri);
      return status?.queries.every(({ state }) => state !== 'running' && state !== 'unchecked') && status;
    });
  }

  messages<T>(method: string): T[] {
    return this.received.filter((message) => message.method === method).map(({ params }) => params as T);
  }

  /** Tries the condition now and after each message, until it gives a value. */
  async waitFor<T>(condition: () => Maybe<T> | Promise<Maybe<T>>, patienceMs = 60_000): Promise<T> {
    const signal = AbortSignal.timeout(patienceMs);
    for (;;) {
      const seen = this.received.at(-1);
      const value = await condition();
      if (value) return value;
      if (seen !== this.received.at(-1)) continue;
      await once(this.events, 'message', { signal }).catch(() => {
        throw new Error(
          `gave up waiting for ${condition}; the last message was ${JSON.stringify(seen)?.slice(0, 2000)}`,
        );
      });
    }
  }

  /** Gives the exit code. */
  async stop(): Promise<number | null> {
    if (this.isRunning) {
      await this.request('shutdown');
      this.notify('exit');
    }
    return this.exited;
  }

  private bump(uri: string): number {
    this.versions.set(uri, ++this.lastVersion);
    return this.lastVersion;
  }

  private receive(method: string, params: unknown): void {
    this.received.push({ method, params });
    const { uri } = (params ?? {}) as { uri: string };
    if (method === 'textDocument/publishDiagnostics') this.published.set(uri, params as PublishDiagnosticsParams);
    if (method === 'slah/status') this.statuses.set(uri, params as FileStatus);
    this.events.emit('message');
  }
}

type Maybe<T> = T | undefined | false;

const COMMAND = [fileURLToPath(new URL('../../dist/slah.cjs', import.meta.url)), 'lsp', '--stdio'];

const FULL_CAPABILITIES: ClientCapabilities = {
  workspace: {
    configuration: true,
    workspaceFolders: true,
    didChangeConfiguration: { dynamicRegistration: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    codeLens: { refreshSupport: true },
    inlayHint: { refreshSupport: true },
  },
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor'] } } },
    hover: { contentFormat: ['markdown', 'plaintext'] },
    completion: { completionItem: { snippetSupport: true } },
    publishDiagnostics: { relatedInformation: true, versionSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    definition: { linkSupport: true },
  },
  window: { workDoneProgress: true, showDocument: { support: true } },
};
