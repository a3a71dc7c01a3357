import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, it } from 'vitest';
import { newEmbeddedDatabase } from './support/databases.js';

it('serves on npm start, and stops when npm is stopped', async () => {
  const { dataDir } = await newEmbeddedDatabase();
  // The set-up script is left out, as `npm test` has just run it.
  const npm = spawn('npm', ['start', '--ignore-scripts', '--', '--port', '0', '--data', dataDir], {
    env: { PATH: process.env.PATH, HOME: process.env.HOME },
  });
  let output = '';
  for (const stream of [npm.stdout, npm.stderr]) stream.on('data', (chunk) => (output += chunk));
  await expect.poll(() => output, { timeout: 150_000 }).toContain('kcover is ready');
  const health = `${/http:\/\/127\.0\.0\.1:\d+/.exec(output)![0]}/healthz`;
  expect((await fetch(health)).status).toBe(200);

  npm.kill('SIGTERM');
  // The pipes close only once the server, which shares them, has ended too.
  await once(npm, 'close');
  await expect(fetch(health)).rejects.toThrow();
});
