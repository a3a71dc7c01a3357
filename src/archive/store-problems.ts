import type { Db } from './database/connection.js';
import type { DomainRow, ParameterSetRow, ProblemColumns } from './problem-rows.js';

// Each adds what is missing and leaves what is there.

/** Prisma builds a statement on the event loop, which must not be held for long. */
const ROWS_PER_INSERT = 200;

export async function storeDomains(db: Db, domains: DomainRow[], createdAt: Date): Promise<void> {
  await inBatches(domains, (rows) =>
    db.domain.createMany({ data: rows.map((row) => ({ ...row, createdAt })), skipDuplicates: true }),
  );
  for (const { id, name } of domains) {
    if (name !== null) await db.domain.updateMany({ where: { id, name: null }, data: { name } });
  }
}

export function storeParameterSets(db: Db, parameterSets: ParameterSetRow[], createdAt: Date): Promise<void> {
  return inBatches(parameterSets, (rows) =>
    db.parameterSet.createMany({ data: rows.map((row) => ({ ...row, createdAt })), skipDuplicates: true }),
  );
}

/** A new comparison stays hidden until it has a run or a solution. */
export function storeComparisons(db: Db, problems: ProblemColumns[], createdAt: Date): Promise<void> {
  const rows = problems.map(({ comparisonId, ...columns }) => ({
    id: comparisonId,
    ...columns,
    hidden: true,
    createdAt,
    updatedAt: createdAt,
  }));
  return inBatches(rows, (data) => db.comparison.createMany({ data, skipDuplicates: true }));
}

export async function inBatches<T>(rows: T[], insert: (rows: T[]) => Promise<unknown>): Promise<void> {
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) {
    await insert(rows.slice(start, start + ROWS_PER_INSERT));
  }
}
