import type { Reader } from '../load-records.js';
import type { Line } from './format.js';

interface ComparisonRow {
  domainId: string;
  createdAt: Date;
  parameterSetId: string;
  parameterSetCreatedAt: Date;
  input: string;
}

/** A run or a solution in an export belongs to the last comparison before it, and that to the last domain. */
export class ProblemLines {
  private domainId?: string;
  private comparisonId?: string;

  constructor(private readonly reader: Reader) {}

  /** The lines that must come before one that belongs to this comparison. */
  async leadingTo(id: string): Promise<Line[]> {
    if (id === this.comparisonId) return [];
    const [row] = await this.reader.db.$queryRaw<ComparisonRow[]>`
      SELECT c."domainId", c."createdAt", c."parameterSetId", p."createdAt" AS "parameterSetCreatedAt", p.input
      FROM "Comparison" c JOIN "ParameterSet" p ON p.id = c."parameterSetId" WHERE c.id = ${id}::uuid`;
    const { domainId, createdAt } = row;
    const parameterSet = { id: row.parameterSetId, createdAt: row.parameterSetCreatedAt, input: JSON.parse(row.input) };
    const lines: Line[] = domainId === this.domainId ? [] : [await this.domainLine(domainId)];
    this.domainId = domainId;
    this.comparisonId = id;
    return [...lines, { type: 'comparison', id, domainId, createdAt, parameterSet }];
  }

  private async domainLine(id: string): Promise<Line> {
    const { name, createdAt, input } = await this.reader.db.domain.findUniqueOrThrow({ where: { id } });
    return { type: 'domain', id, name, createdAt, input: JSON.parse(input) };
  }
}
