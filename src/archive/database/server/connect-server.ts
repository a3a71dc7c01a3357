import { PrismaPg } from '@prisma/adapter-pg';
import type pg from 'pg';
import { PrismaClient } from '../../generated/client.js';
import { messageOf, type Log } from '../../log.js';
import type { Connection } from '../connection.js';
import { DISK_FULL, DiskFullError } from '../disk-full.js';
import { openSession, SESSION_SETTINGS } from './open-session.js';
import { sessionPool } from './session-pool.js';
import { readSettings, type Settings } from './settings.js';
import { StandingSession } from './standing-session.js';
import { checkTls } from './tls.js';

const CONNECTION_LIMIT = 11;
const POOL_TIMEOUT_SECONDS = 30;
const IDLE_MILLISECONDS = 300_000;
/** A server does not say how much room it has, so its disk counts as full for this long after it said so. */
const FULL_MILLISECONDS = 10_000;

/** Connects to a PostgreSQL server. No message repeats the URL, which may hold a password. */
export async function connectServer(databaseUrl: string, log: Log): Promise<Connection> {
  const settings = readSettings(databaseUrl);
  checkTls(settings, log);
  warnOfOverruled(settings, log);
  let fullUntil = 0;
  const open = async (): Promise<pg.Client> => {
    const session = await openSession(settings, log);
    session.connection.on('errorMessage', ({ code }) => {
      if (code === DISK_FULL) fullUntil = performance.now() + FULL_MILLISECONDS;
    });
    return session;
  };

  const standing = new StandingSession(settings, open);
  await standing.runSql('SELECT 1').catch(async (error) => {
    await standing.close();
    throw new Error(`Cannot connect to the database that DATABASE_URL names: ${messageOf(error)}.`, { cause: error });
  });
  const pool = sessionPool(open, {
    max: Number(settings.connection_limit ?? CONNECTION_LIMIT) - 1,
    connectionTimeoutMillis: 1000 * Number(settings.pool_timeout ?? POOL_TIMEOUT_SECONDS),
    idleTimeoutMillis: IDLE_MILLISECONDS,
  });
  const onLost = (error: Error): void => log.warn({ reason: messageOf(error) }, 'Lost a connection to the database');
  const adapter = new PrismaPg(pool, { disposeExternalPool: true, onPoolError: onLost, onConnectionError: onLost });
  const client = new PrismaClient({ adapter });
  const { runSql, runSqlInTransaction, listen } = standing;
  return {
    client,
    runSql,
    runSqlInTransaction,
    listen,
    checkRoom() {
      if (performance.now() < fullUntil) throw new DiskFullError();
    },
    async close() {
      await Promise.all([client.$disconnect(), standing.close()]);
    },
  };
}

function warnOfOverruled({ options = '' }: Settings, log: Log): void {
  const text = options.toLowerCase().replaceAll('-', '_');
  const settings = Object.keys(SESSION_SETTINGS).filter((name) => text.includes(`${name.toLowerCase()}=`));
  if (settings.length > 0) log.warn({ settings }, "kcover's own session settings overrule these of `options`");
}
