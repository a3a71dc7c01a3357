import type { PGlite } from '@electric-sql/pglite';
import { PrismaPGlite } from 'pglite-prisma-adapter';

type Adapter = Awaited<ReturnType<PrismaPGlite['connect']>>;
type Transaction = Awaited<ReturnType<Adapter['startTransaction']>>;

/** pglite-prisma-adapter reports a failed COMMIT as success. This one throws. */
export class StrictPGliteAdapter extends PrismaPGlite {
  constructor(private readonly database: PGlite) {
    super(database);
  }

  override async connect(): Promise<Adapter> {
    const adapter = await super.connect();
    // PGlite runs one transaction at a time, so every isolation level holds without being set.
    adapter.startTransaction = () => startTransaction(this.database);
    return adapter;
  }
}

/** Has the adapter start its transaction through a stand-in, which keeps the promise whose failure it would drop. */
async function startTransaction(database: PGlite): Promise<Transaction> {
  let ended: Promise<unknown> | undefined;
  const standIn: Pick<PGlite, 'transaction'> = { transaction: (work) => (ended = database.transaction(work)) };
  const adapter = await new PrismaPGlite(standIn as PGlite).connect();
  const transaction = await adapter.startTransaction();
  const commit = transaction.commit.bind(transaction);
  transaction.commit = async () => {
    await commit();
    await ended;
  };
  return transaction;
}
