import type { SearchState } from '../../problem/result.js';
import { Prisma } from '../generated/client.js';
import { claimsOf } from '../load-documents.js';
import { loaderOf } from '../load-records.js';
import type { StartingPoint } from '../records.js';
import { solutionFrom, type SolutionColumns } from './result-rows.js';

interface StateRow {
  solution: SolutionColumns | null;
  claims: string;
  solverBound: number | null;
}

/** A problem as stored: JSON that another thread can read. */
export interface ProblemTexts {
  domain: string;
  parameters: string;
}

/** By comparison id. */
export const loadProblemTexts = loaderOf({
  from: Prisma.sql`(
    SELECT c.id, d.input AS domain, p.input AS parameters FROM "Comparison" c
    JOIN "Domain" d ON d.id = c."domainId" JOIN "ParameterSet" p ON p.id = c."parameterSetId")`,
  columns: Prisma.sql`*`,
  toRecord: ({ domain, parameters }: ProblemTexts): ProblemTexts => ({ domain, parameters }),
});

/** By comparison id: the best that its visible runs and submissions know, and where that comes from. */
export const loadComparisonStates = loaderOf({
  from: Prisma.sql`(
    SELECT c.id, c."bestSolutionId" AS "solutionId", c."bestBoundId" AS "boundId", 
           CASE WHEN best.covered IS NULL THEN best.cost END AS "boundCost",
           best.cost AS "boundScore", coalesce(s.score, s.cost) AS "solutionScore",
           to_json(s) AS solution, ${claimsOf('c')} AS claims, (
             SELECT max(coalesce(cost, 'Infinity')) FROM "Bound"
             WHERE "comparisonId" = c.id AND evidence = 'SOLVER' AND NOT hidden
           ) AS "solverBound"
    FROM "Comparison" c
    LEFT JOIN "Solution" s ON s.id = c."bestSolutionId"
    LEFT JOIN "Bound" best ON best.id = c."bestBoundId")`,
  columns: Prisma.sql`*`,
  toRecord(row: StateRow & StartingPoint): { state: SearchState; source: StartingPoint } {
    const { solutionId, boundId, boundCost, solutionScore, boundScore } = row;
    const state = stateOf(row);
    const solutionCost = state.solution?.cost ?? null;
    const claimCount = state.claims.length;
    return { state, source: { solutionId, solutionCost, solutionScore, boundId, boundCost, boundScore, claimCount } };
  },
});

/** By run id: what its earlier attempts have stored. */
export const loadRunStates = loaderOf({
  from: Prisma.sql`(
    SELECT r.id, to_json(s) AS solution, ${claimsOf('b')} AS claims,
           CASE WHEN b.evidence = 'SOLVER' THEN coalesce(b.cost, 'Infinity') END AS "solverBound"
    FROM "Run" r LEFT JOIN "Solution" s ON s."runId" = r.id LEFT JOIN "Bound" b ON b."runId" = r.id)`,
  columns: Prisma.sql`*`,
  toRecord: stateOf,
});

function stateOf({ solution, claims, solverBound }: StateRow): SearchState {
  return { solution: solution && solutionFrom(solution), claims: JSON.parse(claims), solverBound };
}
