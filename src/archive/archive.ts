import { setImmediate } from 'node:timers/promises';
import envPaths from 'env-paths';
import type { Connection, Db, RunSql } from './database/connection.js';
import { migrate } from './database/migrate.js';
import { CHANNEL, Events, type ArchiveEvent } from './events.js';
import { messageOf, SILENT, type Log } from './log.js';

export interface ArchiveOptions {
  /** A PostgreSQL server. Without one, the embedded database is used. */
  databaseUrl?: string;
  dataDir?: string;
  log?: Log;
}

export interface Archive {
  readonly db: Db;
  readonly embedded: boolean;
  readonly events: Events;
  readonly log: Log;
  /** For scripts that Prisma cannot send. */
  readonly runSql: RunSql;
  /** `work` is run again if it loses a deadlock. Lock comparisons before their runs. */
  transaction<T>(work: (db: Db) => Promise<T>): Promise<T>;
  /** Throws `DiskFullError` while writes are being refused. */
  checkRoom(): void;
  /** Throws unless the database answers, and has room to write. */
  ping(): Promise<void>;
  close(): Promise<void>;
}

/** On PGlite every transaction waits for all before it, far longer than Prisma's default of 2 s. */
const PATIENCE = { maxWait: 600_000, timeout: 600_000 };
const DEADLOCK_TRIES = 3;

export function defaultDataDir(): string {
  return envPaths('kcover', { suffix: '' }).data;
}

/** Connects, and brings the database up to this release. */
export async function openArchive({ databaseUrl, dataDir, log = SILENT }: ArchiveOptions): Promise<Archive> {
  const connection = databaseUrl
    ? await (await import('./database/server/connect-server.js')).connectServer(databaseUrl, log)
    : await (await import('./database/embedded/connect-embedded.js')).connectEmbedded(dataDir ?? defaultDataDir(), log);
  const { client, runSql, checkRoom } = connection;
  const events = new Events();
  events.subscribe((event) => {
    if (event.type === 'defect') log.error({ defectId: event.defectId }, 'A bound lay above a verified covering');
  });
  try {
    await migrate(connection);
    await connection.listen(
      CHANNEL,
      (payload) => events.deliver(JSON.parse(payload) as ArchiveEvent),
      () => events.deliver({ type: 'reconnected' }),
    );
  } catch (error) {
    await connection.close();
    throw error;
  }
  let closed: Promise<void> | undefined;
  return {
    db: client,
    embedded: !databaseUrl,
    events,
    log,
    runSql,
    transaction: (work) => transact(connection, work),
    checkRoom,
    async ping() {
      checkRoom();
      await client.$queryRaw`SELECT 1`;
    },
    close: () => (closed ??= connection.close()),
  };
}

async function transact<T>({ client }: Connection, work: (db: Db) => Promise<T>): Promise<T> {
  // PGlite answers without returning to the event loop, so a long series of transactions would keep requests waiting.
  await setImmediate();
  for (let tries = 1; ; tries++) {
    try {
      return await client.$transaction(work, PATIENCE);
    } catch (error) {
      if (tries === DEADLOCK_TRIES || !/deadlock|40P01/.test(messageOf(error))) throw error;
    }
  }
}
