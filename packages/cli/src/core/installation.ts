// What lies beside the bundle.

import { join } from 'node:path';
import { createSolver, type Solver } from '#solver';
import manifest from '../../../../package.json' with { type: 'json' };

export const VERSION: string = manifest.version;

export const SERVER_PATH = join(import.meta.dirname, 'server.cjs');

export const WORKER_PATH = join(import.meta.dirname, 'worker.cjs');

/** Enough to keep the worker busy while a file is read. */
const TASKS_AHEAD = 8;

/** For the command, whose process is its own. The worker starts at once, so call this before parsing. */
export function startSolver(): Solver {
  return createSolver({ workerPath: WORKER_PATH, host: 'command', ahead: TASKS_AHEAD });
}
