import { PrismaPg } from '@prisma/adapter-pg';
import postgres from 'postgres';
import { PrismaClient } from '../generated/client.js';
import { messageOf, type Log } from '../log.js';
import type { Connection, RunSql } from './connection.js';

const CONNECT_SECONDS = 10;
/** The server ends a transaction of a frozen process after this long, so that its locks hold up no other worker. */
const IDLE_TRANSACTION_MILLISECONDS = 20_000;
const SESSION_SETTINGS = [
  // Whatever the server's defaults, doubles come with all their digits, and dates as the driver reads them.
  'extra_float_digits=1',
  'DateStyle=ISO',
  // No statement runs long enough to repay compiling it or starting helpers, least of all beside a solver.
  'jit=off',
  'max_parallel_workers_per_gather=0',
  // The indexes that counts read are small and stay in memory.
  'random_page_cost=1.1',
];
/** Common in URLs written for Prisma, and unknown to PostgreSQL. */
const PRISMA_PARAMETERS = ['schema', 'connection_limit', 'pool_timeout'];

/** Connects to a PostgreSQL server. No message repeats the URL, which may hold a password. */
export async function connectServer(databaseUrl: string, log: Log): Promise<Connection> {
  const url = withoutPrismaParameters(databaseUrl);
  const sql = postgres(url, {
    // pg-boss's scripts hold BEGIN and COMMIT, which need a single connection.
    max: 1,
    idle_timeout: 5,
    connect_timeout: CONNECT_SECONDS,
    backoff: () => 0.25 + Math.random() / 2,
    onnotice: () => {},
    transform: { undefined: null },
    connection: { application_name: 'kcover' },
  });
  try {
    await sql`SELECT 1`;
  } catch (error) {
    await sql.end({ timeout: 0 });
    throw new Error(`Cannot connect to the database that DATABASE_URL names: ${messageOf(error)}.`, { cause: error });
  }
  const onLost = (error: Error): void => log.warn({ reason: messageOf(error) }, 'Lost a connection to the database');
  const pool = {
    connectionString: url,
    application_name: 'kcover',
    options: SESSION_SETTINGS.map((setting) => `-c ${setting}`).join(' '),
    keepAlive: true,
    keepAliveInitialDelayMillis: 1000 * CONNECT_SECONDS,
    idleTimeoutMillis: 300_000,
    connectionTimeoutMillis: 3000 * CONNECT_SECONDS,
    idle_in_transaction_session_timeout: IDLE_TRANSACTION_MILLISECONDS,
  };
  const client = new PrismaClient({ adapter: new PrismaPg(pool, { onPoolError: onLost, onConnectionError: onLost }) });
  return {
    client,
    runSql: runSqlOn(sql),
    runSqlInTransaction: (work) => sql.begin((transaction) => work(runSqlOn(transaction))),
    async listen(channel, onMessage, onListen) {
      await sql.listen(channel, onMessage, onListen);
    },
    async close() {
      await Promise.all([client.$disconnect(), sql.end({ timeout: 1 })]);
    },
  };
}

function withoutPrismaParameters(databaseUrl: string): string {
  if (!/^postgres(ql)?:\/\//.test(databaseUrl)) {
    throw new Error('DATABASE_URL must look like postgresql://user:password@host:5432/database.');
  }
  const [address, query] = databaseUrl.split('?');
  const parameters = new URLSearchParams(query);
  if ((parameters.get('schema') ?? 'public') !== 'public') {
    throw new Error('kcover keeps its tables in the schema "public". Drop `schema` from DATABASE_URL.');
  }
  for (const name of PRISMA_PARAMETERS) parameters.delete(name);
  return parameters.size > 0 ? `${address}?${parameters}` : address;
}

function runSqlOn(sql: Pick<postgres.Sql, 'unsafe'>): RunSql {
  return (text, values) => sql.unsafe(text, values as postgres.ParameterOrJSON<never>[]);
}
