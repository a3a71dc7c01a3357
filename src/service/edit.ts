import type { Archive } from '../archive/archive.js';
import { announce, announceRun } from '../archive/events.js';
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

interface Changes {
  name?: string | null;
  notes?: string | null;
  tags?: string[] | null;
  hidden?: boolean | null;
}

export async function updateRun(archive: Archive, id: string, changes: Omit<Changes, 'name'>): Promise<RunRecord> {
  const { tags, notes, hidden } = changes;
  const data = {
    ...(tags !== undefined && { tags: checkTags(tags, ['tags']) }),
    ...(notes !== undefined && { notes: checkText(notes, TEXT_LIMITS.notes, ['notes']) }),
  };
  const run = await archive.transaction(async (db) => {
    const locked = await lockRun(db, id);
    if (!locked) throw notFound('run', id);
    await db.run.updateMany({ where: { id }, data });
    if (data.tags) await refreshComparison(db, locked.comparisonId);
    return locked;
  });
  if (hidden) await cancelRun(archive, id);
  if (hidden != null) await setRunsHidden(archive, { id }, hidden);
  await announceRun(archive.db, run);
  return loadOne(archive, loadRuns, 'run', id);
}

export async function updateSweep(archive: Archive, id: string, changes: Omit<Changes, 'tags'>): Promise<SweepRecord> {
  const { name, notes, hidden } = changes;
  const data = {
    ...(name !== undefined && { name: checkText(name, TEXT_LIMITS.name, ['name']) }),
    ...(notes !== undefined && { notes: checkText(notes, TEXT_LIMITS.notes, ['notes']) }),
    ...(hidden != null && { hidden }),
  };
  await loadOne(archive, loadSweeps, 'sweep', id);
  if (hidden) await cancelSweep(archive, id);
  if (hidden != null) await setRunsHidden(archive, { sweepId: id }, hidden);
  await archive.db.sweep.updateMany({ where: { id }, data });
  await announce(archive.db, { type: 'sweep', sweepId: id });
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
  return { ...solution, hidden: hidden ?? solution.hidden };
}

export async function renameDomain(archive: Archive, id: string, given?: string | null): Promise<DomainRecord> {
  const name = checkText(given, TEXT_LIMITS.name, ['name']);
  const domain = await loadOne(archive, loadDomains, 'domain', id);
  await archive.db.domain.updateMany({ where: { id }, data: { name } });
  return { ...domain, name };
}
