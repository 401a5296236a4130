// Speaks the worker's protocol, and does what a task's query tells it to. The file's name says how it starts.
/* global WebAssembly */

import { basename } from 'node:path';
import { parentPort, threadId } from 'node:worker_threads';

const name = basename(new URL(import.meta.url).pathname);
if (name.startsWith('throws')) throw new Error('no WebAssembly here');
if (name.startsWith('hangs')) for (;;);

parentPort.on('message', (task) => {
  const { act, gate, fromSlice = 0, peakBytes = 0, hasFailed = false } = task.query;
  const preorders = task.from?.preorders ?? [];
  if (gate) wait(gate);
  if (act && preorders.length >= fromSlice) ACTS[act]();
  const answer =
    task.kind === 'list'
      ? { preorders: [...preorders, { order: [], verdict: 'valid' }], complete: false, allFailing: true }
      : { verdict: 'unsat', ms: 0, threadId, options: task.options };
  parentPort.postMessage({ kind: 'answer', answer, peakBytes, hasFailed });
});
parentPort.postMessage({ kind: 'ready' });
if (name.startsWith('quits')) process.exit(0);

/** Counts the arrival in the second cell, and waits for the first. */
function wait(gate) {
  Atomics.add(gate, 1, 1);
  Atomics.wait(gate, 0, 0);
}

const ACTS = {
  spin() {
    for (;;);
  },
  exit: () => process.exit(7),
  throw() {
    throw new TypeError('a bug');
  },
  trap() {
    throw new WebAssembly.RuntimeError('unreachable');
  },
  abort() {
    throw new WebAssembly.RuntimeError('Aborted(Cannot enlarge memory arrays to size 2147487744 bytes (OOM).)');
  },
  hoard() {
    for (const hoard = []; ;) hoard.push(Array(10_000).fill(hoard.length));
  },
  print() {
    console.log('noise');
    process.stdout.write('more noise');
  },
};
