// What a worker does: it loads Z3 from its own folder, and answers one task at a time.

import { parentPort, workerData } from 'node:worker_threads';
import type { Program, StatesBefore, Unknown, Verification } from '#logic';
import type { Options } from '../api.js';
import { continueListing, decide, explain, loadZ3, type Z3 } from '../engine.js';
import type { Answer, Report, Task } from './protocol.js';
import { tuneWebAssembly } from './tuning.js';
import { WatchedZ3 } from './watched-z3.js';

/** It lies in a package above this one. */
export interface Verifier {
  verify(program: Program, options: Options, z3: Z3): Verification;
  statesBefore(program: Program, site: number, options: Options, z3: Z3): StatesBefore | Unknown;
}

export function serve(verifier: Verifier): void {
  if (workerData?.mayTuneV8) tuneWebAssembly();
  loadZ3(import.meta.dirname).then(
    (z3) => answerTasks(new WatchedZ3(z3), verifier),
    // Thrown outside the promise, so that it ends the worker however unhandled rejections are treated.
    (error: unknown) =>
      queueMicrotask(() => {
        throw error;
      }),
  );
}

function answerTasks(z3: WatchedZ3, verifier: Verifier): void {
  parentPort!.on('message', (task: Task) => {
    const answer = perform(task, z3, verifier);
    report({ kind: 'answer', answer, peakBytes: z3.peakBytes, hasFailed: z3.hasFailed });
  });
  report({ kind: 'ready' });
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
