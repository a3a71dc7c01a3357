import type { Db } from '../archive/database/connection.js';
import { announceRun } from '../archive/events.js';
import { parseOrNull } from '../archive/exact-json.js';
import type { Run } from '../archive/generated/client.js';
import { refreshComparison } from '../archive/results/refresh-comparison.js';
import type { Answer } from '../archive/results/result-rows.js';
import { storeAnswer } from '../archive/results/store-result.js';
import { VERSIONS } from '../archive/versions.js';
import { releaseJob, removeJobs, takeJob } from './queue.js';

// The changes of a run's state. Each is part of one transaction; for all but `claimRun`, one that holds `lockRun`.

export type Ending = { state: 'DONE' | 'CANCELLED' } | { state: 'FAILED'; message: string };

/** Starts the next attempt at the run whose turn it is. */
export async function claimRun(db: Db): Promise<Run | null> {
  for (let id = await takeJob(db); id; id = await takeJob(db)) {
    const [run] = await db.$queryRaw<Run[]>`
      UPDATE "Run" SET
        state = 'RUNNING', attempt = attempt + 1, "startedAt" = coalesce("startedAt", ${new Date()}::timestamp),
        "kcoverVersion" = ${VERSIONS.kcover}, "highsVersion" = ${VERSIONS.highs}
      WHERE id = ${id}::uuid AND state = 'QUEUED' RETURNING *`;
    if (run) {
      await announceRun(db, run);
      return run;
    }
    await removeJobs(db, [id]);
  }
  return null;
}

/** Ends a run for good, with what it has stored. One that someone asked to cancel ends as cancelled. */
export async function endRun(db: Db, run: Run, ending: Ending): Promise<void> {
  const data = { ...ending, ...(run.cancelRequested && { state: 'CANCELLED' as const }), finishedAt: new Date() };
  const ended = await db.run.updateMany({ where: { id: run.id, finishedAt: null }, data });
  await removeJobs(db, [run.id]);
  if (ended.count === 0) return;
  const report = run.inverse ? await db.runReport.findUnique({ where: { runId: run.id } }) : null;
  const answer = parseOrNull<Answer>(report?.answer);
  if (answer) await storeAnswer(db, run, answer);
  await refreshComparison(db, run.comparisonId);
  await announceRun(db, run);
}

/** Leaves a run to the next worker, which starts from what it has stored. */
export async function requeueRun(db: Db, run: Run): Promise<void> {
  if (run.cancelRequested) return endRun(db, run, { state: 'CANCELLED' });
  await db.run.updateMany({ where: { id: run.id, state: 'RUNNING' }, data: { state: 'QUEUED' } });
  await releaseJob(db, run.id);
  await announceRun(db, run);
}
