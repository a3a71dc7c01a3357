import type { Db } from '../database/connection.js';
import type { Run } from '../generated/client.js';
import { isId } from '../ids.js';

/** Whoever changes a comparison's solutions, bounds or claims holds this until the transaction ends. */
export async function lockComparisons(db: Db, ids: string[]): Promise<void> {
  await db.$executeRaw`SELECT FROM "Comparison" WHERE id = ANY(${ids}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
}

/** Locks a run's comparison and then the run, and gives the run as it then is. */
export async function lockRun(db: Db, id: string): Promise<Run | null> {
  if (!isId(id)) return null;
  const [before] = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Comparison" WHERE id = (SELECT "comparisonId" FROM "Run" WHERE id = ${id}::uuid) FOR NO KEY UPDATE`;
  const [run] = await db.$queryRaw<Run[]>`SELECT * FROM "Run" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  if (!run) return null;
  // A series' run moves to another comparison as it ends.
  if (run.comparisonId !== before?.id) await lockComparisons(db, [run.comparisonId]);
  return run;
}
