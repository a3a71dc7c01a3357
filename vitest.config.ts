import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { isBuilt } from './scripts/build.mjs';

/** What gives a test file state of its own. The other files share processes, and so load and warm up the source once. */
const OWN_STATE = /databases\.js|test-server|scripted-archive|describe-in-browser|\bvi\.|process\.env/;

const files = readdirSync('test', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.test.ts'))
  .map((path) => `test/${path.replaceAll('\\', '/')}`);
const isolated = files.filter((path) => OWN_STATE.test(readFileSync(path, 'utf8')));

export default defineConfig({
  // Vite would pick graphql's ES build, and Node gives the libraries its CommonJS one. The two refuse each other's types.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    projects: [
      { extends: true, test: { name: 'isolated', include: isolated } },
      { extends: true, test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: isolated, isolate: false } },
    ],
    env: { BUILD_IS_CURRENT: isBuilt() ? 'yes' : '' },
    // Generous, so that a slow machine fails no test: speed is measured by `npm run bench`.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
  },
});
