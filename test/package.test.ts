import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { readSettings } from '../src/archive/database/server/settings.js';
import { describeNeeding } from './support/databases.js';
import { startTestServer } from './support/test-server.js';

const manifestOf = (folder: string) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));

it('asks for the releases of Node that Prisma does', () => {
  const rangeOf = (folder: string) => manifestOf(folder).engines.node.replace(/\.0$/, '');
  expect(rangeOf('.')).toBe(rangeOf('node_modules/@prisma/client'));
});

it('serves the licences of what the dashboard bundles, to anyone', async () => {
  const server = await startTestServer({ workers: 0, adminToken: 'the-secret-of-the-administrator' });
  onTestFinished(() => server.close());
  const notices = await (await fetch(`${server.url}/notices.txt`)).text();
  for (const name of ['react', '@observablehq/plot', 'graphiql', 'monaco-editor', '@fontsource-variable/inter']) {
    expect(notices).toContain(`\n${name} ${manifestOf(`node_modules/${name}`).version} `);
  }
  expect(notices).toContain(readFileSync('node_modules/@fontsource-variable/inter/LICENSE', 'utf8').trim());
  expect(notices).not.toContain('\nexpress ');
});

describeNeeding('compose', { 'docker-compose': spawnSync('docker-compose', ['--version']).status === 0 }, () => {
  it('gives the API and the workers the password of the database, whatever it holds', () => {
    const password = 'a/b#c?d@e%41';
    const env = { ...process.env, POSTGRES_PASSWORD: password };
    const config = execFileSync('docker-compose', ['config'], { env, encoding: 'utf8' });
    const valuesOf = (name: string) => [...config.matchAll(new RegExp(`^ {6}${name}: (.*)`, 'gm'))].map(([, it]) => it);
    expect([...valuesOf('POSTGRES_PASSWORD'), ...valuesOf('PGPASSWORD')]).toEqual([password, password, password]);
    vi.stubEnv('PGPASSWORD', password);
    onTestFinished(() => void vi.unstubAllEnvs());
    const read = { host: 'postgres', user: 'kcover', password };
    expect(valuesOf('DATABASE_URL').map(readSettings)).toMatchObject([read, read]);
  });
});
