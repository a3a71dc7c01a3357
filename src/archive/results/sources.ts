import type { FilesSource } from '../../problem/input.js';
import { Prisma } from '../generated/client.js';
import { loaderOf, type Loader } from '../load-records.js';

// A source belongs to the run that brought the files, and is no part of a problem's identity.

/** By comparison id: the source of its latest visible run that has one. */
export const loadComparisonSources = latestSources('Comparison', 'comparisonId');

/** The same by domain id. */
export const loadDomainSources = latestSources('Domain', 'domainId');

function latestSources(table: string, key: string): Loader<{ source?: FilesSource }> {
  return loaderOf({
    from: Prisma.sql`(
      SELECT owner.id, (
        SELECT report.source FROM "Run" r JOIN "RunReport" report ON report."runId" = r.id
        WHERE ${Prisma.raw(`r."${key}"`)} = owner.id AND NOT r.hidden AND report.source IS NOT NULL
        ORDER BY r."createdAt" DESC, r.id DESC LIMIT 1) AS source
      FROM ${Prisma.raw(`"${table}"`)} owner)`,
    columns: Prisma.sql`*`,
    toRecord: (row: { source: string | null }) => (row.source ? { source: JSON.parse(row.source) } : {}),
  });
}
