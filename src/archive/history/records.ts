import { readDomain } from '../../formats/read-problem.js';
import { domainKey } from '../../problem/keys.js';
import type { KnownRecord, Standing } from '../../problem/records/table.js';
import { recordsOf, standingOf, UNIT_SHAPES } from '../../problem/records/records.js';
import type { Archive } from '../archive.js';
import { idOf } from '../ids.js';

export interface BestBeside {
  radius: number;
  circles: number;
  standing: Standing;
  comparisonId: string;
}

export type RecordBeside = KnownRecord & { best: BestBeside | null };

/** Each record, beside the least radius at which the archive covers its unit shape with no more circles and no constraint. */
export async function recordsBeside({ db }: Pick<Archive, 'db'>): Promise<RecordBeside[]> {
  const ids = UNIT_SHAPES.map(({ input }) => idOf('domain', domainKey(readDomain(input).domain)));
  const coverings = await db.$queryRaw<{ domainId: string; circles: number; radius: string; comparisonId: string }[]>`
    SELECT DISTINCT ON (c."domainId", s."circleCount")
      c."domainId"::text, s."circleCount" AS circles, p.radii[1] AS radius, c.id::text AS "comparisonId"
    FROM "Comparison" c
      JOIN "ParameterSet" p ON p.id = c."parameterSetId"
      JOIN "Solution" s ON s.id = c."bestSolutionId"
    WHERE c."domainId" = ANY (${ids}::uuid[]) AND NOT c.hidden AND c.k = 1 AND s.covers = 'DOMAIN'
      AND cardinality(p.radii) = 1 AND cardinality(p.constraints) = 0
    ORDER BY c."domainId", s."circleCount", p.radii[1]::float8, c.id`;
  return UNIT_SHAPES.flatMap((shape, index) =>
    recordsOf(shape).map((record) => {
      const [least] = coverings
        .filter(({ domainId, circles }) => domainId === ids[index] && circles <= record.circles)
        .map(({ circles, radius, comparisonId }) => ({ circles, radius: Number(radius), comparisonId }))
        .sort((a, b) => a.radius - b.radius);
      return { ...record, best: least ? { ...least, standing: standingOf(record, least.radius) } : null };
    }),
  );
}
