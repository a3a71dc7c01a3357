import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { appendFileSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openArchive } from '../../src/archive/archive.js';
import { announce } from '../../src/archive/events.js';
import { listRuns } from '../../src/archive/history/lists.js';
import { newId } from '../../src/archive/ids.js';
import { insertRows } from '../../src/archive/write-rows.js';
import { seededRandom } from '../../src/geometry/random.js';
import { claimRun } from '../../src/jobs/lifecycle.js';
import { openService } from '../../src/service/service.js';
import { startRun } from '../../src/service/start-run.js';
import {
  describeDatabases,
  describeServer,
  newEmbeddedDatabase,
  newFolder,
  newServerDatabase,
} from '../support/databases.js';
import { freePort } from '../support/postgres-cluster.js';
import { eventually, newProblem, useArchive } from '../support/scripted-archive.js';

describeDatabases('an archive', (newDatabase) => {
  const archive = useArchive(newDatabase);

  it('throws when a commit fails', async () => {
    const { service } = archive;
    await service.runSql('CREATE TABLE deferred (id int UNIQUE DEFERRABLE INITIALLY DEFERRED)');
    await expect(service.transaction((db) => db.$executeRaw`INSERT INTO deferred VALUES (1), (1)`)).rejects.toThrow();
    expect(await service.runSql('SELECT * FROM deferred')).toEqual([]);
  });

  it('lets a transaction wait longer than Prisma would by default', async () => {
    const slow = archive.service.transaction(() => new Promise((resolve) => setTimeout(resolve, 2100, 'slow')));
    const queued = archive.service.transaction(async () => 'queued');
    expect(await Promise.all([slow, queued])).toEqual(['slow', 'queued']);
  });

  it('keeps doubles exact, in columns and in statements', async () => {
    const { db } = archive.service;
    const random = seededRandom(1);
    const measures = Array.from({ length: 200 }, () => (1 + random()) * 10 ** Math.round(120 * random() - 60));
    const common = { space: 'plane', dimension: 2, input: '{}', outline: '{}', createdAt: new Date() };
    await insertRows(
      db,
      'Domain',
      measures.map((measure) => ({ ...common, id: newId(), measure })),
    );
    const stored = await db.$queryRaw<{ measure: number }[]>`SELECT measure FROM "Domain" ORDER BY id`;
    expect(stored.map((row) => row.measure)).toEqual(measures);
    for (const measure of measures)
      expect(await db.$queryRaw`SELECT ${measure}::float8 AS x`).toEqual([{ x: measure }]);
  });

  it('announces only what was committed', async () => {
    const { service } = archive;
    const events = [];
    const unsubscribe = service.events.subscribe((event) => events.push(event));
    const undone = service.transaction(async (db) => {
      await announce(db, { type: 'queued' });
      throw new Error('Undo');
    });
    await expect(undone).rejects.toThrow('Undo');
    await service.transaction((db) => announce(db, { type: 'token' }));
    await eventually(() => expect(events).toEqual([{ type: 'token' }]));
    unsubscribe();
  });

  it('records its migrations as Prisma does, and refuses a database from a newer release', async () => {
    const { service, database } = archive;
    const names = readdirSync('prisma/migrations').filter((name) => !name.endsWith('.toml'));
    const checksumOf = (name) =>
      createHash('sha256')
        .update(readFileSync(`prisma/migrations/${name}/migration.sql`))
        .digest('hex');
    const rows = await service.runSql('SELECT migration_name AS name, checksum FROM _prisma_migrations ORDER BY 1');
    expect([...rows]).toEqual(names.map((name) => ({ name, checksum: checksumOf(name) })));

    await service.runSql(`INSERT INTO _prisma_migrations VALUES ('id', 'checksum', now(), '9999_future')`);
    await service.close();
    await expect(openService(database)).rejects.toThrow(/newer release of kcover.*9999_future/);
    await archive.open(await newDatabase());
  });
});

describe('the embedded database', () => {
  it('starts anew after a first start that was interrupted, and has one owner', async () => {
    const dataDir = newFolder();
    mkdirSync(join(dataDir, 'postgres.draft'));
    writeFileSync(join(dataDir, 'postgres.draft/PG_VERSION'), 'half');
    const archive = await openArchive({ dataDir });
    await expect(openArchive({ dataDir })).rejects.toThrow(/in use/);
    expect(await listRuns(archive, { first: 1, filter: { states: ['QUEUED', 'RUNNING'] } }).count()).toBe(0);
    await archive.close();
    expect(readdirSync(dataDir)).toEqual(['postgres']);
  });

  it('requeues at once what was running when its owner died', async () => {
    const database = await newEmbeddedDatabase();
    const first = await openService(database);
    const { id } = await startRun(first, newProblem(), null);
    await first.transaction(claimRun);
    await first.close();
    const second = await openService(database);
    expect(await second.transaction(claimRun)).toMatchObject({ id, attempt: 2, lostAttempts: 1 });
    await second.close();
  });

  it('is pinned, and names the cure for the files of another PostgreSQL', async () => {
    expect(JSON.parse(readFileSync('package.json', 'utf8')).dependencies['@electric-sql/pglite']).toMatch(/^[\d.]+$/);
    const dataDir = newFolder();
    mkdirSync(join(dataDir, 'postgres'));
    writeFileSync(join(dataDir, 'postgres/PG_VERSION'), '17\n');
    await expect(openArchive({ dataDir })).rejects.toThrow(/holds PostgreSQL 17.*kcover export/);
    await expect(openArchive({ dataDir: join(dataDir, 'postgres/PG_VERSION') })).rejects.toThrow(
      /Cannot open the data/,
    );
  });
});

describeServer('a server', () => {
  it('is set up once by processes that start together, which then hear one another', async () => {
    const { databaseUrl } = await newServerDatabase();
    const open = () => openService({ databaseUrl: `${databaseUrl}&schema=public` });
    const services = await Promise.all([open(), open(), open(), open()]);
    const heard = new Promise((resolve) =>
      services[3].events.subscribe((event) => event.type === 'run' && resolve(event)),
    );
    const { id } = await startRun(services[0], newProblem(), null);
    expect(await heard).toMatchObject({ runId: id });
    await Promise.all(services.map((service) => service.close()));
  });
});

it('says why it cannot connect, without the password', async () => {
  const databaseUrl = `postgresql://user:secret@127.0.0.1:${await freePort()}/db`;
  const error = await openArchive({ databaseUrl }).catch((error) => error);
  expect(error.message).toMatch(/Cannot connect.*ECONNREFUSED/);
  expect(error.message).not.toContain('secret');
  await expect(openArchive({ databaseUrl: 'archive.db' })).rejects.toThrow(/must look like/);
});

it('has a check that fails when the schema has what the migrations lack', () => {
  const folder = newFolder();
  cpSync('prisma', folder, { recursive: true });
  appendFileSync(join(folder, 'schema.prisma'), '\nmodel Extra {\n  id Int @id\n}\n');
  const { status, stdout } = spawnSync(process.execPath, ['scripts/check-migrations.mjs', folder], {
    encoding: 'utf8',
  });
  expect([status, stdout.match(/^(CREATE|ALTER|DROP) .*/gm)]).toEqual([1, ['CREATE TABLE "Extra" (']]);
});
