// The other end of the connection: what it can do, and what we ask of it.

import { UriUtils, type TextDocumentProvider } from 'langium';
import {
  MessageType,
  ShowMessageNotification,
  TextDocumentEdit,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Theme } from '#report';
import type { InitializationOptions } from './protocol.js';

export class Editor {
  capabilities: ClientCapabilities = {};
  options: InitializationOptions = {};
  theme: Theme | undefined;
  /** We compare URIs in a normal form, but a client may know its buffers and folders only as it spelt them. */
  private readonly spellings = new Map<string, string>();

  constructor(
    private readonly connection: Connection,
    private readonly buffers: TextDocumentProvider,
  ) {}

  initialize({ capabilities, initializationOptions }: InitializeParams): void {
    this.capabilities = capabilities;
    this.options = initializationOptions ?? {};
    this.theme = this.options.theme;
  }

  get extended(): boolean {
    return this.options.extended === true;
  }

  learnSpelling(uri: string): void {
    this.spellings.set(UriUtils.normalize(uri), uri);
  }

  /** A file that the client has not named is spelt as the nearest folder that it has. */
  spell(uri: string): string {
    for (let end = uri.length; end > 0; end = uri.lastIndexOf('/', end - 1)) {
      const spelling = this.spellings.get(uri.slice(0, end));
      if (spelling !== undefined) return spelling + uri.slice(end);
    }
    return uri;
  }

  /** With the buffers' present versions where the client takes them, so that it can refuse an edit that comes late. */
  spellEdit({ changes = {} }: WorkspaceEdit): WorkspaceEdit {
    const files = Object.entries(changes);
    if (!this.capabilities.workspace?.workspaceEdit?.documentChanges) {
      return { changes: Object.fromEntries(files.map(([uri, edits]) => [this.spell(uri), edits])) };
    }
    const documentChanges = files.map(([uri, edits]) =>
      TextDocumentEdit.create({ uri: this.spell(uri), version: this.buffers.get(uri)?.version ?? null }, edits),
    );
    return { documentChanges };
  }

  tell(severity: keyof typeof MESSAGE_TYPES, message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type: MESSAGE_TYPES[severity], message });
  }

  /** Where the client cannot be made to select the range, the user is told where it is. */
  async select(uri: string, range: Range, options: { takeFocus: boolean; description: string }): Promise<void> {
    if (this.capabilities.window?.showDocument?.support) {
      await this.connection.window.showDocument({
        uri: this.spell(uri),
        selection: range,
        takeFocus: options.takeFocus,
      });
    } else {
      this.tell('info', `Line ${range.start.line + 1}, column ${range.start.character + 1}: ${options.description}`);
    }
  }

  /** Lenses and hints are pulled, so the client has to be told that results have come. */
  refresh(): void {
    const { codeLens, inlayHint } = this.capabilities.workspace ?? {};
    if (codeLens?.refreshSupport) void this.connection.sendRequest('workspace/codeLens/refresh');
    if (inlayHint?.refreshSupport) void this.connection.languages.inlayHint.refresh();
  }
}

const MESSAGE_TYPES = { error: MessageType.Error, warning: MessageType.Warning, info: MessageType.Info } as const;
