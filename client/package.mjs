// Makes slah.vsix from this folder and from dist/. What goes into it is laid out in .cache/extension, where
// `code --extensionDevelopmentPath` can run it too.

import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { noticesFor } from '../scripts/notices.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const stage = join(root, '.cache', 'extension');
const vsix = join(root, 'slah.vsix');

const NOTICES = 'THIRD-PARTY-NOTICES.txt';
const SERVER_FILES = ['server.cjs', 'z3-built.cjs', 'z3-built.wasm', 'prelude.slah'];

/** From the repository to the extension. */
const COPIES = {
  'client/README.md': 'README.md',
  'client/media': 'media',
  'client/webview/view.css': 'dist/view/view.css',
  syntaxes: 'syntaxes',
  // The language client runs this, from beside its bundle, to kill a server that outlives its shutdown.
  'node_modules/vscode-languageclient/lib/node/terminateProcess.sh': 'dist/terminateProcess.sh',
  // The editor has a Node of its own, which could not use the bytecode.
  'dist/worker.bundle.cjs': 'dist/worker.cjs',
  ...Object.fromEntries(SERVER_FILES.map((name) => [`dist/${name}`, `dist/${name}`])),
};

rmSync(stage, { recursive: true, force: true });
for (const [from, to] of Object.entries(COPIES)) cpSync(join(root, from), join(stage, to), { recursive: true });
const bundled = await Promise.all([
  bundle('client/src/extension.ts', 'dist/extension.cjs', { platform: 'node', target: 'node20', external: ['vscode'] }),
  bundle('client/webview/src/main.ts', 'dist/view/view.js', { platform: 'browser', target: 'es2022' }),
]);
writeFileSync(join(stage, NOTICES), allNotices(bundled.flat()));
writeFileSync(join(stage, 'package.json'), `${JSON.stringify(manifest(), undefined, 2)}\n`);
await createVSIX({
  cwd: stage,
  packagePath: vsix,
  dependencies: false,
  skipLicense: true,
  allowMissingRepository: true,
});

/** Gives the files whose code is in the bundle. */
async function bundle(entry, output, options) {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile: join(stage, output),
    bundle: true,
    metafile: true,
    logLevel: 'warning',
    ...options,
  });
  return Object.keys(metafile.inputs).map((input) => join(root, input));
}

/** Those of the server and of the extension, each once. */
function allNotices(extensionSources) {
  const texts = [read(`dist/${NOTICES}`), noticesFor(extensionSources)];
  const rule = /\n\n={80}\n\n/.exec(texts[0])[0];
  return `${[...new Set(texts.flatMap((text) => text.trim().split(rule)))].join(rule)}\n`;
}

function manifest() {
  const { version } = JSON.parse(read('package.json'));
  const files = ['dist/**', 'media/**', 'syntaxes/**', 'README.md', NOTICES];
  return { ...JSON.parse(read('client/package.json')), version, files };
}

function read(path) {
  return readFileSync(join(root, path), 'utf8');
}
