// Node 20 runs no TypeScript, so the benchmark is bundled first.

import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const outfile = join(process.cwd(), '.cache', 'bench.mjs');
await build({
  entryPoints: ['bench/main.ts'],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  banner: { js: `const require = (await import('node:module')).createRequire(import.meta.url);` },
  logLevel: 'warning',
});
await import(pathToFileURL(outfile).href);
