import { setFlagsFromString } from 'node:v8';

/** V8's flags come and go, so they are set only where they are known to exist, and not under Electron's own V8. */
const LAST_KNOWN_NODE = 24;

/**
 * A run calls few of Z3's 40,000 functions, so each is validated on its first call. Optimising the warm ones takes more
 * processor time than it gives back, so only the hottest are. The flags change no result of ours. But they hold for
 * the whole process, where `WebAssembly.compile` then accepts invalid modules, so only our own processes may set them.
 */
export function tuneWebAssembly(): void {
  if (process.versions.electron || parseInt(process.versions.node) > LAST_KNOWN_NODE) return;
  setFlagsFromString('--wasm-lazy-validation');
  setFlagsFromString('--wasm-tiering-budget=200000000');
}
