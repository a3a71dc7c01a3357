import type { Archive } from '../archive/archive.js';
import type { Db } from '../archive/database/connection.js';
import { announceRun } from '../archive/events.js';
import { loadRuns } from '../archive/load-records.js';
import type { RunRecord } from '../archive/records.js';
import { exchangeTrees } from '../archive/results/checkpoints.js';
import type { CheckedRun } from '../archive/transfer/check-run.js';
import { storeGroup } from '../archive/transfer/store-group.js';
import { checkText, TEXT_LIMITS } from '../archive/user-text.js';
import { updateRun } from './edit.js';
import { loadOne } from './references.js';
import { checkLabels } from './start-run.js';
import { checkResult } from './tasks.js';

export interface ImportResultInput {
  /** The document, or its text. */
  result: unknown;
  author?: string | null;
  tags?: string[] | null;
  notes?: string | null;
}

/** Keeps a result from elsewhere as a finished run. A repeat makes no other: it adds its tags, and ends any hiding. */
export async function importResult(
  archive: Archive,
  input: ImportResultInput,
  viewer: string | null,
): Promise<{ run: RunRecord; alreadyPresent: boolean }> {
  const labels = { ...checkLabels(input), author: checkText(input.author, TEXT_LIMITS.name, ['author']) ?? viewer };
  const group = await checkResult(input.result, labels);
  const [checked] = group.runs;
  const { id } = checked.run;
  const stored = await archive.transaction(async (db) => {
    checked.report.startedFrom ??= await startOfOriginal(db, checked);
    const added = await storeGroup(db, group, false);
    if (group.trees.length > 0)
      await exchangeTrees(db, checked.run.comparisonId, { trees: group.trees, isWanted: () => true });
    if (added.runs > 0) await announceRun(db, { id, sweepId: null });
    return added;
  });
  const run = await loadOne(archive, loadRuns, 'run', id);
  if (stored.runs > 0) return { run, alreadyPresent: false };
  const changes = { tags: [...run.tags, ...labels.tags], hidden: run.hidden ? false : undefined };
  return { run: await updateRun(archive, id, changes), alreadyPresent: true };
}

/** A downloaded result does not say what its run inherited. Where that run is in this archive, it does. */
async function startOfOriginal(db: Db, { run, result }: CheckedRun): Promise<string | null> {
  const [original] = await db.$queryRaw<{ startedFrom: string | null }[]>`
    SELECT "startedFrom" FROM "Run" r JOIN "RunReport" report ON report."runId" = r.id
    LEFT JOIN "Solution" s ON s."runId" = r.id
    WHERE r."comparisonId" = ${run.comparisonId}::uuid AND r.options = ${run.options}
      AND s.circles IS NOT DISTINCT FROM ${result?.solution?.circles ?? null}::text
    ORDER BY "startedFrom" NULLS LAST LIMIT 1`;
  return original?.startedFrom ?? null;
}
