import { CLOSED_GAP, gapOf } from '../../problem/gap.js';
import type { Db } from '../database/connection.js';
import { withdrawFalseBounds } from './defects.js';

interface Best {
  id: string;
  density: number | null;
  cost: number;
  createdAt: Date;
}

/** Recomputes a comparison from its visible runs, solutions and bounds. The caller holds its lock. */
export async function refreshComparison(db: Db, id: string): Promise<void> {
  await withdrawFalseBounds(db, id);
  const solution = await bestSolution(db, id);
  const bound = await bestBound(db, id);
  const gap = gapOf(solution && { ...solution, covers: 'DOMAIN' }, bound);
  const foundAt = Math.max(solution?.createdAt.getTime() ?? 0, bound?.createdAt.getTime() ?? 0);
  await db.$executeRaw`
    UPDATE "Comparison" SET
      "bestSolutionId" = ${solution?.id ?? null}::uuid,
      "bestBoundId" = ${bound && bound.cost < Infinity ? bound.id : null}::uuid,
      outcome = ${gap.outcome}::"Outcome",
      density = ${solution?.density ?? null}::float8,
      "densityGap" = ${gap.densityGap}::float8,
      "relativeGap" = ${gap.relativeGap}::float8,
      "runCount" = runs.count,
      seconds = runs.seconds,
      hidden = runs.count = 0 AND ${solution === null},
      "updatedAt" = greatest("createdAt", ${new Date(foundAt)}::timestamp)
    FROM (
      SELECT count(*), coalesce(sum(seconds ORDER BY id), 0) AS seconds
      FROM "Run" WHERE "comparisonId" = ${id}::uuid AND NOT hidden
    ) runs
    WHERE id = ${id}::uuid`;
}

/** Of equals, the first found. */
async function bestSolution(db: Db, comparisonId: string): Promise<(Best & { density: number }) | null> {
  const [best] = await db.$queryRaw<(Best & { density: number })[]>`
    SELECT id, density, cost, "createdAt" FROM "Solution"
    WHERE "comparisonId" = ${comparisonId}::uuid AND covers = 'DOMAIN' AND NOT hidden
    ORDER BY cost, "createdAt", id LIMIT 1`;
  return best ?? null;
}

/** Of equals, a certificate before a solver's word, and then the first found. Infinity: no covering exists. */
async function bestBound(db: Db, comparisonId: string): Promise<Best | null> {
  const [best] = await db.$queryRaw<Best[]>`
    WITH checked AS (
      SELECT id, density, coalesce(cost, 'Infinity') AS cost, evidence, "createdAt" FROM "Bound"
      WHERE "comparisonId" = ${comparisonId}::uuid AND evidence <> 'UNCHECKED' AND NOT hidden
    )
    SELECT id, density, cost, "createdAt" FROM checked
    WHERE cost >= (SELECT max(cost) FROM checked) * ${1 - CLOSED_GAP}::float8
    ORDER BY evidence, "createdAt", id LIMIT 1`;
  return best ?? null;
}
