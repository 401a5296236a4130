// The entry of a worker: loads Z3 from its own folder, and answers one task at a time.

import { parentPort, workerData } from 'node:worker_threads';
import { continueListing, decide, explain, loadZ3, type Z3 } from '../engine.js';
import type { Answer, Report, Task } from './protocol.js';
import { tuneWebAssembly } from './tuning.js';
import { WatchedZ3 } from './watched-z3.js';

if (workerData?.mayTuneV8) tuneWebAssembly();
loadZ3(import.meta.dirname).then(serve, (error: unknown) =>
  // Thrown outside the promise, so that it ends the worker however unhandled rejections are treated.
  queueMicrotask(() => {
    throw error;
  }),
);

function serve(loaded: Z3): void {
  const z3 = new WatchedZ3(loaded);
  parentPort!.on('message', (task: Task) => {
    const answer = perform(task, z3);
    report({ kind: 'answer', answer, peakBytes: z3.peakBytes, hasFailed: z3.hasFailed });
  });
  report({ kind: 'ready' });
}

function perform(task: Task, z3: Z3): Answer {
  switch (task.kind) {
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
