// Clusters limit a process's address space with `ulimit -v`. That counts what is reserved, and not only what is used.
// V8 reserves 10 GiB around each WebAssembly memory so that it needs no bounds checks, unless Node is told not to.

import { readFileSync } from 'node:fs';

export const BOUNDS_CHECK_FLAG = '--disable-wasm-trap-handler';

/** What a process with one worker needs: Z3's 2 GiB of memory, V8's reserve if any, and Node's own heaps and stacks. */
const NEEDED_GIB = { withFlag: 4, withoutFlag: 12 };

/** `Infinity` if there is none. Only Linux enforces it. */
function addressSpaceLimitGib(): number {
  try {
    const bytes = /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1];
    return bytes === undefined ? Infinity : Number(bytes) / 2 ** 30;
  } catch {
    return Infinity;
  }
}

/** A worker that does not fit may abort the whole process. */
export function workersThatFit(): number {
  return Math.floor(addressSpaceLimitGib() / (hasFlag() ? NEEDED_GIB.withFlag : NEEDED_GIB.withoutFlag));
}

/** Whether the limit leaves too little for two workers, and Node could be started with the flag. */
export function needsBoundsCheckFlag(): boolean {
  return workersThatFit() < 2 && !hasFlag() && process.allowedNodeEnvironmentFlags.has(BOUNDS_CHECK_FLAG);
}

/** A lower-case clause that names the limit and the remedy. */
export function describeAddressSpaceLimit(): string {
  const limit = addressSpaceLimitGib();
  const { withFlag, withoutFlag } = NEEDED_GIB;
  const remedy =
    limit < withFlag
      ? `raise it to ${withFlag} GiB or more`
      : `raise it, or below ${withoutFlag} GiB run Node 20.15 or later with \`${BOUNDS_CHECK_FLAG}\``;
  return `\`ulimit -v\` limits the address space to ${Math.floor(limit * 10) / 10} GiB; ${remedy}`;
}

function hasFlag(): boolean {
  return process.execArgv.includes(BOUNDS_CHECK_FLAG) || (process.env.NODE_OPTIONS ?? '').includes(BOUNDS_CHECK_FLAG);
}
