// Why a task has no answer, in words for the user.

import type { Unknown } from '#logic';
import { describeAddressSpaceLimit, workersThatFit } from './address-space.js';

const INTERNAL = 'internal error: ';

export function failedToStart({ reason }: Unknown): Unknown {
  const lacksRoom = /memory|EAGAIN/i.test(reason) && workersThatFit() === 0;
  const cause = lacksRoom ? describeAddressSpaceLimit() : reason.replace(INTERNAL, '');
  return unknown('crash', `the solver could not start: ${cause}`);
}

export function exited(code: number): Unknown {
  return unknown('crash', `the solver stopped with exit code ${code}`);
}

/** For what a worker threw, or what Node says of its death. */
export function thrown(error: unknown): Unknown {
  const { name, code, message = String(error) } = Object(error) as Partial<NodeJS.ErrnoException>;
  const summary = message.split('\n', 1)[0]!;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY' || /out of memory|\bOOM\b|allocation failed/.test(summary)) {
    return unknown('crash', 'the solver ran out of memory');
  }
  // A trap in WebAssembly is a `RuntimeError`.
  return name === 'RuntimeError' ? unknown('crash', `Z3 crashed: ${summary}`) : unknown('internal', INTERNAL + summary);
}

function unknown(cause: Unknown['cause'], reason: string): Unknown {
  return { verdict: 'unknown', cause, reason };
}
