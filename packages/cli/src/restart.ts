// Under `ulimit -v`, Z3 fits only if Node was started with a certain flag. The command then runs itself again with it.

import type { StdioOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import { BOUNDS_CHECK_FLAG, describeAddressSpaceLimit } from '#solver';
import { EXIT } from './terminal/command.js';
import { complain } from './terminal/output.js';

const FORWARDED_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** How Node ends when the system refuses it memory. */
const FATAL_SIGNALS = ['SIGABRT', 'SIGTRAP', 'SIGILL', 'SIGSEGV'];

/** Gives the other process's exit code, or ends by the signal that ended it. */
export async function restartWithBoundsChecks(): Promise<number> {
  const { spawn } = await import('node:child_process');
  const child = spawn(process.execPath, [BOUNDS_CHECK_FLAG, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: inheritedDescriptors(),
    // By default, glibc reserves 64 MiB for each thread that allocates.
    env: { MALLOC_ARENA_MAX: '2', ...process.env },
  });
  for (const signal of FORWARDED_SIGNALS) process.on(signal, () => child.kill(signal));
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('exit', (code, signal) => {
      if (signal === null) return resolve(code!);
      if (!FATAL_SIGNALS.includes(signal)) return process.removeAllListeners(signal).kill(process.pid, signal);
      complain(`Node ended by ${signal}, likely out of memory: ${describeAddressSpaceLimit()}`);
      resolve(EXIT.faulty);
    });
  });
}

/** The standard streams, and the pipes that a shell has made for `<(…)`. */
function inheritedDescriptors(): StdioOptions {
  const named = process.argv.flatMap((argument) => /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(argument)?.[1] ?? []);
  const descriptors = [0, 1, 2, ...named.filter((number) => existsSync(`/dev/fd/${number}`)).map(Number)];
  return Array.from({ length: Math.max(...descriptors) + 1 }, (_, at) => (descriptors.includes(at) ? at : 'ignore'));
}
