import { createHash, randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import type { Connection } from './connection.js';

const MIGRATIONS = new URL('../../../prisma/migrations/', import.meta.url);

/** The table in which Prisma's own commands look for what has been applied. */
const CREATE_LEDGER = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id VARCHAR(36) PRIMARY KEY,
    checksum VARCHAR(64) NOT NULL,
    finished_at TIMESTAMPTZ,
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at TIMESTAMPTZ,
    started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`;

/** Applies what is missing of prisma/migrations, all of it or none. Processes that start together take turns. */
export async function migrate(connection: Connection): Promise<void> {
  const entries = await readdir(MIGRATIONS, { withFileTypes: true });
  const names = entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
  await connection.runSqlInTransaction(async (runSql) => {
    await runSql(`SELECT pg_advisory_xact_lock(hashtext('kcover migrations'))`);
    await runSql(CREATE_LEDGER);
    const rows = await runSql('SELECT migration_name FROM _prisma_migrations WHERE finished_at IS NOT NULL');
    const applied = rows.map((row) => row.migration_name as string);
    const unknown = applied.find((name) => !names.includes(name));
    if (unknown) {
      throw new Error(
        `This database was written by a newer release of kcover, or by another program: it has the migration ` +
          `${unknown}, which this release does not know. Upgrade kcover, or use another database.`,
      );
    }
    for (const name of names.filter((name) => !applied.includes(name))) {
      connection.checkRoom();
      const script = await readFile(new URL(`${name}/migration.sql`, MIGRATIONS), 'utf8');
      await runSql(script);
      await runSql(
        `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
         VALUES ($1, $2, $3, clock_timestamp(), 1)`,
        [randomUUID(), createHash('sha256').update(script).digest('hex'), name],
      );
    }
  });
}
