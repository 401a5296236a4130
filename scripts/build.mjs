// Bundles the command, the language server and the solver's worker into dist/.

import { Buffer } from 'node:buffer';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');

const ENTRIES = {
  slah: 'packages/cli/src/main.ts',
  server: 'server/src/main.ts',
  worker: 'packages/solver/src/host/worker.ts',
};

mkdirSync(dist, { recursive: true });
const outcomes = await Promise.allSettled(
  Object.entries(ENTRIES)
    .filter(([, entry]) => existsSync(join(root, entry)))
    .map(([name, entry]) => bundle(name, entry)),
);
copyZ3();
// esbuild has printed the errors.
if (outcomes.some(({ status }) => status === 'rejected')) process.exitCode = 1;

async function bundle(name, entry) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile: join(dist, `${name}.cjs`),
    bundle: true,
    write: false,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    define: { 'import.meta.url': 'importMetaUrl', 'import.meta.dirname': '__dirname' },
    banner: { js: `'use strict';\nconst importMetaUrl = require('node:url').pathToFileURL(__filename).href;` },
    logLevel: 'warning',
  });
  for (const { path, contents } of outputFiles) publish(basename(path), contents);
}

/** Z3 starts threads from its own file, so it cannot be bundled. */
function copyZ3() {
  const { resolve } = createRequire(import.meta.url);
  publish('z3-built.cjs', readFileSync(resolve('z3-solver/build/z3-built.js')));
  publish('z3-built.wasm', readFileSync(resolve('z3-solver/build/z3-built.wasm')));
}

/** Replaces a file in one step, so that a running server or test never sees half of it. */
function publish(name, contents) {
  const [path, bytes] = [join(dist, name), Buffer.from(contents)];
  if (existsSync(path) && bytes.equals(readFileSync(path))) return;
  const temporary = `${path}.${process.pid}.tmp`;
  writeFileSync(temporary, bytes, { mode: bytes.toString('latin1', 0, 2) === '#!' ? 0o755 : 0o644 });
  renameSync(temporary, path);
}
