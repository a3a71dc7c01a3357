import { buildResult, mergeStates } from '../../problem/build-result.js';
import type { Claim } from '../../problem/certificate.js';
import { CLOSED_GAP } from '../../problem/gap.js';
import type { Problem } from '../../problem/problem.js';
import { objectiveOf } from '../../problem/questions/index.js';
import { NOTHING_KNOWN } from '../../problem/result.js';
import type { Db } from '../database/connection.js';
import { loadClaims } from '../load-documents.js';
import { insertRows } from '../write-rows.js';
import { boundColumns, mergedBoundIdOf } from './result-rows.js';

// A comparison's certificate is the claims of all its visible runs, less those that others imply. Where they prove
// more together than any run did, the comparison has one more bound, which belongs to no run.
// The caller holds the comparison's lock, and refreshes it afterwards.

/** Claims by id. Null stands for one that is to be read from the archive. */
export type ClaimsById = Map<string, Claim | null>;

/** Adds stored claims to a comparison's certificate. */
export async function mergeCertificate(
  db: Db,
  comparisonId: string,
  problem: Problem,
  added: ClaimsById,
): Promise<void> {
  const where = { id: comparisonId };
  const { claimIds: known } = await db.comparison.findUniqueOrThrow({ where, select: { claimIds: true } });
  await setCertificate(db, comparisonId, problem, new Map([...unread(known), ...added]));
}

export function unread(claimIds: string[]): ClaimsById {
  return new Map(claimIds.map((id) => [id, null]));
}

/** Builds a comparison's certificate anew, after runs were hidden or brought back. */
export async function rebuildCertificate(db: Db, comparisonId: string, problem: Problem): Promise<void> {
  const visible = await db.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT unnest("claimIds") AS id FROM "Bound"
    WHERE "comparisonId" = ${comparisonId}::uuid AND "runId" IS NOT NULL AND NOT hidden`;
  await setCertificate(db, comparisonId, problem, unread(visible.map((claim) => claim.id)));
}

async function setCertificate(db: Db, comparisonId: string, problem: Problem, candidates: ClaimsById): Promise<void> {
  // In the order of their ids, so that the outcome does not depend on which run came first.
  const order = [...candidates.keys()].sort();
  const stored = await loadClaims(
    { db },
    order.map((id) => (candidates.get(id) ? '' : id)),
  );
  const ids = new Map(order.map((id, index) => [candidates.get(id) ?? stored[index]!, id]));
  const { claims } = mergeStates(problem, NOTHING_KNOWN, { ...NOTHING_KNOWN, claims: [...ids.keys()] });
  const claimIds = claims.map((claim) => ids.get(claim)!);
  await db.$executeRaw`UPDATE "Comparison" SET "claimIds" = ${claimIds}::uuid[] WHERE id = ${comparisonId}::uuid`;

  const id = mergedBoundIdOf(comparisonId);
  await db.$executeRaw`DELETE FROM "Bound" WHERE id = ${id}::uuid`;
  if (claims.length === 0) return;
  const proven = objectiveOf(problem.parameters.input).provenBound(problem, claims);
  const { certified, solved, foundAt } = await bestOfRuns(db, comparisonId, claimIds);
  const surpasses = proven > (certified ?? -1) * (1 + CLOSED_GAP) && proven >= (solved ?? 0) * (1 - CLOSED_GAP);
  if (!surpasses) return;
  const bound = boundColumns(problem, buildResult({ problem, options: {}, state: { ...NOTHING_KNOWN, claims } }))!;
  const createdAt = foundAt ?? new Date();
  await insertRows(db, 'Bound', [{ id, comparisonId, ...bound, claimIds, createdAt }]);
}

interface BestOfRuns {
  certified: number | null;
  solved: number | null;
  /** When the last of the runs that hold these claims found its bound. */
  foundAt: Date | null;
}

async function bestOfRuns(db: Db, comparisonId: string, claimIds: string[]): Promise<BestOfRuns> {
  const [best] = await db.$queryRaw<BestOfRuns[]>`
    SELECT max(coalesce(cost, 'Infinity')) FILTER (WHERE evidence = 'CERTIFICATE') AS certified,
           max(coalesce(cost, 'Infinity')) FILTER (WHERE evidence = 'SOLVER') AS solved,
           max("createdAt") FILTER (WHERE "claimIds" && ${claimIds}::uuid[]) AS "foundAt"
    FROM "Bound" WHERE "comparisonId" = ${comparisonId}::uuid AND NOT hidden`;
  return best;
}
