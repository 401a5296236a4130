// LSP allows nothing but `initialize` at first, and nothing but `exit` after `shutdown`.

import { ErrorCodes, Message, ResponseError, type Connection, type MessageStrategy } from 'vscode-languageserver';

/** Sees each message before its handler does. Out of turn, a request gets an error and a notification is dropped. */
export class Lifecycle implements MessageStrategy {
  private phase: keyof typeof REFUSALS = 'new';

  /** A message strategy cannot reply, so it passes a refused request to this handler in place of its own. */
  answerRefusals(connection: Connection): void {
    connection.onRequest(REFUSED, () => {
      const [code, message] = REFUSALS[this.phase];
      return new ResponseError(code, message);
    });
  }

  handleMessage(message: Message, next: (message: Message) => void): void {
    if (Message.isRequest(message)) {
      const isInTurn = this.phase === (message.method === 'initialize' ? 'new' : 'running');
      if (isInTurn) this.phase = message.method === 'shutdown' ? 'shutDown' : 'running';
      next(isInTurn ? message : Object.assign(message, { method: REFUSED }));
    } else if (!Message.isNotification(message) || this.phase === 'running' || message.method === 'exit') {
      next(message);
    }
  }
}

const REFUSED = '$/slah/refused';

const REFUSALS = {
  new: [ErrorCodes.ServerNotInitialized, 'The server has not been initialized.'],
  running: [ErrorCodes.InvalidRequest, 'The server is already initialized.'],
  shutDown: [ErrorCodes.InvalidRequest, 'The server has been shut down.'],
} as const;
