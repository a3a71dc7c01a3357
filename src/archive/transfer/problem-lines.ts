import { parseOrNull } from '../exact-json.js';
import { Prisma } from '../generated/client.js';
import { loadParametersInputs } from '../load-documents.js';
import { loaderOf, type Reader } from '../load-records.js';
import type { Line } from './format.js';

interface ComparisonRow {
  id: string;
  domainId: string;
  createdAt: Date;
  parameterSetId: string;
  parameterSetCreatedAt: Date;
  /** Null where it is too large to be read together with others. */
  input: string | null;
}

const SMALL_INPUT_BYTES = 10_000;

const loadComparisonRows = loaderOf({
  from: Prisma.sql`(
    SELECT c.id, c."domainId", c."createdAt", c."parameterSetId", p."createdAt" AS "parameterSetCreatedAt",
           CASE WHEN octet_length(p.input) < ${SMALL_INPUT_BYTES} THEN p.input END AS input
    FROM "Comparison" c JOIN "ParameterSet" p ON p.id = c."parameterSetId")`,
  columns: Prisma.sql`*`,
  toRecord: (row: ComparisonRow) => row,
});

/** A run or a solution in an export belongs to the last comparison before it, and that to the last domain. */
export class ProblemLines {
  private last?: ComparisonRow;
  private upcoming: (ComparisonRow | null)[] = [];

  constructor(private readonly reader: Reader) {}

  /** Reads the comparisons of the next lines in one statement. */
  async readAhead(owners: { comparisonId: string }[]): Promise<void> {
    this.upcoming = await loadComparisonRows(
      this.reader,
      owners.map((owner) => owner.comparisonId),
    );
  }

  /** The lines that must come before one that belongs to this comparison, which was read ahead. */
  async leadingTo(id: string): Promise<Line[]> {
    if (id === this.last?.id) return [];
    const row = this.upcoming.find((each) => each?.id === id)!;
    const { domainId, parameterSetId, createdAt } = row;
    const lines = domainId === this.last?.domainId ? [] : [await this.domainLine(domainId)];
    this.last = row;
    const input = parseOrNull<object>(row.input) ?? (await loadParametersInputs(this.reader, [parameterSetId]))[0];
    const parameterSet = { id: parameterSetId, createdAt: row.parameterSetCreatedAt, input: { ...input } };
    return [...lines, { type: 'comparison', id, domainId, createdAt, parameterSet }];
  }

  private async domainLine(id: string): Promise<Line> {
    const { name, createdAt, input } = await this.reader.db.domain.findUniqueOrThrow({ where: { id } });
    return { type: 'domain', id, name, createdAt, input: JSON.parse(input) };
  }
}
