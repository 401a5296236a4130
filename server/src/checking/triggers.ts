// When files are checked unasked.

import type { Session } from '../session.js';
import { isSound } from '../workspace/file.js';
import type { FileEvent } from '../workspace/workspace.js';

export function checkAutomatically(session: Session): void {
  const triggers = new Triggers(session);
  session.workspace.onFileEvent((event) => void triggers.respond(event));
  session.configuration.onChange((before) => {
    const affected = session.scheduler.reconsider(before);
    if (affected || before.checkOn !== session.configuration.current.checkOn) void triggers.checkOpenFiles();
  });
}

/** How long typing must pause before it is checked. */
const TYPING_PAUSE_MS = 200;

class Triggers {
  /** Buffers with edits since they were opened or saved. */
  private readonly unsaved = new Set<string>();
  private readonly pauses = new Map<string, NodeJS.Timeout>();

  constructor(private readonly session: Session) {}

  async respond({ kind, uri }: FileEvent): Promise<void> {
    clearTimeout(this.pauses.get(uri));
    this.pauses.delete(uri);
    if (kind === 'edited') this.unsaved.add(uri);
    else this.unsaved.delete(uri);
    if (kind === 'closed') this.session.scheduler.release(uri, () => true);

    if (kind !== 'edited') await this.checkWithImporters(uri);
    else if (this.followsTyping(uri)) {
      this.pauses.set(
        uri,
        setTimeout(() => void this.checkWithImporters(uri), TYPING_PAUSE_MS),
      );
    }
  }

  async checkOpenFiles(): Promise<void> {
    await this.session.workspace.settled();
    for (const uri of this.session.workspace.openUris()) if (this.isReady(uri)) this.check(uri);
  }

  private async checkWithImporters(uri: string): Promise<void> {
    const { configuration, workspace } = this.session;
    await configuration.ready();
    await workspace.settled();
    if (workspace.isOpen(uri)) this.check(uri);
    for (const other of workspace.openImportersOf(uri)) if (this.isReady(other)) this.check(other);
  }

  /** Even where nothing is checked unasked, the work on older text ends. */
  private check(uri: string): void {
    const { configuration, scheduler, workspace } = this.session;
    const file = workspace.file(uri);
    if (!file) return;
    scheduler.check(file, configuration.current.checkOn === 'manual' ? [] : file.entries.filter(isSound), false);
  }

  private isReady(uri: string): boolean {
    return !this.unsaved.has(uri) || this.followsTyping(uri);
  }

  private followsTyping(uri: string): boolean {
    const { checkOn } = this.session.configuration.current;
    return checkOn === 'change' || (checkOn === 'save' && isUntitled(uri));
  }
}

/** Neovim calls a buffer with no name `file://`. */
function isUntitled(uri: string): boolean {
  return uri.startsWith('untitled:') || uri === 'file:///';
}
