import type { Connection } from 'vscode-languageserver';
import type { SlahServices } from '#language/editor';
import type { Scheduler } from './checking/scheduler.js';
import type { Editor } from './editor.js';
import type { Configuration } from './settings.js';
import type { Focus } from './viewing/focus.js';
import type { Folders } from './workspace/folders.js';
import type { Workspace } from './workspace/workspace.js';

/** The state of one connection. */
export interface Session {
  readonly connection: Connection;
  readonly editor: Editor;
  readonly configuration: Configuration;
  readonly language: SlahServices;
  readonly workspace: Workspace;
  readonly folders: Folders;
  readonly scheduler: Scheduler;
  readonly focus: Focus;
}
