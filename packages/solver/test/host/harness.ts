import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import { createSolver } from '#solver';

export const MOCK_WORKER = fileURLToPath(new URL('mock-worker.mjs', import.meta.url));

/** Longer than any test: what waits for this does not happen. */
export const NEVER = 3_600_000;

/** A solver on mock workers, and a census of those workers. */
export function start(setup = {}) {
  const census = { started: 0, most: 0, alive: () => workers.filter(({ threadId }) => threadId >= 0).length };
  const workers = [];
  const count = (worker) => {
    workers.push(worker);
    census.started++;
    census.most = Math.max(census.most, census.alive());
  };
  process.on('worker', count);
  const solver = createSolver({ workerPath: MOCK_WORKER, workers: 1, graceMs: NEVER, overrunMs: NEVER, ...setup });
  onTestFinished(async () => {
    await solver.dispose();
    process.off('worker', count);
  });
  return { solver, census };
}

/** Holds the tasks that carry its `query` until it is opened. */
export function createGate() {
  const gate = new Int32Array(new SharedArrayBuffer(8));
  return {
    query: { gate },
    reached: (times = 1) => until(() => Atomics.load(gate, 1) >= times),
    arrivals: () => Atomics.load(gate, 1),
    open() {
      Atomics.store(gate, 0, 1);
      Atomics.notify(gate, 0);
    },
  };
}

export function until(condition) {
  return vi.waitUntil(condition, { timeout: 60_000, interval: 5 });
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'slah-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function workerThat(start) {
  const path = join(temporaryFolder(), `${start}.mjs`);
  copyFileSync(MOCK_WORKER, path);
  return path;
}
