import PgBoss from 'pg-boss';
import type { Archive } from '../archive/archive.js';
import type { Db } from '../archive/database/connection.js';
import { announce } from '../archive/events.js';

// A job only says that its run, which has the same id, wants a worker; the run's row holds the truth. Each operation
// joins the transaction that changes that row. pg-boss 10 has no heartbeat, so leases are kept in its table directly.

const QUEUE = 'runs';

/** A job that is not renewed for this long has lost its worker. */
const LEASE_SECONDS = 15;
/** After a restart of the server, live workers have this long to renew before any lease counts as lapsed. */
const RESTART_GRACE_SECONDS = 5;
/** Runs count their own lost attempts, and being handed back is not one. */
const ENDLESS_RETRIES = 2 ** 31 - 1;
/** Above that of every new job, so that an interrupted run goes on first. */
const STARTED_PRIORITY = 1;

const PASSIVE = { supervise: false, schedule: false };
/** Never started, and never connected: every call names its own transaction. */
const boss = new PgBoss({ ...PASSIVE, db: { executeSql: () => Promise.reject(new Error('No transaction given')) } });

export async function installQueue({ runSql }: Archive): Promise<void> {
  const installer = new PgBoss({
    ...PASSIVE,
    db: { executeSql: async (text, values) => ({ rows: await runSql(text, values) }) },
  });
  // Processes that start together take turns. Should this one fail, closing its connection frees the lock.
  await runSql(`SELECT pg_advisory_lock(hashtext('kcover queue'))`);
  await installer.start();
  await installer.createQueue(QUEUE);
  await installer.stop({ graceful: false });
  await runSql(`SELECT pg_advisory_unlock(hashtext('kcover queue'))`);
}

/** `turn` is a run's place in its sweep, from 1, or 0 for a single run. Sweeps take turns, after all single runs. */
export async function addJobs(db: Db, jobs: { id: string; turn: number }[]): Promise<void> {
  const options = { name: QUEUE, retryLimit: ENDLESS_RETRIES, expireInSeconds: LEASE_SECONDS };
  await boss.insert(
    jobs.map(({ id, turn }) => ({ id, priority: -turn, ...options })),
    { db: through(db) },
  );
  await announce(db, { type: 'queued' });
}

/** Takes the next job that no other transaction is taking. */
export async function takeJob(db: Db): Promise<string | null> {
  const [job] = await boss.fetch(QUEUE, { db: through(db), ignoreStartAfter: true });
  // `fetch` hides its errors. This statement fails if the transaction has.
  await renewJob(db, job?.id ?? null);
  return job?.id ?? null;
}

export async function renewJob(db: Db, id: string | null): Promise<void> {
  await db.$executeRaw`
    UPDATE pgboss.job SET started_on = now(), priority = ${STARTED_PRIORITY} WHERE name = ${QUEUE} AND id = ${id}::uuid`;
}

/** Puts a job back in the queue. */
export async function releaseJob(db: Db, id: string): Promise<void> {
  await boss.fail(QUEUE, id, {}, { db: through(db) });
  await announce(db, { type: 'queued' });
}

/** Passes over a job that a worker is just taking: that worker will find its run finished, and remove it. */
export async function removeJobs(db: Db, ids: string[]): Promise<void> {
  await db.$executeRaw`
    DELETE FROM pgboss.job WHERE name = ${QUEUE} AND id IN (
      SELECT id FROM pgboss.job WHERE name = ${QUEUE} AND id = ANY(${ids}::uuid[]) FOR UPDATE SKIP LOCKED)`;
}

/** The jobs whose workers have stopped renewing them. */
export async function lapsedJobs(db: Db): Promise<string[]> {
  const jobs = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM pgboss.job
    WHERE name = ${QUEUE} AND state = 'active' AND started_on + expire_in < now()
      AND pg_postmaster_start_time() < now() - make_interval(secs => ${RESTART_GRACE_SECONDS})`;
  return jobs.map((job) => job.id);
}

function through(db: Db): PgBoss.Db {
  return {
    executeSql: async (text, values) => ({
      rows: await db.$queryRawUnsafe(text, ...values.map((value) => value ?? null)),
    }),
  };
}
