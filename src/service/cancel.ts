import type { Archive } from '../archive/archive.js';
import type { Db } from '../archive/database/connection.js';
import { announce } from '../archive/events.js';
import { loadRuns, loadSweeps } from '../archive/load-records.js';
import { UNFINISHED, type RunRecord, type SweepRecord } from '../archive/records.js';
import { lockComparisons, lockRun } from '../archive/results/locks.js';
import { countCancelledRuns } from '../archive/results/refresh-comparison.js';
import { watchRun } from '../archive/watch.js';
import { endRun } from '../jobs/lifecycle.js';
import { removeJobs } from '../jobs/queue.js';
import { loadOne, notFound } from './references.js';

/** How long a worker has to store its last improvement. After that the run ends with what is stored. */
const LAST_WORD_MILLISECONDS = 1000;

/** Gives the run in its final state. One that had finished stays as it was. */
export async function cancelRun(archive: Archive, id: string): Promise<RunRecord> {
  const running = await archive.transaction(async (db) => {
    const run = await lockRun(db, id);
    if (!run) throw notFound('run', id);
    if (run.state === 'QUEUED') await endRun(db, run, { state: 'CANCELLED' });
    if (run.state !== 'RUNNING') return false;
    await db.run.updateMany({ where: { id }, data: { cancelRequested: true } });
    await announce(db, { type: 'cancel', runId: id });
    return true;
  });
  if (running) {
    for await (const run of watchRun(archive, id, AbortSignal.timeout(LAST_WORD_MILLISECONDS))) {
      if (!UNFINISHED.includes(run.state)) return run;
    }
    await archive.transaction(async (db) => {
      await endRun(db, (await lockRun(db, id))!, { state: 'CANCELLED' });
      // A worker that was just taking the run has not heard the first time.
      await announce(db, { type: 'cancel', runId: id });
    });
  }
  return loadOne(archive, loadRuns, 'run', id);
}

/** Cancels all its runs that have not finished. */
export async function cancelSweep(archive: Archive, id: string): Promise<SweepRecord> {
  const sweep = await loadOne(archive, loadSweeps, 'sweep', id);
  await archive.transaction((db) => cancelUnstarted(db, id));
  const started = await archive.db.run.findMany({ where: { sweepId: id, finishedAt: null }, select: { id: true } });
  await Promise.all(started.map((run) => cancelRun(archive, run.id)));
  return sweep;
}

/** Runs that never started have nothing to keep, so they can all end at once. */
async function cancelUnstarted(db: Db, sweepId: string): Promise<void> {
  const waiting = await db.$queryRaw<{ comparisonId: string }[]>`
    SELECT "comparisonId" FROM "Run" WHERE "sweepId" = ${sweepId}::uuid AND state = 'QUEUED'`;
  await lockComparisons(
    db,
    waiting.map((run) => run.comparisonId),
  );
  const cancelled = await db.$queryRaw<{ id: string }[]>`
    UPDATE "Run" SET state = 'CANCELLED', "finishedAt" = ${new Date()}::timestamp
    WHERE "sweepId" = ${sweepId}::uuid AND state = 'QUEUED' AND attempt = 0 RETURNING id`;
  const ids = cancelled.map((run) => run.id);
  await countCancelledRuns(db, ids);
  await removeJobs(db, ids);
  await announce(db, { type: 'sweep', sweepId });
}
