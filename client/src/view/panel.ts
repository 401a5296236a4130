import { commands, Disposable, Uri, ViewColumn, window, type TextEditor, type WebviewPanel } from 'vscode';
import { State, type LanguageClient } from 'vscode-languageclient/node';
import {
  COMMANDS,
  CursorNotification,
  PinNotification,
  ViewClosedNotification,
  ViewNotification,
  type Target,
  type ViewState,
} from '../../../server/src/protocol.js';
import { cursorOf } from '../cursor.js';
import type { PageMessage } from './messages.js';
import { pageHtml } from './page.js';

/** The view of preorders and runs. The server decides what it shows; this passes messages between the two. */
export class PreorderView implements Disposable {
  private panel: WebviewPanel | undefined;
  private state: ViewState | undefined;
  /** While the server catches up with the arrow keys, its states would pull the selection back. */
  private pendingSelections = 0;
  private following: NodeJS.Timeout | undefined;
  private readonly subscriptions: Disposable;

  constructor(
    private readonly client: LanguageClient,
    private readonly extension: Uri,
  ) {
    this.subscriptions = Disposable.from(
      client.onNotification(ViewNotification, (state) => this.show(state)),
      client.onDidChangeState(({ newState }) => newState === State.Stopped && this.panel?.dispose()),
      window.onDidChangeTextEditorSelection(
        ({ textEditor }) => textEditor === window.activeTextEditor && this.followCursor(),
      ),
      // Coming back from the view to its file moves no cursor.
      window.onDidChangeActiveTextEditor((editor) => editor && !this.isSource(editor) && this.followCursor()),
    );
  }

  /** The query shown, if the view has the focus. */
  get activeTarget(): Target | undefined {
    return this.panel?.active ? this.state?.target : undefined;
  }

  dispose(): void {
    clearTimeout(this.following);
    this.subscriptions.dispose();
    this.panel?.dispose();
  }

  private show(state: ViewState): void {
    this.state = state;
    if (state.reveal && !this.panel) this.panel = this.createPanel();
    else if (state.reveal) this.panel?.reveal(this.column(), true);
    this.post();
  }

  private post(): void {
    if (!this.panel || !this.state || this.pendingSelections > 0) return;
    this.panel.title = `${this.state.run ? 'Run' : 'Preorders'}: ${this.state.label}`;
    void this.panel.webview.postMessage(this.state);
  }

  private isSource({ document }: TextEditor): boolean {
    return this.client.code2ProtocolConverter.asUri(document.uri) === this.state?.target.uri;
  }

  /** Never the source's own column. A column that is there already is taken first, as a third would be too narrow. */
  private column(): ViewColumn {
    const editors = [window.activeTextEditor, ...window.visibleTextEditors];
    const source = editors.find((editor) => editor && this.isSource(editor))?.viewColumn;
    const own = this.panel?.viewColumn;
    if (own !== undefined && own !== source) return own;
    if (source === undefined) return ViewColumn.Beside;
    return source > ViewColumn.One && source === window.tabGroups.all.length ? source - 1 : source + 1;
  }

  /** Once the cursor has come to rest. */
  private followCursor(): void {
    clearTimeout(this.following);
    if (!this.panel) return;
    this.following = setTimeout(() => {
      const target = cursorOf(this.client, window.activeTextEditor ? [window.activeTextEditor] : undefined);
      if (target && this.client.isRunning()) void this.client.sendNotification(CursorNotification, target);
    }, CURSOR_REST_MS);
  }

  private createPanel(): WebviewPanel {
    const assets = Uri.joinPath(this.extension, 'dist', 'view');
    const panel = window.createWebviewPanel(
      'slah.preorders',
      'Preorders',
      { viewColumn: this.column(), preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [assets] },
    );
    panel.iconPath = Uri.joinPath(this.extension, 'media', 'icon.png');
    panel.webview.html = pageHtml(panel.webview, assets);
    panel.webview.onDidReceiveMessage((message: PageMessage) => this.receive(message));
    panel.onDidDispose(async () => {
      this.panel = undefined;
      if (this.client.isRunning()) await this.client.sendNotification(ViewClosedNotification);
    });
    return panel;
  }

  private async receive(message: PageMessage): Promise<void> {
    const run = (command: string, details = {}): Thenable<void> =>
      commands.executeCommand(command, { ...this.state?.target, ...details });
    switch (message.kind) {
      case 'ready':
        return this.post();
      case 'pin':
        await this.client.sendNotification(PinNotification, { pinned: message.pinned });
        return this.followCursor();
      case 'listMore':
        return run(COMMANDS.listMorePreorders);
      case 'goTo':
        return run(COMMANDS.goToPreorder, { preorder: message.preorder });
      case 'goToPart':
        return run(COMMANDS.goToPart, { part: message.part });
      case 'select':
        return this.holdingStates(() => run(COMMANDS.selectPreorder, { preorder: message.preorder }));
      case 'goToStep':
        return run(COMMANDS.goToStep, { step: message.step });
      case 'selectStep':
        return this.holdingStates(() => run(COMMANDS.selectStep, { failure: message.failure, step: message.step }));
    }
  }

  private async holdingStates(select: () => Thenable<void>): Promise<void> {
    this.pendingSelections++;
    try {
      await select();
    } finally {
      this.pendingSelections--;
      this.post();
    }
  }
}

const CURSOR_REST_MS = 100;
