import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Installing from git fetches the development dependencies, and builds.
  test: { include: ['test/packages/*.test.ts'], testTimeout: 180_000, hookTimeout: 900_000 },
});
