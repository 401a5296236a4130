import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';

/** Gives the work a signal whose reason is the error that LSP wants for a cancelled request. */
export async function cancellable<T>(token: CancellationToken, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const abort = (): void =>
    controller.abort(new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.'));
  if (token.isCancellationRequested) abort();
  const subscription = token.onCancellationRequested(abort);
  try {
    controller.signal.throwIfAborted();
    return await work(controller.signal);
  } finally {
    subscription.dispose();
  }
}
