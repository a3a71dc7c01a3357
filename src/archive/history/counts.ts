import { isId } from '../ids.js';
import type { Reader } from '../load-records.js';
import type { RunCounts, RunState } from '../records.js';

interface StateCount {
  state: RunState;
  count: number;
}

const MOST_NAMES = 1000;

/** Of all runs, hidden ones too. */
export async function countRuns({ db }: Reader): Promise<RunCounts> {
  return tally(await db.$queryRaw<StateCount[]>`SELECT state, count(*)::int FROM "Run" GROUP BY state`);
}

export async function loadSweepProgress({ db }: Reader, sweepIds: readonly string[]): Promise<RunCounts[]> {
  const rows = await db.$queryRaw<(StateCount & { sweepId: string })[]>`
    SELECT "sweepId", state, count(*)::int FROM "Run"
    WHERE "sweepId" = ANY(${sweepIds.filter(isId)}::uuid[]) GROUP BY "sweepId", state`;
  return sweepIds.map((id) => tally(rows.filter((row) => row.sweepId === id)));
}

/** Bounds that were found to lie above a verified covering. Anything but 0 needs a look. */
export function countDefects({ db }: Reader): Promise<number> {
  return db.defect.count();
}

/** The tags of visible runs, in alphabetical order. Long lists are cut. */
export async function listTags({ db }: Reader): Promise<string[]> {
  const rows = await db.$queryRaw<{ tag: string }[]>`
    SELECT DISTINCT unnest(tags) AS tag FROM (SELECT DISTINCT tags FROM "Run" WHERE NOT hidden) sets
    ORDER BY tag LIMIT ${MOST_NAMES}`;
  return rows.map((row) => row.tag);
}

/** The authors of visible runs, likewise. */
export async function listAuthors({ db }: Reader): Promise<string[]> {
  const rows = await db.$queryRaw<{ author: string }[]>`
    SELECT DISTINCT author FROM "Run" WHERE author IS NOT NULL AND NOT hidden ORDER BY author LIMIT ${MOST_NAMES}`;
  return rows.map((row) => row.author);
}

function tally(rows: StateCount[]): RunCounts {
  const counts: RunCounts = { total: 0, queued: 0, running: 0, done: 0, failed: 0, cancelled: 0 };
  for (const { state, count } of rows) {
    counts[state.toLowerCase() as Lowercase<RunState>] = count;
    counts.total += count;
  }
  return counts;
}
