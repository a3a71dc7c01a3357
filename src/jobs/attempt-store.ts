import type { Archive } from '../archive/archive.js';
import type { Db } from '../archive/database/connection.js';
import { announceRun } from '../archive/events.js';
import { exactJson } from '../archive/exact-json.js';
import type { Run } from '../archive/generated/client.js';
import type { StartingPoint } from '../archive/records.js';
import { recordDefect } from '../archive/results/defects.js';
import { lockRun } from '../archive/results/locks.js';
import { refreshComparison } from '../archive/results/refresh-comparison.js';
import { storeResult, storeStep } from '../archive/results/store-result.js';
import { changesProblem } from '../archive/results/stored-question.js';
import type { Problem } from '../problem/problem.js';
import type { Improvement, SearchState } from '../problem/result.js';
import type { SearchProgress } from '../solver/solve.js';
import { endRun, requeueRun, type Ending } from './lifecycle.js';
import { renewJob } from './queue.js';

/** A run's best so far, over all its attempts. */
export interface Progress extends SearchProgress {
  problem: Problem;
  trail: Improvement[];
}

export interface Conclusion {
  ending: Ending | { state: 'QUEUED' };
  progress: Progress | null;
  /** A bound above a verified covering. */
  contradiction?: SearchState;
}

/** All that a worker writes. Once the run has ended or gone to another worker, each write does nothing. */
export class AttemptStore {
  constructor(
    private readonly archive: Archive,
    private readonly claimed: Pick<Run, 'id' | 'attempt'>,
  ) {}

  /** Extends the lease. False once the worker should stop. */
  renew(seconds: number): Promise<boolean> {
    const { id, attempt } = this.claimed;
    return this.archive.transaction(async (db) => {
      const [run] = await db.$queryRaw<Pick<Run, 'id' | 'sweepId' | 'cancelRequested'>[]>`
        UPDATE "Run" SET seconds = ${seconds}::float8
        WHERE id = ${id}::uuid AND attempt = ${attempt} AND state = 'RUNNING' RETURNING id, "sweepId", "cancelRequested"`;
      if (!run) return false;
      await renewJob(db, id);
      await announceRun(db, run);
      return !run.cancelRequested;
    });
  }

  recordStart(source: StartingPoint): Promise<void> {
    return this.whileOurs(async (db, run) => {
      await db.runReport.updateMany({ where: { runId: run.id }, data: { startedFrom: exactJson(source) } });
    });
  }

  save(progress: Progress): Promise<void> {
    return this.whileOurs(async (db, run) => {
      await storeProgress(db, run, progress);
      await refreshComparison(db, run.comparisonId);
      await announceRun(db, run);
    });
  }

  conclude({ ending, progress, contradiction }: Conclusion): Promise<void> {
    return this.whileOurs(async (db, run) => {
      if (contradiction && ending.state === 'FAILED') {
        const { message } = ending;
        await recordDefect(db, { comparisonId: run.comparisonId, runId: run.id, message, evidence: contradiction });
      }
      if (progress) await storeProgress(db, run, progress);
      // Before the run ends, so that a false bound fails it.
      await refreshComparison(db, run.comparisonId);
      await (ending.state === 'QUEUED' ? requeueRun(db, run) : endRun(db, run, ending));
    });
  }

  private whileOurs(write: (db: Db, run: Run) => Promise<void>): Promise<void> {
    return this.archive.transaction(async (db) => {
      const run = await lockRun(db, this.claimed.id);
      if (run?.state === 'RUNNING' && run.attempt === this.claimed.attempt) await write(db, run);
    });
  }
}

async function storeProgress(db: Db, run: Run, progress: Progress): Promise<void> {
  const { problem, result, state, seconds, trail } = progress;
  await db.run.updateMany({ where: { id: run.id }, data: { seconds } });
  await db.runReport.updateMany({ where: { runId: run.id }, data: { trail: exactJson(trail) } });
  await (changesProblem(run.inverse)
    ? storeStep(db, run, problem, result)
    : storeResult(db, run, problem, result, state.claims));
}
