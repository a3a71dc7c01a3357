import { InputError } from '../../problem/input-error.js';
import type { Method } from '../../problem/input.js';
import { listed } from '../../problem/wording.js';
import { Prisma } from '../generated/client.js';
import type { Reader } from '../load-records.js';
import type { Facet } from '../records.js';
import { conditionOf } from './conditions.js';
import type { Filter } from './filter.js';
import { FACETS, standingsOf } from './standings.js';

const { sql, raw } = Prisma;

export type Grouping = 'DOMAIN' | 'K' | 'RADIUS_RATIO' | Facet;

export interface Spread {
  min: number;
  mean: number;
  max: number;
}

/** What the group is not keyed by is null, as is the spread of a figure that none of its problems has. */
export interface GapGroup {
  domainId: string | null;
  k: number | null;
  radiusRatio: number | null;
  method: Method | null;
  /** The method, tag, grid step or release. */
  group: string | null;
  count: number;
  optimalCount: number;
  density: Spread | null;
  bound: Spread | null;
  share: Spread | null;
  densityGap: Spread | null;
  relativeGap: Spread | null;
}

const KEYS = { DOMAIN: 'domainId', K: 'k', RADIUS_RATIO: 'radiusRatio' };
const FIGURES = ['density', 'bound', 'share', 'densityGap', 'relativeGap'];

/** Sums up the comparisons that a filter picks. By a facet, a problem counts once for each group, with its standing. */
export async function gapGroups(
  { db }: Reader,
  filter: Filter | null | undefined,
  by: Grouping[],
): Promise<GapGroup[]> {
  const [facet, ...others] = FACETS.filter((each) => by.includes(each));
  if (others.length > 0) {
    const message = `Group by one of ${listed(FACETS, 'and')} at a time, not by ${listed([facet, ...others], 'and')}.`;
    throw new InputError({ message, code: 'INVALID_VALUE', field: ['groupBy'] });
  }
  const keyOf = (grouping: Grouping): string => (grouping === facet ? 'group' : KEYS[grouping as keyof typeof KEYS]);
  const names = [...new Set(by)].map(keyOf);
  const keys = names.map((name) => `"${name}"`).join(', ');
  const columns = [...Object.values(KEYS), 'group'].map((key) => `${names.includes(key) ? '' : 'NULL AS '}"${key}"`);
  const problems = facet
    ? standingsOf(filter, facet)
    : sql`SELECT * FROM "Comparison" t WHERE ${conditionOf('Comparison', filter)}`;
  const groups = await db.$queryRaw<Omit<GapGroup, 'method'>[]>`
    SELECT ${raw([...columns, ...FIGURES.map(spreadOf)].join(', '))},
           count(*)::int AS count, (count(*) FILTER (WHERE outcome = 'OPTIMAL'))::int AS "optimalCount"
    FROM (SELECT *, density - "densityGap" AS bound FROM (${problems}) picked) problems
    ${raw(keys && `GROUP BY ${keys} ORDER BY ${keys}`)}`;
  return groups.map((row) => ({ ...row, method: facet === 'METHOD' ? (row.group as Method) : null }));
}

function spreadOf(figure: string): string {
  const column = `"${figure}"`;
  const spread = `json_build_object('min', min(${column}), 'mean', avg(${column}), 'max', max(${column}))`;
  return `CASE WHEN count(${column}) > 0 THEN ${spread} END AS ${column}`;
}
