import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { PrismaClient } from '../generated/client.js';
import { messageOf, type Log } from '../log.js';
import type { Connection, RunSql } from './connection.js';
import { lockDirectory } from './directory-lock.js';
import { StrictPGliteAdapter } from './pglite-adapter.js';

/** The PostgreSQL major of the pinned PGlite. It cannot open the files of any other. */
const EMBEDDED_MAJOR = '19';

const VACUUM_MILLISECONDS = 10 * 60_000;

/** Opens the embedded database in a data directory, which this process then owns. */
export async function connectEmbedded(dataDir: string, log: Log): Promise<Connection> {
  const unlock = await mkdir(dataDir, { recursive: true, mode: 0o700 })
    .then(() => lockDirectory(dataDir))
    .catch((error: NodeJS.ErrnoException) => {
      throw error.code ? cannotOpen(dataDir, error) : error;
    });
  try {
    const database = await openCluster(join(dataDir, 'postgres'), log);
    return connectionTo(database, unlock, log);
  } catch (error) {
    await unlock();
    throw cannotOpen(dataDir, error);
  }
}

async function openCluster(folder: string, log: Log): Promise<PGlite> {
  if (!existsSync(folder)) await createCluster(folder, log);
  const major = (await readFile(join(folder, 'PG_VERSION'), 'utf8')).trim();
  if (major !== EMBEDDED_MAJOR) {
    throw new Error(
      `It holds PostgreSQL ${major}, and this release of kcover embeds ${EMBEDDED_MAJOR}. ` +
        'Run `kcover export` with the release that wrote it, and import that into a new directory',
    );
  }
  return PGlite.create(folder);
}

/** Builds it under another name, so that an interrupted first start leaves nothing half made. */
async function createCluster(folder: string, log: Log): Promise<void> {
  log.info({ folder }, 'Creating the embedded database. This takes up to 20 seconds, on the first start only.');
  const draft = `${folder}.draft`;
  await rm(draft, { recursive: true, force: true });
  await (await PGlite.create(draft)).close();
  await rename(draft, folder);
}

function connectionTo(database: PGlite, unlock: () => Promise<void>, log: Log): Connection {
  const client = new PrismaClient({ adapter: new StrictPGliteAdapter(database) });
  // PGlite has no autovacuum to reclaim dead rows and keep the planner's statistics.
  const vacuum = setInterval(() => {
    database.exec('VACUUM ANALYZE').catch((error) => log.warn({ reason: messageOf(error) }, 'VACUUM failed'));
  }, VACUUM_MILLISECONDS).unref();
  return {
    client,
    runSql: runSqlOn(database),
    runSqlInTransaction: (work) => database.transaction((transaction) => work(runSqlOn(transaction))),
    async listen(channel, onMessage, onListen) {
      await database.listen(channel, onMessage);
      onListen();
    },
    async close() {
      clearInterval(vacuum);
      await client.$disconnect();
      await database.close();
      await unlock();
    },
  };
}

function runSqlOn(database: Pick<PGlite, 'query' | 'exec'>): RunSql {
  return async (text, values) => {
    const result = values ? await database.query(text, values) : (await database.exec(text)).at(-1);
    return (result?.rows ?? []) as Record<string, unknown>[];
  };
}

function cannotOpen(dataDir: string, cause: unknown): Error {
  return new Error(`Cannot open the data directory ${dataDir}. ${messageOf(cause)}.`, { cause });
}
