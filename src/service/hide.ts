import type { Archive } from '../archive/archive.js';
import { lockComparisons } from '../archive/results/locks.js';
import { rebuildCertificate } from '../archive/results/merge-certificate.js';
import { refreshComparison } from '../archive/results/refresh-comparison.js';
import { loadProblem } from '../jobs/load-problem.js';

/** Hides finished runs with their solutions and bounds, or brings them back, one comparison at a time. */
export async function setRunsHidden(
  archive: Archive,
  which: { id: string } | { sweepId: string },
  hidden: boolean,
): Promise<void> {
  const changed = await archive.db.run.groupBy({ by: ['comparisonId'], where: { ...which, hidden: !hidden } });
  for (const { comparisonId } of changed) {
    const problem = await loadProblem(archive, comparisonId);
    const runs = { ...which, comparisonId };
    await archive.transaction(async (db) => {
      await lockComparisons(db, [comparisonId]);
      await db.run.updateMany({ where: runs, data: { hidden } });
      await db.solution.updateMany({ where: { comparisonId, run: runs }, data: { hidden } });
      await db.bound.updateMany({ where: { comparisonId, run: runs }, data: { hidden } });
      await rebuildCertificate(db, comparisonId, problem);
      await refreshComparison(db, comparisonId);
    });
  }
}

export function setSubmissionHidden(
  archive: Archive,
  id: string,
  comparisonId: string,
  hidden: boolean,
): Promise<void> {
  return archive.transaction(async (db) => {
    await lockComparisons(db, [comparisonId]);
    await db.solution.updateMany({ where: { id }, data: { hidden } });
    await refreshComparison(db, comparisonId);
  });
}
