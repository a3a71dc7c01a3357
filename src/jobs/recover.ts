import type { Archive } from '../archive/archive.js';
import type { Db } from '../archive/database/connection.js';
import { asDiskFull } from '../archive/database/disk-full.js';
import type { Run } from '../archive/generated/client.js';
import { messageOf } from '../archive/log.js';
import { lockRun } from '../archive/results/locks.js';
import { Wakeup } from '../archive/wakeup.js';
import { endRun, requeueRun } from './lifecycle.js';
import { lapsedJobs, removeJobs } from './queue.js';

/** A run that has lost this many workers is taken to be what kills them. */
export const MOST_LOST_ATTEMPTS = 5;
const CHECK_MILLISECONDS = 2000;
const GRACE_ROUNDS = 2;

/** Every process does this, with or without workers, so no run stays `RUNNING` for ever. Returns the way to stop. */
export async function startRecovery(archive: Archive): Promise<() => Promise<void>> {
  if (archive.embedded) {
    await recoverAfterRestart(archive).catch((error) => {
      // Reads go on. The leases lapse, and the runs are put back when there is room.
      if (!asDiskFull(error)) throw error;
    });
  }
  const stopping = new AbortController();
  const stopped = keepRecovering(archive, stopping.signal);
  return () => {
    stopping.abort();
    return stopped;
  };
}

/** Requeues the runs whose workers have stopped renewing their jobs. */
export async function recoverLapsedRuns(archive: Archive): Promise<void> {
  for (const id of await lapsedJobs(archive.db)) {
    await archive.transaction(async (db) => {
      const run = await lockRun(db, id);
      // Its worker, or another process's recovery, may have got here first.
      if (!(await lapsedJobs(db)).includes(id)) return;
      if (run?.state === 'RUNNING') await loseAttempt(archive, db, run);
      else await removeJobs(db, [id]);
    });
  }
}

async function keepRecovering(archive: Archive, signal: AbortSignal): Promise<void> {
  const timer = new Wakeup();
  let roundsToWait = 0;
  while (!signal.aborted) {
    try {
      archive.checkRoom();
      if (roundsToWait-- <= 0) await recoverLapsedRuns(archive);
    } catch (error) {
      // No worker can renew its lease on a full disk. They get time for that once there is room.
      if (asDiskFull(error)) roundsToWait = GRACE_ROUNDS;
      else archive.log.warn({ reason: messageOf(error) }, 'Could not look for lost runs');
    }
    await timer.wait(CHECK_MILLISECONDS, signal);
  }
}

/** An embedded database has one owner, so whatever was running has lost its worker. */
async function recoverAfterRestart(archive: Archive): Promise<void> {
  for (const { id } of await archive.db.run.findMany({ where: { state: 'RUNNING' }, select: { id: true } })) {
    await archive.transaction(async (db) => loseAttempt(archive, db, (await lockRun(db, id))!));
  }
}

async function loseAttempt({ log }: Archive, db: Db, run: Run): Promise<void> {
  const lostAttempts = run.lostAttempts + 1;
  log.warn({ runId: run.id, attempt: run.attempt }, 'A run has lost its worker');
  await db.run.updateMany({ where: { id: run.id }, data: { lostAttempts } });
  if (lostAttempts < MOST_LOST_ATTEMPTS) return requeueRun(db, run);
  const message =
    `Its worker crashed or was killed ${lostAttempts} times, so it was given up. ` +
    "The usual cause is too little memory: see the workers' logs, and try fewer threads or a smaller problem.";
  await endRun(db, run, { state: 'FAILED', message });
}
