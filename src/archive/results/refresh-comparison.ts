import { CLOSED_GAP } from '../../problem/gap.js';
import { objectiveOf } from '../../problem/questions/index.js';
import type { Db } from '../database/connection.js';
import type { DomainKind } from '../records.js';
import { withdrawFalseBounds } from './defects.js';
import { figuresFrom, listedFigures, type SolutionColumns } from './result-rows.js';
import { SCORE } from './score.js';

interface Best {
  id: string;
  density: number | null;
  cost: number;
  createdAt: Date;
}

type BestSolution = Best & Omit<SolutionColumns, 'counts' | 'circles'> & { parameters: string; kind: DomainKind };

/** Recomputes a comparison from its visible runs, solutions and bounds. The caller holds its lock. */
export async function refreshComparison(db: Db, id: string): Promise<void> {
  await withdrawFalseBounds(db, id);
  const solution = await bestSolution(db, id);
  const bound = await bestBound(db, id);
  const gap = objectiveOf(JSON.parse(solution?.parameters ?? '{}')).gapOf(solution && figuresFrom(solution), bound);
  const { density, share } = listedFigures(solution?.kind ?? 'REGION', solution);
  const foundAt = Math.max(solution?.createdAt.getTime() ?? 0, bound?.createdAt.getTime() ?? 0);
  await db.$executeRaw`
    WITH runs AS (
      SELECT id, seconds, method, state, tags, author FROM "Run" WHERE "comparisonId" = ${id}::uuid AND NOT hidden)
    UPDATE "Comparison" SET
      "bestSolutionId" = ${solution?.id ?? null}::uuid,
      "bestBoundId" = ${bound && bound.cost < Infinity ? bound.id : null}::uuid,
      outcome = ${gap.outcome}::"Outcome",
      density = ${density}::float8,
      share = ${share}::float8,
      "densityGap" = ${gap.densityGap}::float8,
      "relativeGap" = ${gap.relativeGap}::float8,
      "runCount" = (SELECT count(*) FROM runs),
      seconds = (SELECT coalesce(sum(seconds ORDER BY id), 0) FROM runs),
      methods = ARRAY(SELECT DISTINCT method::text FROM runs),
      tags = ARRAY(SELECT DISTINCT unnest(tags) FROM runs),
      authors = ARRAY(SELECT DISTINCT author FROM runs WHERE author IS NOT NULL),
      endings = ARRAY(SELECT DISTINCT state::text FROM runs WHERE state NOT IN ('QUEUED', 'RUNNING')),
      hidden = ${solution === null} AND NOT EXISTS (SELECT FROM runs),
      "updatedAt" = greatest("createdAt", ${new Date(foundAt)}::timestamp)
    WHERE id = ${id}::uuid`;
  await db.$executeRaw`SELECT FROM refresh_standings(ARRAY[${id}::uuid])`;
}

/** All that new runs change of their comparisons, in one statement however many they are. */
export async function countNewRuns(db: Db, runIds: string[]): Promise<void> {
  await db.$executeRaw`
    UPDATE "Comparison" c SET
      "runCount" = "runCount" + added.count,
      methods = ARRAY(SELECT DISTINCT unnest(c.methods || added.methods)),
      tags = ARRAY(SELECT DISTINCT unnest(c.tags || array_remove(added.tags, NULL))),
      authors = ARRAY(SELECT DISTINCT unnest(c.authors || array_remove(added.authors, NULL))),
      hidden = false
    FROM (
      SELECT "comparisonId", count(DISTINCT id), array_agg(method::text) AS methods, array_agg(tag) AS tags,
             array_agg(author) AS authors
      FROM "Run" LEFT JOIN unnest(tags) tag ON true WHERE id = ANY(${runIds}::uuid[]) GROUP BY "comparisonId"
    ) added
    WHERE c.id = added."comparisonId"`;
}

/** Likewise for runs that were cancelled before they started. */
export async function countCancelledRuns(db: Db, runIds: string[]): Promise<void> {
  await db.$executeRaw`
    UPDATE "Comparison" SET endings = array_append(array_remove(endings, 'CANCELLED'), 'CANCELLED')
    WHERE id IN (SELECT "comparisonId" FROM "Run" WHERE id = ANY(${runIds}::uuid[]) AND NOT hidden)`;
}

/** Of equal scores the cheapest, and then the first found. */
async function bestSolution(db: Db, comparisonId: string): Promise<BestSolution | null> {
  const [best] = await db.$queryRaw<BestSolution[]>`
    SELECT s.id, covers, s.density, cost, covered, uncovered, added, s.share, s."createdAt", p.summary AS parameters, d.kind
    FROM "Solution" s JOIN "Comparison" c ON c.id = s."comparisonId"
    JOIN "Domain" d ON d.id = c."domainId" JOIN "ParameterSet" p ON p.id = c."parameterSetId"
    WHERE c.id = ${comparisonId}::uuid AND ${SCORE} IS NOT NULL AND NOT s.hidden
    ORDER BY ${SCORE}, cost, s."createdAt", s.id LIMIT 1`;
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
