import { CLOSED_GAP } from '../../problem/gap.js';
import type { SearchState } from '../../problem/result.js';
import type { Db } from '../database/connection.js';
import { announce, announceRun } from '../events.js';
import { exactJson } from '../exact-json.js';
import type { Bound } from '../generated/client.js';
import { newId } from '../ids.js';
import { claimsOf } from '../load-documents.js';
import { mergedBoundIdOf, solutionFrom } from './result-rows.js';
import { SCORE } from './score.js';

export interface Defect {
  comparisonId: string;
  runId: string | null;
  message: string;
  /** The verified covering, and the claims or the solver's bound that deny it. */
  evidence: SearchState;
}

type FalseBound = Pick<Bound, 'id' | 'runId' | 'cost' | 'evidence'> & { claims: string; solutionId: string };

export async function recordDefect(db: Db, defect: Defect): Promise<void> {
  const id = newId();
  await db.defect.createMany({ data: { ...defect, id, evidence: exactJson(defect.evidence), createdAt: new Date() } });
  await announce(db, { type: 'defect', defectId: id });
}

/**
 * Removes every bound of a comparison that lies above a verified covering, whichever of the two came first. The run
 * that gave the bound fails, and the evidence is kept. The caller holds the comparison's lock.
 */
export async function withdrawFalseBounds(db: Db, comparisonId: string): Promise<void> {
  const bounds = await db.$queryRaw<FalseBound[]>`
    SELECT b.id, b."runId", b.cost, b.evidence, ${claimsOf('b')} AS claims, best.id AS "solutionId"
    FROM "Bound" b, (
      SELECT id, ${SCORE} AS score FROM "Solution" WHERE "comparisonId" = ${comparisonId}::uuid
      ORDER BY ${SCORE} NULLS LAST LIMIT 1
    ) best
    WHERE b."comparisonId" = ${comparisonId}::uuid
      AND coalesce(b.cost, 'Infinity') > best.score * ${1 + CLOSED_GAP}::float8`;
  if (bounds.length === 0) return;
  for (const bound of bounds) await withdraw(db, comparisonId, bound);

  // Which of the merged claims is false is not known, so only those of the best remaining run are kept.
  await db.bound.deleteMany({ where: { id: mergedBoundIdOf(comparisonId) } });
  const best = await db.bound.findFirst({
    where: { comparisonId, evidence: 'CERTIFICATE', hidden: false },
    orderBy: { cost: 'desc' },
  });
  await db.comparison.updateMany({ where: { id: comparisonId }, data: { claimIds: best?.claimIds ?? [] } });
}

async function withdraw(db: Db, comparisonId: string, bound: FalseBound): Promise<void> {
  const { runId, cost } = bound;
  const solution = solutionFrom(await db.solution.findUniqueOrThrow({ where: { id: bound.solutionId } }));
  const claimed = cost === null ? 'Its proof that no covering exists' : `Its bound of ${cost}`;
  const message =
    `${claimed} is contradicted by a verified covering of cost ${solution.cost}, and was withdrawn. ` +
    'This is a defect in kcover: please report it with the row of the table "Defect".';
  const solverBound = bound.evidence === 'CERTIFICATE' ? null : (cost ?? Infinity);
  const evidence = { solution, claims: JSON.parse(bound.claims), solverBound };
  await recordDefect(db, { comparisonId, runId, message, evidence });
  await db.bound.deleteMany({ where: { id: bound.id } });
  if (runId) await failRun(db, runId, message);
}

async function failRun(db: Db, id: string, message: string): Promise<void> {
  const run = await db.run.findUniqueOrThrow({
    where: { id },
    include: { solution: { select: { covers: true, covered: true, share: true } } },
  });
  const { covered = null, share } = run.solution ?? {};
  const coverage = covered === null ? undefined : { covered, share };
  await db.run.updateMany({
    where: { id },
    data: {
      state: 'FAILED',
      message,
      outcome: run.solution && run.solution.covers !== 'NODES' ? 'FEASIBLE' : 'UNKNOWN',
      boundId: null,
      densityGap: null,
      relativeGap: null,
      finishedAt: run.finishedAt ?? new Date(),
    },
  });
  await db.runReport.updateMany({ where: { runId: id }, data: { details: exactJson({ message, coverage }) } });
  await announce(db, { type: 'cancel', runId: id });
  await announceRun(db, run);
}
