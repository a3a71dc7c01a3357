import type { Prisma, PrismaClient } from '../generated/client.js';

/** The client, or one of its transactions. Inside a transaction, the outer client would wait for ever on PGlite. */
export type Db = Prisma.TransactionClient;

/** Runs one statement with values, or a script without. Gives the rows of the last statement. */
export type RunSql = (text: string, values?: unknown[]) => Promise<Record<string, unknown>[]>;

/** What the two databases have in common. All but `client` is for what Prisma cannot do. */
export interface Connection {
  client: PrismaClient;
  runSql: RunSql;
  runSqlInTransaction(work: (runSql: RunSql) => Promise<void>): Promise<void>;
  /** `onListen` is called again after each lost connection, during which messages are missed. */
  listen(channel: string, onMessage: (payload: string) => void, onListen: () => void): Promise<void>;
  /** Throws `DiskFullError` while writes are being refused. */
  checkRoom(): void;
  close(): Promise<void>;
}
