import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Vite would pick graphql's ES build, and Node gives the libraries its CommonJS one. The two refuse each other's types.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    include: ['test/**/*.test.ts'],
    // Generous, so that a slow machine fails no test: speed is measured by `npm run bench`.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
  },
});
