import type pg from 'pg';
import postgres from 'postgres';
import { Wakeup } from '../../wakeup.js';
import type { Connection, RunSql } from '../connection.js';
import { sessionSettings, sharedOptions } from './open-session.js';
import type { Settings } from './settings.js';

const CLOSE_SECONDS = 1;

type Listener = { onMessage(payload: string): void; onListen(): void };

/** The one session outside the pool. It listens, and runs scripts, whose BEGIN and locks need a single session. */
export class StandingSession {
  private session?: Promise<postgres.Sql>;
  private readonly listeners = new Map<string, Listener>();
  private readonly closing = new AbortController();
  private isReconnecting = false;

  /** `open` is the pool's way to a session. This one takes the host, TLS and password that it found to work. */
  constructor(
    private readonly settings: Settings,
    private readonly open: () => Promise<pg.Client>,
  ) {}

  readonly runSql: RunSql = async (text, values) => runSqlOn(await this.current())(text, values);

  readonly runSqlInTransaction: Connection['runSqlInTransaction'] = async (work) =>
    (await this.current()).begin((transaction) => work(runSqlOn(transaction)));

  readonly listen: Connection['listen'] = async (channel, onMessage, onListen) => {
    const sql = await this.current();
    this.listeners.set(channel, { onMessage, onListen });
    await sql`LISTEN ${sql(channel)}`;
    onListen();
  };

  async close(): Promise<void> {
    this.closing.abort();
    await (await this.session?.catch(() => undefined))?.end({ timeout: CLOSE_SECONDS });
  }

  private current(): Promise<postgres.Sql> {
    if (this.closing.signal.aborted) throw new Error('The connection is closed.');
    const session = (this.session ??= this.connect(() => {
      if (this.session === session) this.session = undefined;
      void this.listenAgain();
    }));
    return session;
  }

  private async connect(onLost: () => void): Promise<postgres.Sql> {
    let sql: postgres.Sql | undefined;
    // The driver would connect again by itself, to the same host and without the session's settings.
    const drop = (): void => {
      const lost = sql;
      sql = undefined;
      void lost?.end({ timeout: 0 });
      onLost();
    };
    try {
      const probe = await this.open();
      await probe.end();
      const session = (sql = postgres({
        ...wayOf(probe, this.settings),
        max: 1,
        max_lifetime: null,
        transform: { undefined: null },
        onnotice: () => {},
        onnotify: (channel, payload) => this.listeners.get(channel)?.onMessage(payload),
        onclose: drop,
      }));
      for (const [name, value] of Object.entries(sessionSettings(this.settings)))
        if (value !== undefined) await session`SELECT set_config(${name}, ${value}, false)`;
      for (const [channel, { onListen }] of this.listeners) await session`LISTEN ${session(channel)}`.then(onListen);
      return session;
    } catch (error) {
      drop();
      throw error;
    }
  }

  private async listenAgain(): Promise<void> {
    if (this.isReconnecting || this.listeners.size === 0) return;
    this.isReconnecting = true;
    // Processes that lost the server together come back apart.
    await new Wakeup().wait(250 + 500 * Math.random(), this.closing.signal);
    this.isReconnecting = false;
    if (!this.closing.signal.aborted) this.current().catch(() => {});
  }
}

/** Names every option that the driver would otherwise read from the environment in its own way. */
function wayOf({ host, port, ssl, password }: pg.Client, settings: Settings): postgres.Options<Record<string, never>> {
  const { options, application_name, connectSeconds, keepAliveSeconds } = sharedOptions(settings);
  return {
    // As a list, an IPv6 address is not split at its colons.
    host: [host] as unknown as string,
    port,
    ssl,
    user: settings.user,
    database: settings.dbname,
    password: () => (typeof password === 'string' ? password : ''),
    sslnegotiation: ssl && settings.sslnegotiation === 'direct' ? 'direct' : 'postgres',
    channel_binding: (settings.channel_binding ?? 'prefer') as 'prefer',
    require_auth: settings.require_auth,
    // The host is chosen already, and this value takes a lone host whatever it is.
    target_session_attrs: 'prefer-standby',
    connect_timeout: connectSeconds,
    keep_alive: keepAliveSeconds,
    connection: { application_name, ...(options && { options }) },
  };
}

function runSqlOn(sql: Pick<postgres.Sql, 'unsafe'>): RunSql {
  return (text, values) => sql.unsafe(text, values as postgres.ParameterOrJSON<never>[]);
}
