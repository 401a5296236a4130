// Writes dist/: the bundles, Z3, the prelude, the library's types and the licence notices.

import { Buffer } from 'node:buffer';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { checkGrammar } from '../packages/language/check-grammar.mjs';
import { precompile } from './bytecode.mjs';
import { libraryTypes } from './library-types.mjs';
import { noticesFor } from './notices.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');

const COMMON = {
  absWorkingDir: root,
  bundle: true,
  write: false,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  logLevel: 'warning',
};

const ENTRIES = {
  slah: 'packages/cli/src/main.ts',
  library: 'packages/cli/src/library.ts',
  language: 'packages/language/src/index.ts',
  server: 'server/src/main.ts',
  worker: 'packages/procedures/src/worker.ts',
};

/** What a short run loads. Each is written as a launcher, with `NAME.bundle.cjs` and `NAME.bytecode` beside it. */
const PRECOMPILED = ['slah', 'language', 'worker'];

/** Z3 starts threads from its own file, so it cannot be bundled. Go-to-definition opens the prelude. */
const COPIES = {
  'z3-built.cjs': 'node_modules/z3-solver/build/z3-built.js',
  'z3-built.wasm': 'node_modules/z3-solver/build/z3-built.wasm',
  'prelude.slah': 'packages/language/src/prelude.slah',
};

/** `.smt2` needs none of the `.slah` front end, so `import('#language')` loads a bundle of its own. */
const languageApart = {
  name: 'language-apart',
  setup({ onResolve }) {
    onResolve({ filter: /^#language$/ }, ({ kind }) =>
      kind === 'dynamic-import' ? { path: './language.cjs', external: true } : undefined,
    );
  },
};

mkdirSync(dist, { recursive: true });
const launcher = (await build({ ...COMMON, entryPoints: ['packages/launcher/src/main.ts'] })).outputFiles[0].text;
const bundles = await Promise.allSettled(Object.entries(ENTRIES).map(([name, entry]) => bundle(name, entry)));
for (const [name, source] of Object.entries(COPIES)) publish(name, readFileSync(join(root, source)));
publish('library.d.cts', libraryTypes(root));
if (bundles.every(({ status }) => status === 'fulfilled')) {
  const sources = [...bundles.flatMap(({ value }) => value), ...Object.values(COPIES)];
  publish('THIRD-PARTY-NOTICES.txt', noticesFor(sources.map((source) => join(root, source))));
  checkGrammar(join(dist, 'language.cjs'));
} else {
  // esbuild has printed its own errors.
  for (const { reason } of bundles) if (reason && !reason.errors) console.error(reason);
  process.exitCode = 1;
}

/** Gives the files whose code is in the bundle. */
async function bundle(name, entry) {
  const { outputFiles, metafile } = await build({
    ...COMMON,
    entryPoints: [entry],
    outfile: join(dist, `${name}.cjs`),
    metafile: true,
    supported: { 'dynamic-import': false },
    plugins: [languageApart],
    define: { 'import.meta.url': 'importMetaUrl', 'import.meta.dirname': '__dirname' },
    banner: { js: `'use strict';\nconst importMetaUrl = require('node:url').pathToFileURL(__filename).href;` },
  });
  if (PRECOMPILED.includes(name)) {
    const [{ text }] = outputFiles;
    const shebang = /^#!.*\n/.exec(text)?.[0] ?? '';
    const { source, bytecode } = await precompile(root, `${name}.bundle.cjs`, text.slice(shebang.length));
    publish(`${name}.bundle.cjs`, source);
    publish(`${name}.bytecode`, bytecode);
    publish(`${name}.cjs`, shebang + launcher);
  } else publish(`${name}.cjs`, outputFiles[0].contents);
  const [{ inputs }] = Object.values(metafile.outputs);
  return Object.keys(inputs).filter((input) => inputs[input].bytesInOutput > 0);
}

/** Replaces a file in one step, so that a running server or test never sees half of it. */
function publish(name, contents) {
  const [path, bytes] = [join(dist, name), Buffer.from(contents)];
  if (existsSync(path) && bytes.equals(readFileSync(path))) return;
  const temporary = `${path}.${process.pid}.tmp`;
  writeFileSync(temporary, bytes, { mode: bytes.toString('latin1', 0, 2) === '#!' ? 0o755 : 0o644 });
  renameSync(temporary, path);
}
