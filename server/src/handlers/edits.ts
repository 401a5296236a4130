// Code actions for editors that know them only as commands. The server then makes the edit itself.

import { UriUtils } from 'langium';
import {
  Command,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  WorkspaceEdit,
  type CodeAction,
} from 'vscode-languageserver';
import type { Editor } from '../editor.js';
import { COMMANDS } from '../protocol.js';
import type { Session } from '../session.js';
import type { File } from '../workspace/file.js';

/** An edit, and the text that it was made for. */
interface OfferedEdit extends Pick<File, 'uri' | 'version'> {
  readonly edit: WorkspaceEdit;
}

export function adaptActions({ capabilities }: Editor, file: File, actions: CodeAction[]): CodeAction[] | Command[] {
  if (capabilities.textDocument?.codeAction?.codeActionLiteralSupport) return actions;
  if (!capabilities.workspace?.applyEdit) return [];
  const { uri, version } = file;
  return actions.flatMap(({ title, edit }) =>
    edit ? Command.create(title, COMMANDS.applyEdit, { uri, version, edit } satisfies OfferedEdit) : [],
  );
}

export async function applyEdit({ connection, workspace }: Session, argument: unknown): Promise<void> {
  const { uri, version, edit } = (argument ?? {}) as Partial<OfferedEdit>;
  if (typeof uri !== 'string' || !WorkspaceEdit.is(edit)) {
    throw new ResponseError(ErrorCodes.InvalidParams, "Expected the argument of a code action's command.");
  }
  await expectVersion(workspace, UriUtils.normalize(uri), version);
  await connection.workspace.applyEdit(edit);
}

/** Refuses to go on if the buffer has been edited, as positions in it may have moved. */
export async function expectVersion(
  workspace: Session['workspace'],
  uri: string,
  version: number | undefined,
): Promise<void> {
  await workspace.settled();
  if (workspace.file(uri)?.version !== version) {
    throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.');
  }
}
