import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { defineConfig, type Plugin } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

/** The package that all others compute with, and the tests that do little but compute. */
const BUNDLED = /\/(packages\/logic\/src\/index|test\/(random|oracle|cases|procedures)\/[\w-]+\.test)\.ts$/;

/**
 * Vitest calls through a getter at each use of an import, which makes the solver several times slower than it is. So these
 * are bundled, and Node loads them. A bundle lies as deep as a test does, for those that find files from their own place.
 */
const bundling: Plugin = {
  name: 'bundling',
  enforce: 'pre',
  async load(path) {
    if (!BUNDLED.test(path)) return undefined;
    const outfile = join(root, '.cache/bundles', `${relative(root, path).replace(/\W/g, '-')}.mjs`);
    await build({
      entryPoints: [path],
      outfile,
      bundle: true,
      packages: 'external',
      platform: 'node',
      format: 'esm',
      sourcemap: true,
    });
    return `export * from ${JSON.stringify(outfile)};`;
  },
};

export default defineConfig({
  plugins: [bundling],
  test: {
    include: ['{packages/*,server,client}/test/**/*.test.ts', 'test/**/*.test.ts'],
    // These have scripts of their own, as they install things.
    exclude: ['test/editor/**', 'test/packages/**'],
    server: { deps: { external: [/\.cache\/bundles\//] } },
    // Only a guard against hanging: no test asserts a time.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
