import { statementOf } from '../problem/questions/index.js';
import type { Archive } from './archive.js';
import { parseOrNull } from './exact-json.js';
import { Prisma, type Bound, type Comparison, type ParameterSet, type Run } from './generated/client.js';
import { isId } from './ids.js';
import type {
  BoundRecord,
  ComparisonRecord,
  DomainRecord,
  ParameterSetRecord,
  QuestionName,
  RunRecord,
  RunReportRecord,
  SolutionRecord,
  SweepRecord,
} from './records.js';
import { questionIn } from './results/stored-question.js';

/** An archive, or `{ db }` for a transaction. */
export type Reader = Pick<Archive, 'db'>;

/** Reads any number of rows in one statement. Gives them in the order of `ids`, with null for those not found. */
export type Loader<T> = (reader: Reader, ids: readonly string[]) => Promise<(T | null)[]>;

/** How one kind of record is read. */
export interface Table<T, Row = never> {
  from: Prisma.Sql;
  /** Holds `id`. */
  columns: Prisma.Sql;
  toRecord(row: Row): T;
}

export const DOMAINS = tableOf(
  Prisma.sql`"Domain"`,
  columnsOf(Prisma.DomainScalarFieldEnum, 'input', 'outline'),
  (row: DomainRecord) => row,
);

export const PARAMETER_SETS = tableOf(
  Prisma.sql`"ParameterSet"`,
  columnsOf(Prisma.ParameterSetScalarFieldEnum, 'input'),
  (row: ParameterSet): ParameterSetRecord => ({
    ...row,
    question: row.question as QuestionName,
    radii: row.radii.map(Number),
    summary: JSON.parse(row.summary),
  }),
);

export const COMPARISONS = tableOf(
  Prisma.sql`"Comparison"`,
  columnsOf(
    Prisma.ComparisonScalarFieldEnum,
    'claimIds',
    'k',
    'radiusRatio',
    'methods',
    'tags',
    'authors',
    'endings',
    'hidden',
  ),
  (row: Comparison): ComparisonRecord => row,
);

export const RUNS = tableOf(
  Prisma.sql`"Run"`,
  columnsOf(Prisma.RunScalarFieldEnum, 'k', 'radiusRatio', 'lostAttempts', 'cancelRequested'),
  ({ kcoverVersion, highsVersion, ...row }: Run): RunRecord => ({
    ...row,
    options: JSON.parse(row.options),
    inverse: null,
    ...statementOf(questionIn(row.inverse)),
    versions: kcoverVersion && highsVersion ? { kcover: kcoverVersion, highs: highsVersion } : null,
  }),
);

export const SOLUTIONS = tableOf(
  Prisma.sql`"Solution"`,
  columnsOf(Prisma.SolutionScalarFieldEnum, 'circles', 'uncovered', 'score'),
  (row: SolutionRecord) => row,
);

export const BOUNDS = tableOf(
  Prisma.sql`(SELECT * FROM "Bound" WHERE cost IS NOT NULL)`,
  columnsOf(Prisma.BoundScalarFieldEnum, 'claimIds'),
  (row: Bound): BoundRecord => ({ ...row, cost: row.covered === null ? row.cost! : 0 }),
);

export const SWEEPS = tableOf(Prisma.sql`"Sweep"`, columnsOf(Prisma.SweepScalarFieldEnum), (row: SweepRecord) => row);

export const loadDomains = loaderOf(DOMAINS);
export const loadParameterSets = loaderOf(PARAMETER_SETS);
export const loadComparisons = loaderOf(COMPARISONS);
export const loadRuns = loaderOf(RUNS);
export const loadSolutions = loaderOf(SOLUTIONS);
export const loadBounds = loaderOf(BOUNDS);
export const loadSweeps = loaderOf(SWEEPS);

/** By run id. */
export const loadRunReports = loaderOf({
  from: Prisma.sql`(SELECT "runId" AS id, * FROM "RunReport")`,
  columns: Prisma.sql`id, "startedFrom", trail`,
  toRecord: (row: { startedFrom: string | null; trail: string }): RunReportRecord => ({
    startedFrom: parseOrNull(row.startedFrom),
    trail: JSON.parse(row.trail),
  }),
});

export function loaderOf<T>({ from, columns, toRecord }: Table<T>): Loader<T> {
  return async ({ db }, ids) => {
    const wanted = [...new Set(ids)].filter(isId);
    if (wanted.length === 0) return ids.map(() => null);
    const rows = await db.$queryRaw<
      { id: string }[]
    >`SELECT ${columns} FROM ${from} t WHERE id = ANY(${wanted}::uuid[])`;
    const found = new Map(rows.map((row) => [row.id, toRecord(row as never)]));
    return ids.map((id) => found.get(id) ?? null);
  };
}

function tableOf<T>(from: Prisma.Sql, columns: Prisma.Sql, toRecord: Table<T>['toRecord']): Table<T> {
  return { from, columns, toRecord };
}

function columnsOf<Name extends string>(model: Record<Name, string>, ...omitted: NoInfer<Name>[]): Prisma.Sql {
  const names = Object.keys(model).filter((name) => !omitted.includes(name as Name));
  return Prisma.raw(names.map((name) => `t."${name}"`).join(', '));
}
