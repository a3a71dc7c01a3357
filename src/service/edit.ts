import type { Archive } from '../archive/archive.js';
import { announce, announceEdit, announceRun } from '../archive/events.js';
import { isId } from '../archive/ids.js';
import { loadDomains, loadRuns, loadSolutions, loadSweeps } from '../archive/load-records.js';
import type { DomainRecord, RunRecord, SolutionRecord, SweepRecord } from '../archive/records.js';
import { lockRun } from '../archive/results/locks.js';
import { refreshComparison } from '../archive/results/refresh-comparison.js';
import { checkTags, checkText, TEXT_LIMITS } from '../archive/user-text.js';
import { InputError } from '../problem/input-error.js';
import { cancelRun, cancelSweep } from './cancel.js';
import { setRunsHidden, setSubmissionHidden } from './hide.js';
import { loadOne, notFound } from './references.js';

// In each change, a field that is left out stays, and null clears it. What is hidden before it finishes is cancelled.

interface Labels {
  name?: string | null;
  notes?: string | null;
  tags?: string[] | null;
}

interface Changes extends Labels {
  hidden?: boolean | null;
  /** What the author saw. If any of it has changed since, the whole edit is refused. */
  expected?: Labels | null;
}

export async function updateRun(archive: Archive, id: string, changes: Omit<Changes, 'name'>): Promise<RunRecord> {
  const { tags, notes, hidden, expected } = changes;
  const data = {
    ...(tags !== undefined && { tags: checkTags(tags, ['tags']) }),
    ...(notes !== undefined && { notes: checkText(notes, TEXT_LIMITS.notes, ['notes']) }),
  };
  const run = await archive.transaction(async (db) => {
    const locked = await lockRun(db, id);
    if (!locked) throw notFound('run', id);
    refuseConflicts('run', locked, expected, data);
    await db.run.updateMany({ where: { id }, data });
    if (data.tags) await refreshComparison(db, locked.comparisonId);
    return locked;
  });
  if (hidden) await cancelRun(archive, id);
  if (hidden != null) await setRunsHidden(archive, { id }, hidden);
  await announceRun(archive.db, run);
  await announceEdit(archive.db);
  return loadOne(archive, loadRuns, 'run', id);
}

export async function updateSweep(archive: Archive, id: string, changes: Omit<Changes, 'tags'>): Promise<SweepRecord> {
  const { name, notes, hidden, expected } = changes;
  const data = {
    ...(name !== undefined && { name: checkText(name, TEXT_LIMITS.name, ['name']) }),
    ...(notes !== undefined && { notes: checkText(notes, TEXT_LIMITS.notes, ['notes']) }),
  };
  await archive.transaction(async (db) => {
    if (isId(id)) await db.$executeRaw`SELECT FROM "Sweep" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
    const [sweep] = await loadSweeps({ db }, [id]);
    if (!sweep) throw notFound('sweep', id);
    refuseConflicts('sweep', sweep, expected, data);
    await db.sweep.updateMany({ where: { id }, data });
  });
  if (hidden) await cancelSweep(archive, id);
  if (hidden != null) {
    await setRunsHidden(archive, { sweepId: id }, hidden);
    await archive.db.sweep.updateMany({ where: { id }, data: { hidden } });
  }
  await announce(archive.db, { type: 'sweep', sweepId: id });
  await announceEdit(archive.db);
  return loadOne(archive, loadSweeps, 'sweep', id);
}

/** For submissions. */
export async function updateSolution(
  archive: Archive,
  id: string,
  { hidden }: Pick<Changes, 'hidden'>,
): Promise<SolutionRecord> {
  const solution = await loadOne(archive, loadSolutions, 'solution', id);
  if (solution.runId) {
    const message = `This solution belongs to the run ${solution.runId}. Hide or restore that run instead.`;
    throw new InputError({ message, code: 'INVALID_VALUE', field: ['id'] });
  }
  if (hidden != null) await setSubmissionHidden(archive, id, solution.comparisonId, hidden);
  await announceEdit(archive.db);
  return { ...solution, hidden: hidden ?? solution.hidden };
}

export async function renameDomain(
  archive: Archive,
  id: string,
  given?: string | null,
  expected?: Pick<Labels, 'name'> | null,
): Promise<DomainRecord> {
  const name = checkText(given, TEXT_LIMITS.name, ['name']);
  return archive.transaction(async (db) => {
    if (isId(id)) await db.$executeRaw`SELECT FROM "Domain" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
    const [domain] = await loadDomains({ db }, [id]);
    if (!domain) throw notFound('domain', id);
    refuseConflicts('domain', domain, expected, { name });
    await db.domain.updateMany({ where: { id }, data: { name } });
    await announceEdit(db);
    return { ...domain, name };
  });
}

/** `stored` must be locked. A field that already holds what is `wanted` is no conflict, so an edit can be repeated. */
function refuseConflicts(thing: string, stored: Labels, expected: Labels | null | undefined, wanted: Labels): void {
  const conflicts = (['name', 'notes', 'tags'] as const).filter((field) => {
    const holds = (labels: Labels): boolean => labels[field] !== undefined && isSame(labels[field], stored[field]);
    return expected?.[field] !== undefined && !holds(expected) && !holds(wanted);
  });
  if (conflicts.length === 0) return;
  throw new InputError(
    conflicts.map((field) => ({
      message: `Someone has changed this ${thing}'s ${field} since you read it. Nothing was saved.`,
      code: 'EDIT_CONFLICT',
      field: ['expected', field],
    })),
  );
}

/** Null, an empty text and no tags are alike, as they are when stored. The order of tags does not count. */
function isSame(...values: Labels[keyof Labels][]): boolean {
  const [a, b] = values.map((value) => JSON.stringify([value || []].flat().sort()));
  return a === b;
}
