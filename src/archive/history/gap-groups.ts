import type { Method } from '../../problem/input.js';
import { Prisma } from '../generated/client.js';
import type { Reader } from '../load-records.js';
import { conditionOf } from './conditions.js';
import type { Filter } from './filter.js';

const { sql, raw } = Prisma;

export type Grouping = 'DOMAIN' | 'K' | 'RADIUS_RATIO' | 'METHOD';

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
  count: number;
  optimalCount: number;
  density: Spread | null;
  share: Spread | null;
  densityGap: Spread | null;
  relativeGap: Spread | null;
}

const KEYS: Record<Grouping, string> = { DOMAIN: 'domainId', K: 'k', RADIUS_RATIO: 'radiusRatio', METHOD: 'method' };
const FIGURES = ['density', 'share', 'densityGap', 'relativeGap'];

/** Sums up the comparisons that a filter picks. By method, a problem counts once for each, with its best such run. */
export function gapGroups({ db }: Reader, filter: Filter | null | undefined, by: Grouping[]): Promise<GapGroup[]> {
  const where = conditionOf('Comparison', filter);
  const keys = [...new Set(by)].map((grouping) => `"${KEYS[grouping]}"`).join(', ');
  const columns = Object.entries(KEYS).map(([grouping, key]) =>
    by.includes(grouping as Grouping) ? `"${key}"` : `NULL AS "${key}"`,
  );
  return db.$queryRaw`
    SELECT ${raw([...columns, ...FIGURES.map(spreadOf)].join(', '))},
           count(*)::int AS count, (count(*) FILTER (WHERE outcome = 'OPTIMAL'))::int AS "optimalCount"
    FROM (${by.includes('METHOD') ? bestRuns(where) : sql`SELECT * FROM "Comparison" t WHERE ${where}`}) problems
    ${raw(keys && `GROUP BY ${keys} ORDER BY ${keys}`)}`;
}

/** Circles that cover grid nodes alone have a density, but the outcome `UNKNOWN`. */
function bestRuns(where: Prisma.Sql): Prisma.Sql {
  return sql`
    SELECT DISTINCT ON ("comparisonId", method) "domainId", k, "radiusRatio", method, outcome,
           CASE WHEN outcome <> 'UNKNOWN' THEN density END AS density, share, "densityGap", "relativeGap"
    FROM "Run"
    WHERE NOT hidden AND outcome IS NOT NULL AND "comparisonId" IN (SELECT id FROM "Comparison" t WHERE ${where})
    ORDER BY "comparisonId", method, outcome, "relativeGap", density`;
}

function spreadOf(figure: string): string {
  const column = `"${figure}"`;
  const spread = `json_build_object('min', min(${column}), 'mean', avg(${column}), 'max', max(${column}))`;
  return `CASE WHEN count(${column}) > 0 THEN ${spread} END AS ${column}`;
}
