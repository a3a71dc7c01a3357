import { CLOSED_GAP } from '../../problem/gap.js';
import { isId } from '../ids.js';
import type { Reader } from '../load-records.js';
import type { HistoryEntry } from '../records.js';
import { BOUND_COST, SCORE } from '../results/score.js';

/** For each comparison, every visible solution and bound that was better than all before it, oldest first. */
export async function loadHistories({ db }: Reader, comparisonIds: readonly string[]): Promise<HistoryEntry[][]> {
  const ids = comparisonIds.filter(isId);
  const rows = await db.$queryRaw<(HistoryEntry & { comparisonId: string })[]>`
    SELECT "comparisonId", "createdAt" AS at, 'SOLUTION' AS improved, cost, density, covered, share,
           id AS "solutionId", NULL::uuid AS "boundId", "runId", author, credit
    FROM (
      SELECT id, "comparisonId", "createdAt", cost, density, covered, share, "runId", author, credit,
             ${SCORE} AS score, min(ARRAY[${SCORE}, cost]) OVER earlier AS best
      FROM "Solution" WHERE "comparisonId" = ANY(${ids}::uuid[]) AND ${SCORE} IS NOT NULL AND NOT hidden
      WINDOW earlier AS (
        PARTITION BY "comparisonId" ORDER BY "createdAt", id ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
    ) solutions WHERE best IS NULL OR ARRAY[score, cost] < best
    UNION ALL
    SELECT "comparisonId", "createdAt", 'BOUND', ${BOUND_COST}, density, covered, share, NULL, id, "runId", author, NULL
    FROM (
      SELECT id, "comparisonId", "createdAt", cost, density, covered, share, "runId", author, evidence,
             coalesce(max(cost) OVER earlier, -1) AS best,
             coalesce(max(cost) FILTER (WHERE evidence = 'CERTIFICATE') OVER earlier, -1) AS certified
      FROM "Bound"
      WHERE "comparisonId" = ANY(${ids}::uuid[]) AND cost IS NOT NULL AND evidence <> 'UNCHECKED' AND NOT hidden
      WINDOW earlier AS (
        PARTITION BY "comparisonId" ORDER BY "createdAt", id ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
    ) bounds
    WHERE cost > best * ${1 + CLOSED_GAP}::float8
       -- The first certificate for what rested on a solver's word is an improvement too.
       OR evidence = 'CERTIFICATE' AND cost >= best * ${1 - CLOSED_GAP}::float8
          AND cost > certified * ${1 + CLOSED_GAP}::float8
    ORDER BY at, improved DESC, cost`;
  const histories = new Map(comparisonIds.map((id) => [id, [] as HistoryEntry[]]));
  for (const { comparisonId, ...entry } of rows) histories.get(comparisonId)!.push(entry);
  return comparisonIds.map((id) => histories.get(id)!);
}
