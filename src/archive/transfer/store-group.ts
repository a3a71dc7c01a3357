import type { Db } from '../database/connection.js';
import { lockComparisons } from '../results/locks.js';
import { mergeCertificate, unread } from '../results/merge-certificate.js';
import { refreshComparison } from '../results/refresh-comparison.js';
import { boundIdOf, solutionIdOf } from '../results/result-rows.js';
import { ownedBy, storeClaims } from '../results/store-result.js';
import { storeComparisons, storeDomains, storeParameterSets } from '../store-problems.js';
import { insertRows } from '../write-rows.js';
import type { CheckedGroup, NumberedRun, Refusal } from './check-lines.js';

export interface Stored {
  runs: number;
  solutions: number;
  /** Runs whose bound arrived as `UNCHECKED`. */
  unchecked: number;
  refusals: Refusal[];
}

/**
 * Which of these runs and submissions an import has nothing to add to. It may replace only a run that an earlier
 * import brought in unfinished or, with `trust`, unchecked.
 */
export async function settledIds(db: Db, ids: string[], trust: boolean): Promise<Set<string>> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT r.id FROM "Run" r LEFT JOIN "Bound" b ON b."runId" = r.id
    WHERE r.id = ANY(${ids}::uuid[])
      AND NOT (r.state = 'CANCELLED' AND r."finishedAt" IS NULL)
      AND NOT (${trust} AND b.evidence IS NOT DISTINCT FROM 'UNCHECKED')
    UNION ALL SELECT id FROM "Solution" WHERE id = ANY(${ids}::uuid[])`;
  return new Set(rows.map((row) => row.id));
}

/** Adds what the archive lacks of one problem's checked runs and submissions. */
export async function storeGroup(db: Db, group: CheckedGroup, trust: boolean): Promise<Stored> {
  const { columns, createdAt } = group;
  const { comparisonId } = columns;
  await storeDomains(db, [group.domain], createdAt.domain);
  await storeParameterSets(db, [group.parameterSet], createdAt.parameterSet);
  await storeComparisons(db, [columns], createdAt.comparison);
  await lockComparisons(db, [comparisonId]);

  const byId = new Map(group.runs.map((checked) => [checked.run.id, checked]));
  const settled = await settledIds(db, [...byId.keys()], trust);
  const { runs, leftIds } = await makeRoom(
    db,
    [...byId.values()].filter(({ run }) => !settled.has(run.id)),
  );
  if (runs.length > 0) await insertRuns(db, runs);
  const solutions = await insertRows(db, 'Solution', group.submissions);

  const claimIds = runs.flatMap(({ run, result }) => (run.hidden ? [] : (result?.bound?.claimIds ?? [])));
  if (claimIds.length > 0) await mergeCertificate(db, comparisonId, group.problem, unread(claimIds));
  const others = leftIds.filter((id) => id !== comparisonId);
  if (others.length > 0) await lockComparisons(db, others);
  for (const id of [comparisonId, ...others]) await refreshComparison(db, id);
  const unchecked = runs.filter(({ result }) => result?.bound?.evidence === 'UNCHECKED').length;
  return { runs: runs.length, solutions, unchecked, refusals: await withdrawnBounds(db, runs) };
}

/** A bound that agrees with its own line may still lie above another covering in the archive. */
async function withdrawnBounds(db: Db, runs: NumberedRun[]): Promise<Refusal[]> {
  const bounded = runs.filter(({ result }) => result?.bound);
  if (bounded.length === 0) return [];
  const failed = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Run" r
    WHERE id = ANY(${bounded.map(({ run }) => run.id)}::uuid[]) AND NOT EXISTS (SELECT FROM "Bound" WHERE "runId" = r.id)`;
  const message = 'Its bound lies above a verified covering. The run was taken as FAILED, without that bound.';
  return bounded.filter(({ run }) => failed.some(({ id }) => id === run.id)).map(({ line }) => ({ line, message }));
}

/**
 * Removes the earlier copies of these runs, of which the new ones keep what was edited here. Leaves out the runs that
 * would add nothing. Also gives the comparisons that lose a copy.
 */
async function makeRoom(db: Db, runs: NumberedRun[]): Promise<{ runs: NumberedRun[]; leftIds: string[] }> {
  const copies = await db.run.findMany({
    where: { id: { in: runs.map(({ run }) => run.id) } },
    select: { id: true, comparisonId: true, finishedAt: true, tags: true, notes: true, hidden: true },
  });
  const replaced: typeof copies = [];
  const kept = runs.flatMap((checked) => {
    const copy = copies.find(({ id }) => id === checked.run.id);
    if (!copy) return [checked];
    const trusted = checked.result?.bound?.evidence === 'SOLVER';
    const adds = copy.finishedAt ? trusted && checked.run.finishedAt : checked.run.finishedAt;
    if (!adds) return [];
    replaced.push(copy);
    return [{ ...checked, run: { ...checked.run, tags: copy.tags, notes: copy.notes, hidden: copy.hidden } }];
  });
  if (replaced.length > 0) await db.run.deleteMany({ where: { id: { in: replaced.map((copy) => copy.id) } } });
  return { runs: kept, leftIds: [...new Set(replaced.map((copy) => copy.comparisonId))] };
}

async function insertRuns(db: Db, runs: NumberedRun[]): Promise<void> {
  const named = runs.flatMap(({ run }) => run.sweepId ?? []);
  const sweeps =
    named.length > 0 ? await db.sweep.findMany({ where: { id: { in: named } }, select: { id: true } }) : [];
  const sweepIdOf = ({ run }: NumberedRun): string | null => sweeps.find(({ id }) => id === run.sweepId)?.id ?? null;
  const solutions = runs.flatMap(({ run, result, solutionFoundAt: createdAt }) =>
    result?.solution ? [{ id: solutionIdOf(run.id), ...ownedBy(run), ...result.solution, createdAt }] : [],
  );
  const bounds = runs.flatMap(({ run, result, boundFoundAt: createdAt }) =>
    result?.bound ? [{ id: boundIdOf(run.id), ...ownedBy(run), ...result.bound, createdAt }] : [],
  );
  await insertRows(
    db,
    'Run',
    runs.map((checked) => ({ ...checked.run, sweepId: sweepIdOf(checked) })),
  );
  await insertRows(
    db,
    'RunReport',
    runs.map(({ report }) => report),
  );
  await storeClaims(
    db,
    runs.flatMap(({ result }) => result?.claims ?? []),
  );
  await insertRows(db, 'Solution', solutions);
  await insertRows(db, 'Bound', bounds);
}
