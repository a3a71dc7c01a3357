import type { FilesSource } from '../../problem/input.js';
import { Prisma } from '../generated/client.js';
import { loaderOf, type Loader } from '../load-records.js';

// A source belongs to the run that brought the files, and is no part of a problem's identity.

/** By comparison id: the source of its latest visible run that has one. */
export const loadComparisonSources = latestSources('Comparison', 'r."comparisonId" = owner.id');

/** By comparison id, where it has no run, as a plan kept from a curve has none: the source of its domain. */
export const loadBorrowedSources = latestSources(
  'Comparison',
  'r."domainId" = owner."domainId" AND NOT EXISTS (SELECT FROM "Run" own WHERE own."comparisonId" = owner.id)',
);

/** By domain id. */
export const loadDomainSources = latestSources('Domain', 'r."domainId" = owner.id');

function latestSources(table: string, condition: string): Loader<{ source?: FilesSource }> {
  return loaderOf({
    from: Prisma.sql`(
      SELECT owner.id, (
        SELECT report.source FROM "Run" r JOIN "RunReport" report ON report."runId" = r.id
        WHERE ${Prisma.raw(condition)} AND NOT r.hidden AND report.source IS NOT NULL
        ORDER BY r."createdAt" DESC, r.id DESC LIMIT 1) AS source
      FROM ${Prisma.raw(`"${table}"`)} owner)`,
    columns: Prisma.sql`*`,
    toRecord: (row: { source: string | null }) => (row.source ? { source: JSON.parse(row.source) } : {}),
  });
}
