import type pg from 'pg';
import { Wakeup } from '../../wakeup.js';
import type { Connection, RunSql } from '../connection.js';

const CLOSE_MILLISECONDS = 1000;

/** The one session outside the pool. It listens, and runs scripts, whose BEGIN and locks need a single session. */
export class StandingSession {
  private session?: Promise<pg.Client>;
  private turn: Promise<unknown> = Promise.resolve();
  private readonly closing = new AbortController();

  constructor(private readonly open: () => Promise<pg.Client>) {}

  readonly runSql: RunSql = (text, values) => this.inTurn((session) => runSqlOn(session)(text, values));

  readonly runSqlInTransaction: Connection['runSqlInTransaction'] = (work) =>
    this.inTurn(async (session) => {
      await session.query('BEGIN');
      try {
        await work(runSqlOn(session));
        await session.query('COMMIT');
      } catch (error) {
        await session.query('ROLLBACK').catch(() => {});
        throw error;
      }
    });

  readonly listen: Connection['listen'] = async (channel, onMessage, onListen) => {
    const { signal } = this.closing;
    const start = (): Promise<void> =>
      this.inTurn(async (session) => {
        await session.query(`LISTEN ${session.escapeIdentifier(channel)}`);
        session.on('notification', ({ payload = '' }) => onMessage(payload)).once('end', restart);
        onListen();
      });
    const restart = async (): Promise<void> => {
      // Processes that lost the server together come back apart.
      await new Wakeup().wait(250 + 500 * Math.random(), signal);
      if (!signal.aborted) start().catch(restart);
    };
    await start();
  };

  async close(): Promise<void> {
    this.closing.abort();
    const session = await this.session?.catch(() => undefined);
    const deadline = setTimeout(() => session?.connection.stream.destroy(), CLOSE_MILLISECONDS);
    await session?.end();
    clearTimeout(deadline);
  }

  private inTurn<T>(work: (session: pg.Client) => Promise<T>): Promise<T> {
    const done = this.turn.then(async () => work(await this.current()));
    this.turn = done.catch(() => {});
    return done;
  }

  private current(): Promise<pg.Client> {
    if (this.closing.signal.aborted) throw new Error('The connection is closed.');
    const forget = (): void => (this.session = undefined);
    if (!this.session) (this.session = this.open()).then((session) => session.once('end', forget), forget);
    return this.session;
  }
}

function runSqlOn(session: pg.Client): RunSql {
  return async (text, values) => [await session.query(text, values)].flat().at(-1)!.rows;
}
