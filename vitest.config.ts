import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages/*,server,client}/test/**/*.test.ts', 'test/**/*.test.ts'],
    // These have scripts of their own, as they install things.
    exclude: ['test/editor/**', 'test/packages/**'],
    // Only a guard against hanging: no test asserts a time.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
