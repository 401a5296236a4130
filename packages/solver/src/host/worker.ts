// What a worker does: it answers one task at a time, and loads Z3 from its own folder when a task needs it.

import { parentPort, workerData } from 'node:worker_threads';
import type { Program, StatesBefore, Unknown, Verification } from '#logic';
import type { Options } from '../api.js';
import { continueListing, decide, explain, loadZ3, type Z3 } from '../engine.js';
import type { Answer, Report, Task, WorkerSetup } from './protocol.js';
import { lowerThreadPriority, tuneForShortRun, tuneWebAssembly } from './tuning.js';
import { WatchedZ3 } from './watched-z3.js';

/** It lies in a package above this one. */
export interface Verifier {
  verify(program: Program, options: Options, z3: Z3): Verification;
  statesBefore(program: Program, site: number, options: Options, z3: Z3): StatesBefore | Unknown;
}

/** A server's worker loads Z3 once it has had no task for this long, so that the first answers come first. */
const QUIET_MS = 500;

export function serve(verifier: Verifier): void {
  const { host }: Omit<WorkerSetup, 'workerPath'> = workerData ?? {};
  const z3 = new WatchedZ3(() => {
    report({ kind: 'loading' });
    if (host) tuneWebAssembly();
    const loaded = loadZ3(import.meta.dirname);
    report({ kind: 'loaded' });
    return loaded;
  });
  let quiet: NodeJS.Timeout | undefined;
  if (host === 'server') lowerThreadPriority();
  // Not sooner, as code that was compiled ahead is not used under other flags.
  if (host === 'command') parentPort!.once('message', tuneForShortRun);
  parentPort!.on('message', (task: Task) => {
    const answer = perform(task, z3, verifier);
    report({ kind: 'answer', answer, peakBytes: z3.peakBytes, hasFailed: z3.hasFailed });
    clearTimeout(quiet);
    if (host === 'server') quiet = setTimeout(() => loadAhead(z3), QUIET_MS);
  });
  report({ kind: 'ready' });
}

/** If Z3 cannot be loaded, the first query that needs it will say why. The others do without. */
function loadAhead(z3: WatchedZ3): void {
  try {
    z3.loaded();
  } catch {
    report({ kind: 'loaded' });
  }
}

function perform(task: Task, z3: Z3, verifier: Verifier): Answer {
  switch (task.kind) {
    case 'verify':
      return verifier.verify(task.program, task.options, z3);
    case 'states':
      return verifier.statesBefore(task.program, task.site, task.options, z3);
    case 'decide':
      return decide(task.query, task.options, z3);
    case 'explain':
      return explain(task.query, task.order, task.options, z3, task.choice);
    case 'list':
      return continueListing(task.query, task.from, task.budget, task.options, z3);
  }
}

function report(message: Report): void {
  parentPort!.postMessage(message);
}
