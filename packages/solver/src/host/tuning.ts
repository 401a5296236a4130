// Settings of V8 and the system for our own processes. They change no result of ours. V8's hold for the whole process.

import { getPriority, setPriority } from 'node:os';
import { setFlagsFromString } from 'node:v8';

/** V8's flags come and go, so they are set only where they are known to exist, and not under Electron's own V8. */
const LAST_NODE_WITH = { wasmFlags: 24, interruptBudget: 20 };

/** Larger numbers are lower. After this step a thread gets half as much of a core as one that it shares it with. */
const PRIORITY_STEP = 3;
const LOWEST_PRIORITY = 19;

/**
 * A run calls few of Z3's 40,000 functions, so each is validated on its first call. `WebAssembly.compile` then accepts invalid
 * modules. Optimising the warm ones takes more processor time than it gives back, so only the hottest are.
 */
export function tuneWebAssembly(): void {
  setFlags(LAST_NODE_WITH.wasmFlags, '--wasm-lazy-validation', '--wasm-tiering-budget=200000000');
}

/** In a run of a second, optimising JavaScript takes as much processor time as running it. So a function must be hotter first. */
export function tuneForShortRun(): void {
  setFlags(LAST_NODE_WITH.interruptBudget, '--interrupt-budget=500000');
}

/** Lets the server's answers go first while all cores are busy. Only Linux gives each thread a priority of its own. */
export function lowerThreadPriority(): void {
  if (process.platform !== 'linux') return;
  try {
    setPriority(Math.min(LOWEST_PRIORITY, getPriority() + PRIORITY_STEP));
  } catch {
    // A sandbox may forbid it, and then answers only come a little later.
  }
}

function setFlags(lastNode: number, ...flags: string[]): void {
  if (process.versions.electron || parseInt(process.versions.node) > lastNode) return;
  for (const flag of flags) setFlagsFromString(flag);
}
