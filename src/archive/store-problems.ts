import type { Db } from './database/connection.js';
import type { DomainRow, ParameterSetRow, ProblemColumns } from './problem-rows.js';
import { insertRows } from './write-rows.js';

// Each adds what is missing and leaves what is there.

/** A domain that has no name yet takes the one given. */
export async function storeDomains(db: Db, domains: DomainRow[], createdAt: Date): Promise<void> {
  const inserted = await insertRows(
    db,
    'Domain',
    domains.map((row) => ({ ...row, createdAt })),
  );
  if (inserted === domains.length) return;
  for (const { id, name } of domains) {
    if (name !== null) await db.domain.updateMany({ where: { id, name: null }, data: { name } });
  }
}

export async function storeParameterSets(db: Db, parameterSets: ParameterSetRow[], createdAt: Date): Promise<void> {
  await insertRows(
    db,
    'ParameterSet',
    parameterSets.map((row) => ({ ...row, createdAt })),
  );
}

/** A new comparison stays hidden until it has a run or a solution. */
export async function storeComparisons(db: Db, problems: ProblemColumns[], createdAt: Date): Promise<void> {
  const fresh = { hidden: true, createdAt, updatedAt: createdAt };
  await insertRows(
    db,
    'Comparison',
    problems.map(({ comparisonId: id, ...columns }) => ({ id, ...columns, ...fresh })),
  );
}
