// The server's commands, and the messages of `protocol.ts`.

import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { convert } from '../answers/convert.js';
import {
  COMMANDS,
  ConvertRequest,
  CursorNotification,
  DismissNotification,
  ListQueriesRequest,
  PinNotification,
  RunQueriesRequest,
  ThemeNotification,
  ViewClosedNotification,
} from '../protocol.js';
import type { Publisher } from '../publisher.js';
import type { Session } from '../session.js';
import { cancellable } from './cancellation.js';
import { listQueries, runQueries } from './checks.js';
import { applyEdit } from './edits.js';
import { PreorderCommands } from './preorders.js';
import { StepCommands } from './steps.js';
import { readPartTarget, readStepTarget, readTarget } from './targets.js';

type Handler = (argument: unknown, signal: AbortSignal) => unknown;

export function handleCommands(session: Session, publisher: Publisher): void {
  const steps = new StepCommands(session, publisher);
  const preorders = new PreorderCommands(session, publisher, steps);
  const handlers: Record<(typeof COMMANDS)[keyof typeof COMMANDS], Handler> = {
    [COMMANDS.check]: (target, signal) =>
      runQueries(session, publisher, target ? [readTarget(target)] : undefined, signal),
    [COMMANDS.stop]: () => {
      session.scheduler.stop();
      publisher.publish();
    },
    [COMMANDS.goToPreorder]: (target) => preorders.goTo(readTarget(target), true),
    [COMMANDS.selectPreorder]: (target) => preorders.goTo(readTarget(target), false),
    [COMMANDS.nextFailingPreorder]: (target) => preorders.step(readTarget(target), 1),
    [COMMANDS.previousFailingPreorder]: (target) => preorders.step(readTarget(target), -1),
    [COMMANDS.nextStep]: (target) => steps.step(readTarget(target), 1),
    [COMMANDS.previousStep]: (target) => steps.step(readTarget(target), -1),
    [COMMANDS.goToStep]: (target) => steps.goTo(readStepTarget(target), true),
    [COMMANDS.selectStep]: (target) => steps.goTo(readStepTarget(target), false),
    [COMMANDS.listMorePreorders]: (target) => preorders.listMore(readTarget(target)),
    [COMMANDS.openView]: (target) => preorders.openView(readStepTarget(target)),
    [COMMANDS.goToPart]: (target) => preorders.goToPart(readPartTarget(target)),
    [COMMANDS.applyEdit]: (offered) => applyEdit(session, offered),
  };
  session.connection.onNotification(CursorNotification, (target) => preorders.followCursor(readTarget(target)));
  const byName = new Map<string, Handler>(Object.entries(handlers));
  session.connection.onExecuteCommand(({ command, arguments: [argument] = [] }, token) => {
    const handler = byName.get(command);
    if (!handler) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
    return cancellable(token, async (signal) => handler(argument, signal));
  });
}

export function handleExtensions(session: Session, publisher: Publisher): void {
  const { connection, editor, focus } = session;
  connection.onRequest(ListQueriesRequest, () => listQueries(session, publisher));
  connection.onRequest(RunQueriesRequest, (params, token) =>
    cancellable(token, (signal) => runQueries(session, publisher, params?.targets?.map(readTarget), signal)),
  );
  connection.onRequest(ConvertRequest, convert);
  connection.onNotification(ThemeNotification, ({ theme }) => {
    editor.theme = theme;
  });
  connection.onNotification(ViewClosedNotification, () => {
    focus.closeView();
    publisher.publish();
  });
  connection.onNotification(PinNotification, (params) => {
    focus.isPinned = params?.pinned === true;
    publisher.publish();
  });
  connection.onNotification(DismissNotification, () => {
    focus.dismissFrames();
    publisher.publish();
  });
}
