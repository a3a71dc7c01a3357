import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, readdirSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { openArchive } from '../../../../src/archive/archive.js';
import { startRun } from '../../../../src/service/start-run.js';
import { EASY, ENDLESS, CANCEL, SOLVE } from '../../../api/support.js';
import { newEmbeddedDatabase, newFolder } from '../../../support/databases.js';
import { Deployment } from '../../../support/deployment.js';
import { eventually, lattice, newProblem, ScriptedArchive } from '../../../support/scripted-archive.js';
import { apiAt } from '../../../support/test-server.js';

const MEGABYTE = 2 ** 20;
const MOUNT = ['-rm', 'sh', '-c', 'mount -t tmpfs -o size=160m tmpfs "$0" && echo && exec cat'];
const canMount = spawnSync('unshare', [...MOUNT, newFolder()]).status === 0;
const canLimit = spawnSync('prlimit', ['--version']).status === 0;

/** A small file system in a namespace of its own, which ends with the test. */
async function smallDisk() {
  const mountPoint = newFolder();
  const holder = spawn('unshare', [...MOUNT, mountPoint]);
  onTestFinished(() => void holder.kill());
  await once(holder.stdout, 'data');
  const dataDir = `/proc/${holder.pid}/root${mountPoint}`;
  const filler = join(dataDir, 'filler');
  const free = () => (statfsSync(dataDir).bavail * statfsSync(dataDir).bsize) / MEGABYTE;
  const leave = (megabytes: number) =>
    writeFileSync(filler, Buffer.alloc(Math.floor((free() - megabytes) * MEGABYTE)), { flag: 'a' });
  return { dataDir, leave, clear: () => rmSync(filler) };
}

async function serve(dataDir: string) {
  const deployment = await Deployment.start({ dataDir });
  onTestFinished(() => deployment.stop());
  const { graphql, ask, awaitRun } = apiAt(deployment.url);
  return {
    deployment,
    graphql,
    awaitRun,
    store: (kilobytes = 80) =>
      graphql(SOLVE, { input: { ...EASY, notes: randomBytes(kilobytes * 750).toString('base64') } }),
    count: async () => (await ask('{ runs { totalCount nodes { notes } } }')).totalCount,
    health: () => fetch(`${deployment.url}/healthz`).then(async (it) => [it.status, (await it.json()).status]),
  };
}

const refusalOf = ({ errors }: { errors?: { message: string; extensions: { code: string } }[] }) =>
  errors && `${errors[0].extensions.code}: ${errors[0].message}`;

it.skipIf(!canMount)('refuses writes before a disk fills, reads on, and recovers (needs unshare -rm)', async () => {
  const disk = await smallDisk();
  cpSync((await newEmbeddedDatabase()).dataDir!, disk.dataDir, { recursive: true });
  const { deployment, graphql, awaitRun, store, count, health } = await serve(disk.dataDir);
  const endless = await deployment.solve(ENDLESS);
  await awaitRun(endless, 'id', ['RUNNING']);

  const ids: string[] = [(await store()).data.solve.run.id];
  disk.leave(33);
  let answer = await store();
  for (; !answer.errors; answer = await store()) ids.push(answer.data.solve.run.id);
  expect(refusalOf(answer)).toMatch(/^DISK_FULL: The disk of .* is too full: [\d.]+ MB are free/);
  expect(await health()).toEqual([503, 'disk full']);

  // Too little for a new run, and enough to end one.
  disk.clear();
  disk.leave(28);
  expect((await graphql(CANCEL, { id: ids.at(-1) })).data.cancelRun.run).toEqual({ state: 'CANCELLED' });

  for (const megabytes of [0.6, 0]) {
    disk.leave(megabytes);
    expect(refusalOf(await store())).toMatch(/^DISK_FULL/);
    expect([await count(), await health()]).toEqual([ids.length + 1, [503, 'disk full']]);
  }
  const stopped = await deployment.api.kill('SIGTERM');
  expect(stopped).toMatchObject({ status: 0, stderr: expect.stringContaining('The disk is nearly full') });
  disk.clear();
  disk.leave(15);
  await eventually(async () => expect([await count(), await health()]).toEqual([ids.length + 1, [503, 'disk full']]));

  disk.clear();
  expect(await health()).toEqual([200, 'ok']);
  await graphql(CANCEL, { id: endless });
  expect(refusalOf(await store())).toBeUndefined();
  expect(await awaitRun(ids[0], 'outcome')).toEqual({ state: 'DONE', outcome: 'OPTIMAL' });
});

it.skipIf(!canMount)('keeps a result until there is room for it (needs unshare -rm)', async () => {
  const { dataDir, leave, clear } = await smallDisk();
  cpSync((await newEmbeddedDatabase()).dataDir!, dataDir, { recursive: true });
  const log = { info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  const archive = await new ScriptedArchive().open({ dataDir }, { log });
  onTestFinished(() => archive.close());
  const { id } = await startRun(archive.service, newProblem(), null);
  archive.startWorker();
  const search = await archive.nextSearch();
  leave(1);
  search.finish({ circles: lattice(5) });
  // By then it has tried more often than a step that can never work is.
  await eventually(() => expect(log.warn.mock.calls.map(([, message]) => message)).toContain('Could not renew a run'));
  clear();
  const run = await archive.runOnce(id, ({ finishedAt }) => finishedAt);
  expect(run).toMatchObject({ state: 'DONE', outcome: 'FEASIBLE', attempt: 1 });
});

it.skipIf(!canMount)('makes no database on a disk that is too small (needs unshare -rm)', async () => {
  const { dataDir, leave } = await smallDisk();
  leave(30);
  await expect(openArchive({ dataDir })).rejects.toThrow(/is too full: 30.0 MB are free/);
  expect(readdirSync(dataDir)).toEqual(['filler']);
});

it.skipIf(!canLimit)('survives a limit that it cannot foresee, and loses nothing (needs prlimit)', async () => {
  const { deployment, store, count, health } = await serve((await newEmbeddedDatabase()).dataDir!);
  const { pid } = JSON.parse(deployment.api.log.split('\n')[0]);
  const limitFiles = (size: string) => execFileSync('prlimit', ['--pid', String(pid), `--fsize=${size}:`]);
  expect(refusalOf(await store())).toBeUndefined();

  limitFiles('100000');
  expect(refusalOf(await store())).toMatch(/^DISK_FULL/);
  await eventually(async () => expect(await health()).toEqual([503, 'disk full']));

  limitFiles('unlimited');
  await eventually(async () => expect(await health()).toEqual([200, 'ok']));
  expect(refusalOf(await store())).toBeUndefined();
  expect(await count()).toBe(2);
  expect(await deployment.api.stop('SIGTERM')).toMatchObject({ status: 0, stderr: expect.stringContaining('crashed') });
});

it('keeps its log small by checkpoints', async () => {
  const { dataDir } = await newEmbeddedDatabase();
  const archive = await openArchive({ dataDir });
  onTestFinished(() => archive.close());
  await archive.runSql('CREATE TABLE bulk (text text)');
  await archive.runSql('INSERT INTO bulk SELECT repeat(md5(n::text), 50) FROM generate_series(1, 70000) n');
  const files = () => readdirSync(join(dataDir!, 'postgres/pg_wal')).filter((name) => /^[\dA-F]{24}$/.test(name));
  expect(files().length).toBeGreaterThan(6);
  await eventually(() => expect(files().length).toBeLessThanOrEqual(4));
});
