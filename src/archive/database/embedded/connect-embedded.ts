import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { PGlite } from '@electric-sql/pglite';
import { PrismaClient } from '../../generated/client.js';
import { messageOf, type Log } from '../../log.js';
import type { Connection, RunSql } from '../connection.js';
import { Cluster, type Queries } from './cluster.js';
import { lockDirectory } from './directory-lock.js';
import { checkRoom, MEGABYTE, RESERVE } from './disk-room.js';
import { StrictPGliteAdapter } from './pglite-adapter.js';
import { startPglite } from './start-pglite.js';

/** The PostgreSQL major of the pinned PGlite. It cannot open the files of any other. */
const EMBEDDED_MAJOR = '19';

const NEW_CLUSTER_BYTES = 42 * MEGABYTE;

/** Opens the embedded database in a data directory, which this process then owns. */
export async function connectEmbedded(dataDir: string, log: Log): Promise<Connection> {
  const unlock = await mkdir(dataDir, { recursive: true, mode: 0o700 })
    .then(() => lockDirectory(dataDir))
    .catch((error: NodeJS.ErrnoException) => {
      throw error.code ? cannotOpen(dataDir, error) : error;
    });
  try {
    const folder = join(dataDir, 'postgres');
    return connectionTo(await openCluster(folder, log), folder, unlock);
  } catch (error) {
    await unlock();
    throw cannotOpen(dataDir, error);
  }
}

async function openCluster(folder: string, log: Log): Promise<Cluster> {
  if (!existsSync(folder)) await createCluster(folder, log);
  const major = (await readFile(join(folder, 'PG_VERSION'), 'utf8')).trim();
  if (major !== EMBEDDED_MAJOR) {
    throw new Error(
      `It holds PostgreSQL ${major}, and this release of kcover embeds ${EMBEDDED_MAJOR}. ` +
        'Run `kcover export` with the release that wrote it, and import that into a new directory',
    );
  }
  return Cluster.open(folder, log);
}

/** Builds it under another name, so that an interrupted first start leaves nothing half made. */
async function createCluster(folder: string, log: Log): Promise<void> {
  const draft = `${folder}.draft`;
  await rm(draft, { recursive: true, force: true });
  checkRoom(dirname(folder), NEW_CLUSTER_BYTES + RESERVE);
  log.info({ folder }, 'Creating the embedded database. This takes up to 20 seconds, on the first start only.');
  await (await startPglite(draft)).close();
  await rename(draft, folder);
}

function connectionTo(cluster: Cluster, folder: string, unlock: () => Promise<void>): Connection {
  const client = new PrismaClient({ adapter: new StrictPGliteAdapter(cluster as unknown as PGlite) });
  return {
    client,
    runSql: runSqlOn(cluster),
    runSqlInTransaction: (work) => cluster.transaction((transaction) => work(runSqlOn(transaction))),
    listen: cluster.listen,
    checkRoom: () => checkRoom(folder),
    async close() {
      await client.$disconnect();
      await cluster.close();
      await unlock();
    },
  };
}

function runSqlOn(database: Queries): RunSql {
  return async (text, values) => {
    const result = values ? await database.query(text, values) : (await database.exec(text)).at(-1);
    return (result?.rows ?? []) as Record<string, unknown>[];
  };
}

function cannotOpen(dataDir: string, cause: unknown): Error {
  return new Error(`Cannot open the data directory ${dataDir}. ${messageOf(cause).replace(/\.$/, '')}.`, { cause });
}
