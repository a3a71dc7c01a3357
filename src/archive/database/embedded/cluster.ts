import type { PGlite, Transaction } from '@electric-sql/pglite';
import { messageOf, type Log } from '../../log.js';
import type { Connection } from '../connection.js';
import { checkRoom, freeBytes, MEGABYTE, RESERVE, roomNeeded } from './disk-room.js';
import { startPglite } from './start-pglite.js';

export type Queries = Pick<Transaction, 'query' | 'exec'>;

const TEND_MILLISECONDS = 1000;
const VACUUM_MILLISECONDS = 10 * 60_000;
/** A start blocks the event loop, so the pause before it doubles while starts fail. */
const RESTART_MILLISECONDS = { first: 1000, longest: 30_000 };
const CHECKPOINT_BYTES = 16 * MEGABYTE;
/** A checkpoint writes a few small files, and crashes if it cannot. */
const CHECKPOINT_ROOM = MEGABYTE / 4;
const LOG_SINCE_CHECKPOINT =
  'SELECT (pg_current_wal_insert_lsn() - redo_lsn)::float8 AS bytes FROM pg_control_checkpoint()';

/**
 * PGlite, with what a server's other processes would do for it: checkpoints, vacuuming and a restart after a crash.
 * It refuses any statement for which the disk has too little room.
 */
export class Cluster {
  private running?: Promise<PGlite>;
  private crash?: { error: Error; until: number };
  private readonly channels: Parameters<Connection['listen']>[] = [];
  private timer?: NodeJS.Timeout;
  private vacuumedAt = performance.now();
  private written = true;
  private pause = RESTART_MILLISECONDS.first;
  private wasFull = false;
  private closed = false;

  private constructor(
    private readonly folder: string,
    private readonly log: Log,
  ) {}

  static async open(folder: string, log: Log): Promise<Cluster> {
    const cluster = new Cluster(folder, log);
    await cluster.current();
    cluster.keepTending();
    return cluster;
  }

  readonly query: Queries['query'] = async (...query) => this.guarded(await this.current()).query(...query);
  readonly exec: Queries['exec'] = async (...script) => this.guarded(await this.current()).exec(...script);

  async transaction<T>(work: (transaction: Queries & Pick<Transaction, 'rollback'>) => Promise<T>): Promise<T> {
    return (await this.current()).transaction((transaction) =>
      // Prisma's adapter does not wait for a rollback. One fails only after a crash, which has undone everything.
      work({ ...this.guarded(transaction), rollback: () => transaction.rollback().catch(() => {}) }),
    );
  }

  readonly listen: Connection['listen'] = async (channel, onMessage, onListen) => {
    await (await this.current()).listen(channel, onMessage);
    this.channels.push([channel, onMessage, onListen]);
    onListen();
  };

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    const database = await this.running?.catch(() => undefined);
    // Without its last checkpoint, it recovers from the log at the next start.
    await (freeBytes(this.folder) < CHECKPOINT_ROOM ? database?.fs?.closeFs() : database?.close());
  }

  private guarded(queries: Queries): Queries {
    const admit = (statement: string, values?: unknown[]): void => {
      const needed = roomNeeded(statement, values);
      checkRoom(this.folder, needed);
      this.written ||= needed > 0;
    };
    return {
      async query(statement, values, options) {
        admit(statement, values);
        return queries.query(statement, values, options);
      },
      async exec(script, options) {
        admit(script);
        return queries.exec(script, options);
      },
    };
  }

  private async current(): Promise<PGlite> {
    if (this.closed) throw new Error('The connection is closed.');
    if (this.crash && performance.now() < this.crash.until) throw this.crash.error;
    if (!this.running) checkRoom(this.folder, CHECKPOINT_ROOM);
    return (this.running ??= this.start());
  }

  private async start(): Promise<PGlite> {
    const onCrash = (error: Error): void => {
      this.running = undefined;
      this.crash = { error, until: performance.now() + this.pause };
      this.pause = Math.min(2 * this.pause, RESTART_MILLISECONDS.longest);
    };
    try {
      const database = await startPglite(this.folder, (error) => {
        this.log.error({ reason: messageOf(error) }, 'The embedded database crashed, and will be started again');
        onCrash(error);
      });
      for (const [channel, onMessage, onListen] of this.channels)
        await database.listen(channel, onMessage).then(onListen);
      this.pause = RESTART_MILLISECONDS.first;
      return database;
    } catch (error) {
      onCrash(error as Error);
      throw error;
    }
  }

  private keepTending(): void {
    this.timer = setTimeout(async () => {
      await this.tend().catch((error) => {
        if (!this.closed) this.log.warn({ reason: messageOf(error) }, 'Could not maintain the embedded database');
      });
      if (!this.closed) this.keepTending();
    }, TEND_MILLISECONDS).unref();
  }

  private async tend(): Promise<void> {
    const free = freeBytes(this.folder);
    const isFull = free < RESERVE;
    const fields = { folder: this.folder, freeMegabytes: Math.floor(free / MEGABYTE) };
    if (isFull && !this.wasFull) this.log.error(fields, 'The disk is nearly full, so writes are refused');
    if (this.wasFull && !isFull) this.log.info(fields, 'The disk has room again');
    this.wasFull = isFull;
    if (!isFull && performance.now() > this.vacuumedAt + VACUUM_MILLISECONDS) {
      this.vacuumedAt = performance.now();
      await this.exec('VACUUM ANALYZE');
      this.written = true;
    }
    if (!this.written || free < CHECKPOINT_ROOM) return;
    this.written = false;
    const { rows } = await this.query<{ bytes: number }>(LOG_SINCE_CHECKPOINT);
    if (rows[0].bytes > CHECKPOINT_BYTES) await this.exec('CHECKPOINT');
  }
}
