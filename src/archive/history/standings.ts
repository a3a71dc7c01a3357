import { Prisma } from '../generated/client.js';
import { isId } from '../ids.js';
import type { Reader } from '../load-records.js';
import type { Facet, StandingRecord } from '../records.js';
import { conditionOf } from './conditions.js';
import type { Filter } from './filter.js';

export const FACETS: Facet[] = ['METHOD', 'TAG', 'STEP', 'RELEASE'];

export interface SolvedOverTime {
  group: string;
  /** The problems that the group was tried on. */
  count: number;
  points: { seconds: number; solved: number; share: number }[];
}

/** A plot's points lie at least about 5% apart in time, so that they are few however many the problems are. */
const POINTS_PER_E_FOLD = 20;
const SHORTEST_SECONDS = 0.001;

/** Steps by size, and releases by their numbers: 0.9.0 before 0.10.0. */
export function compareGroups(a: string, b: string): number {
  return Number(a) - Number(b) || a.localeCompare(b, 'en', { numeric: true });
}

/** For each comparison, its standings by every facet. */
export async function loadStandings({ db }: Reader, comparisonIds: readonly string[]): Promise<StandingRecord[][]> {
  const rows = await db.$queryRaw<StandingRecord[]>`
    SELECT * FROM "Standing" WHERE "comparisonId" = ANY(${comparisonIds.filter(isId)}::uuid[]) ORDER BY facet`;
  const standings = new Map(comparisonIds.map((id) => [id, [] as StandingRecord[]]));
  for (const row of rows.sort((a, b) => compareGroups(a.group, b.group))) standings.get(row.comparisonId)!.push(row);
  return comparisonIds.map((id) => standings.get(id)!);
}

/** The standings of the comparisons that a filter picks, each with its problem's keys. */
export function standingsOf(filter: Filter | null | undefined, facet: Facet): Prisma.Sql {
  return Prisma.sql`
    SELECT s.*, t."domainId", t.k, t."radiusRatio" FROM "Standing" s
    JOIN (SELECT * FROM "Comparison" t WHERE ${conditionOf('Comparison', filter)}) t ON t.id = s."comparisonId"
    WHERE s.facet = ${facet}`;
}

/** For each group, how many problems it has solved by itself within each time. Solved is optimal or infeasible. */
export async function solvedOverTime(
  { db }: Reader,
  filter: Filter | null | undefined,
  facet: Facet,
): Promise<SolvedOverTime[]> {
  const rows = await db.$queryRaw<{ group: string; slot: number | null; seconds: number; count: number }[]>`
    SELECT "group", max(seconds) AS seconds, count(*)::int,
           CASE WHEN outcome IN ('OPTIMAL', 'INFEASIBLE') AND seconds IS NOT NULL
                THEN ceil(ln(greatest(seconds, ${SHORTEST_SECONDS}::float8)) * ${POINTS_PER_E_FOLD}::float8) END AS slot
    FROM (${standingsOf(filter, facet)}) standings GROUP BY "group", slot ORDER BY slot`;
  const groups = new Map<string, SolvedOverTime>(rows.map(({ group }) => [group, { group, count: 0, points: [] }]));
  for (const { group, count } of rows) groups.get(group)!.count += count;
  for (const { group, slot, seconds, count } of rows) {
    const { points, count: tried } = groups.get(group)!;
    const solved = (points.at(-1)?.solved ?? 0) + count;
    if (slot !== null) points.push({ seconds, solved, share: solved / tried });
  }
  return [...groups.values()].sort((a, b) => compareGroups(a.group, b.group));
}
