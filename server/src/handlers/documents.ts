// Requests about one document. Each is answered from the present text, never from a build in progress.

import { UriUtils, type MaybePromise } from 'langium';
import type { CancellationToken, TextDocumentIdentifier } from 'vscode-languageserver';
import { actionsAt } from '../answers/actions.js';
import { hoverAt } from '../answers/hover.js';
import { inlayHintsIn } from '../answers/inlay-hints.js';
import { lensesOf } from '../answers/lenses.js';
import type { Session } from '../session.js';
import type { File } from '../workspace/file.js';
import { cancellable } from './cancellation.js';
import { adaptHover } from './dialect.js';
import { adaptActions } from './edits.js';

export function handleResultRequests(session: Session): void {
  const { connection } = session;
  connection.onHover(
    inFile(session, async (file, { position }, token) => {
      const hover = await cancellable(token, (signal) => hoverAt(session, file, position, signal));
      return hover && adaptHover(session.editor, hover);
    }),
  );
  connection.onCodeLens(inFile(session, (file) => lensesOf(session, file)));
  connection.languages.inlayHint.on(inFile(session, (file, { range }) => inlayHintsIn(session, file, range)));
  connection.onCodeAction(
    inSlahFile(session, (file, params, token) =>
      cancellable(token, async (signal) =>
        adaptActions(session.editor, file, await actionsAt(session, file, params, signal)),
      ),
    ),
  );
}

/** For what reads or writes the `.slah` language. Other files get no answer. */
export const inSlahFile: typeof inFile = (session, answer) =>
  inFile(session, (file, params, token) => (file.language === 'slah' ? answer(file, params, token) : undefined));

function inFile<Params extends { readonly textDocument: TextDocumentIdentifier }, Answer>(
  { workspace }: Session,
  answer: (file: File, params: Params, token: CancellationToken) => MaybePromise<Answer | undefined>,
): (params: Params, token: CancellationToken) => Promise<Answer | null> {
  return async (params, token) => {
    await workspace.settled();
    const file = workspace.file(UriUtils.normalize(params.textDocument.uri));
    return (file && (await answer(file, params, token))) ?? null;
  };
}
