import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, describe, it } from 'vitest';
import { openService } from '../../src/service/service.js';
import { POSTGRES_FOLDER, PostgresCluster } from './postgres-cluster.js';

/** What `openService` takes. Tests never see the user's DATABASE_URL or data directory. */
export type TestDatabase = { dataDir: string; databaseUrl?: never } | { databaseUrl: string; dataDir?: never };

const ROOT = resolve(import.meta.dirname, '../..');

const folders: string[] = [];
let cluster: Promise<PostgresCluster> | undefined;

afterAll(async () => {
  await (await cluster)?.remove();
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** An empty folder that is removed after the test file. */
export function newFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'kcover-test-')));
  return folders.at(-1)!;
}

/** An empty, migrated embedded database. */
export async function newEmbeddedDatabase(): Promise<TestDatabase> {
  const dataDir = newFolder();
  cpSync(await template(), dataDir, { recursive: true });
  return { dataDir };
}

/** The test file's own server, started at the first call. */
export function testCluster() {
  return (cluster ??= PostgresCluster.create(['fsync=off', 'shared_buffers=32MB']));
}

export async function newServerDatabase(): Promise<TestDatabase> {
  return { databaseUrl: await (await testCluster()).newDatabase() };
}

/** Runs a suite on the embedded database and on a PostgreSQL server. */
export function describeDatabases(title: string, suite: (newDatabase: () => Promise<TestDatabase>) => void) {
  describe(`${title} on PGlite`, () => suite(newEmbeddedDatabase));
  describeServer(title, () => suite(newServerDatabase));
}

/** Without PostgreSQL's programs the suite is skipped, but in CI it fails. */
export function describeServer(title: string, suite: () => void) {
  describeNeeding(`${title} on PostgreSQL`, { 'initdb and postgres': POSTGRES_FOLDER }, suite);
}

/** `needs` says of each program whether it is installed. */
export function describeNeeding(title: string, needs: Record<string, unknown>, suite: () => void) {
  const missing = Object.keys(needs).filter((name) => !needs[name]);
  if (missing.length === 0) return describe(title, suite);
  const reason = `${title} needs what is not installed: ${missing.join(', ')}`;
  if (!process.env.CI) return it.skip(reason);
  it(reason, () => Promise.reject(new Error(reason)));
}

/** A first start takes seconds, so it is made once for each state of the migrations and the dependencies. */
async function template() {
  const migrations = join(ROOT, 'prisma/migrations');
  const scripts = readdirSync(migrations, { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.endsWith('.sql'),
  );
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const hash = createHash('sha256').update(dependencies['@electric-sql/pglite']).update(dependencies['pg-boss']);
  for (const script of scripts.sort()) hash.update(readFileSync(join(migrations, script)));
  const folder = join(ROOT, '.cache', `pglite-${hash.digest('hex').slice(0, 12)}`);
  if (existsSync(folder)) return folder;

  mkdirSync(join(ROOT, '.cache'), { recursive: true });
  const draft = mkdtempSync(`${folder}-draft-`);
  folders.push(draft);
  await (await openService({ dataDir: draft })).close();
  try {
    renameSync(draft, folder);
  } catch (error) {
    // Another test file may have been quicker.
    if (!existsSync(folder)) throw error;
  }
  return folder;
}
