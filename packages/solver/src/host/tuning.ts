// V8 flags for our own processes. They change no result of ours, but they hold for the whole process.

import { setFlagsFromString } from 'node:v8';

/** V8's flags come and go, so they are set only where they are known to exist, and not under Electron's own V8. */
const LAST_NODE_WITH = { wasmFlags: 24, interruptBudget: 20 };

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

function setFlags(lastNode: number, ...flags: string[]): void {
  if (process.versions.electron || parseInt(process.versions.node) > lastNode) return;
  for (const flag of flags) setFlagsFromString(flag);
}
