import type { Claim } from '../../problem/certificate.js';
import type { Problem } from '../../problem/problem.js';
import { objectiveOf, seriesOf, statedQuestion } from '../../problem/questions/index.js';
import type { Result } from '../../problem/result.js';
import type { Db } from '../database/connection.js';
import { exactJson } from '../exact-json.js';
import type { Claim as ClaimRow, Run } from '../generated/client.js';
import { kindOf, parameterSetRow, problemColumns } from '../problem-rows.js';
import { storeComparisons, storeParameterSets } from '../store-problems.js';
import { insertRows, updateRow } from '../write-rows.js';
import { lockComparisons } from './locks.js';
import { mergeCertificate } from './merge-certificate.js';
import { refreshComparison } from './refresh-comparison.js';
import {
  boundIdOf,
  listedFigures,
  resultIds,
  resultRows,
  solutionColumns,
  solutionIdOf,
  type Answer,
  type BoundColumns,
  type SolutionColumns,
} from './result-rows.js';
import { questionColumn, questionIn } from './stored-question.js';

type Owner = Pick<Run, 'id' | 'comparisonId' | 'author' | 'hidden'>;

// The caller holds lockRun's locks.

/** Replaces a run's result with a better one. The caller then refreshes its comparison. */
export async function storeResult(db: Db, run: Run, problem: Problem, result: Result, claims: Claim[]): Promise<void> {
  const rows = resultRows(run.comparisonId, problem, result, claims);
  const claimsById = new Map(rows.claims.map(({ id }, index) => [id, claims[index]]));
  await updateRow(db, 'Run', run.id, { ...rows.run, ...resultIds(run.id, rows) });
  await db.runReport.updateMany({ where: { runId: run.id }, data: { details: rows.details } });
  if (rows.solution) await storeSolution(db, run, rows.solution);
  await storeClaims(db, rows.claims);
  const superseded = await storeBound(db, run, rows.bound);
  if (rows.bound && !run.hidden) await mergeCertificate(db, run.comparisonId, problem, claimsById);
  await dropUnusedClaims(db, run.comparisonId, superseded);
}

/** Each step of such a series belongs to another problem, so it waits in the run's report. Its bound is not kept. */
export async function storeStep(db: Db, run: Run, asked: Problem, result: Result): Promise<void> {
  const [known, found] = [questionIn(run.inverse)!, statedQuestion(result)!];
  const series = seriesOf(known)!;
  if (series.improves(known, found)) return;
  const { solution } = result;
  const gap = objectiveOf(result.parameters).gapOf(solution, null);
  const rows = resultRows(
    run.comparisonId,
    asked,
    { ...result, ...gap, solution: null, bound: null, infeasibility: undefined },
    [],
  );
  const problem = series.problemOf(found, asked);
  const answer: Answer | null = solution && {
    parameterSet: parameterSetRow(problem.parameters),
    solution: solutionColumns(problem, solution),
  };
  const inverse = questionColumn(series.merge(known, found));
  const figures = listedFigures(kindOf(asked.domain), answer?.solution ?? null);
  await updateRow(db, 'Run', run.id, { ...rows.run, inverse, ...figures });
  await db.runReport.updateMany({
    where: { runId: run.id },
    data: { details: rows.details, answer: answer && exactJson(answer) },
  });
}

/** Moves a series' run that ends to the problem of its answer, with that answer as a solution there. */
export async function storeAnswer(db: Db, run: Run, { parameterSet, solution }: Answer): Promise<void> {
  const columns = problemColumns(run.domainId, parameterSet);
  const now = new Date();
  await storeParameterSets(db, [parameterSet], now);
  await storeComparisons(db, [columns], now);
  await lockComparisons(db, [columns.comparisonId]);
  await db.run.updateMany({ where: { id: run.id }, data: { ...columns, solutionId: solutionIdOf(run.id) } });
  await db.runReport.updateMany({ where: { runId: run.id }, data: { answer: null } });
  await storeSolution(db, { ...run, ...columns }, solution);
  await refreshComparison(db, columns.comparisonId);
}

export async function storeClaims(db: Db, claims: ClaimRow[]): Promise<void> {
  if (claims.length === 0) return;
  const stored = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Claim" WHERE id = ANY(${claims.map((claim) => claim.id)}::uuid[])`;
  const present = new Set(stored.map((claim) => claim.id));
  const missing = claims.filter((claim) => !present.has(claim.id));
  await insertRows(db, 'Claim', missing);
}

/** `createdAt` is when these figures were first reached, which decides who has the credit. */
async function storeSolution(db: Db, run: Run, solution: SolutionColumns): Promise<void> {
  const id = solutionIdOf(run.id);
  const stored = await db.solution.findUnique({ where: { id }, select: { cost: true, covers: true, covered: true } });
  if (stored?.cost === solution.cost && stored.covers === solution.covers && stored.covered === solution.covered)
    return;
  const data = { ...solution, createdAt: new Date() };
  if (stored) await updateRow(db, 'Solution', id, data);
  else await insertRows(db, 'Solution', [{ id, ...ownedBy(run), ...data }]);
}

/** Gives the claims that the run no longer rests on. */
async function storeBound(db: Db, run: Run, bound: BoundColumns | null): Promise<string[]> {
  const id = boundIdOf(run.id);
  const stored = await db.bound.findUnique({ where: { id } });
  const unchanged = stored?.cost === bound?.cost && stored?.evidence === bound?.evidence;
  const createdAt = stored && unchanged ? stored.createdAt : new Date();
  if (!bound) await db.bound.deleteMany({ where: { id } });
  else if (stored) await updateRow(db, 'Bound', id, { ...bound, createdAt });
  else await insertRows(db, 'Bound', [{ id, ...ownedBy(run), ...bound, createdAt }]);
  const kept = new Set(bound?.claimIds);
  return stored?.claimIds.filter((claimId) => !kept.has(claimId)) ?? [];
}

async function dropUnusedClaims(db: Db, comparisonId: string, claimIds: string[]): Promise<void> {
  if (claimIds.length === 0) return;
  await db.$executeRaw`
    DELETE FROM "Claim" WHERE id = ANY(${claimIds}::uuid[]) AND id NOT IN (
      SELECT unnest("claimIds") FROM "Bound" WHERE "comparisonId" = ${comparisonId}::uuid
      UNION ALL SELECT unnest("claimIds") FROM "Comparison" WHERE id = ${comparisonId}::uuid)`;
}

/** What a run's solution and bound take from it. */
export function ownedBy({ id, comparisonId, author, hidden }: Owner): Omit<Owner, 'id'> & { runId: string } {
  return { runId: id, comparisonId, author, hidden };
}
