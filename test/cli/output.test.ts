import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { verify } from '../../src/library/verify.js';
import { COMMAND, runCli, scratchFolder, startCli } from '../support/run-cli.js';

const cwd = scratchFolder();
const read = (name) => readFileSync(join(cwd, name), 'utf8');
const ENDLESS = 'solve --domain square:1 --radii 0.05 --threads 1 --time-limit 3600';

test.each(['SIGKILL', 'SIGHUP'])('after %s the file holds a covering, and --from goes on with it', async (signal) => {
  const name = `${signal}.json`;
  const { child, ended } = startCli(`${ENDLESS} --out ${name}`.split(' '), { cwd });
  try {
    await vi.waitUntil(() => existsSync(join(cwd, name)), { timeout: 60_000 });
  } finally {
    child.kill(signal);
  }
  expect((await ended).status).toBe(signal === 'SIGHUP' ? 0 : null);
  const kept = JSON.parse(read(name));
  expect(verify(kept).accepted).toBe(true);

  const next = await runCli(`solve --from ${name} --out ${name} --threads 1 --time-limit 0.1`, { cwd });
  expect(next.status).toBe(0);
  expect(JSON.parse(read(name)).solution.cost).toBeLessThanOrEqual(kept.solution.cost);
});

test('a file that has no room keeps its old content, and the result is still printed', () => {
  writeFileSync(join(cwd, 'full.svg'), 'old');
  const before = readdirSync(cwd);
  const script = `ulimit -f 1; exec "$0" "$1" solve --domain square:1 --radii 1 --threads 1 --out full.svg`;
  const { status, stdout, stderr } = spawnSync('sh', ['-c', script, process.execPath, COMMAND], {
    cwd,
    encoding: 'utf8',
  });
  expect([status, read('full.svg'), readdirSync(cwd)]).toEqual([1, 'old', before]);
  expect(stdout).toContain('OPTIMAL');
  expect(stderr).toMatch(/cannot write "full.svg", as it would exceed the limit/);
});

test('a link stays a link, and a private file private', async () => {
  writeFileSync(join(cwd, 'real.csv'), '', { mode: 0o600 });
  symlinkSync('real.csv', join(cwd, 'link.csv'));
  await runCli('solve --domain square:1 --radii 1 --threads 1 --out link.csv', { cwd });
  expect(lstatSync(join(cwd, 'link.csv')).isSymbolicLink()).toBe(true);
  expect([read('real.csv'), statSync(join(cwd, 'real.csv')).mode & 0o777]).toEqual([
    expect.stringMatching(/^x,y/),
    0o600,
  ]);
});

test('a contradiction names both files', async () => {
  writeFileSync(join(cwd, 'area.wkt'), 'POLYGON ((8 47, 8.1 47, 8 47.1, 8 47))');
  writeFileSync(join(cwd, 'mast.csv'), 'lon,lat,radius_m\n8,47,100');
  expect(await runCli('verify mast.csv --domain area.wkt', { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/mast.csv has the columns .* but the domain \(area.wkt\) is in flat/),
  });
});
