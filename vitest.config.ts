import { availableParallelism } from 'node:os';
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

/** One mocks a module, and one needs V8's flags as a host has them. */
const ISOLATED = ['packages/text/test/identity.test.ts', 'test/command/library.test.ts'];

// Node reads these certificates at every start, which can take longer than the rest of it. No test here uses the network.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  plugins: [bundling],
  test: {
    // Vitest would leave a core idle.
    maxWorkers: availableParallelism(),
    tags: [{ name: 'long', description: 'Left to `npm run test:long`, so that `npm test` stays quick.' }],
    projects: [
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
      {
        extends: true,
        test: {
          name: 'shared',
          include: ['{packages/*,server,client}/test/**/*.test.ts', 'test/**/*.test.ts'],
          // The last two have scripts of their own, as they install things.
          exclude: [...ISOLATED, 'test/editor/**', 'test/packages/**'],
          // Loading the packages and warming them up again for each file would take a third of the time.
          isolate: false,
          setupFiles: ['test/setup.ts'],
        },
      },
    ],
    server: { deps: { external: [/\.cache\/bundles\//] } },
    // Only a guard against hanging: no test asserts a time.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
