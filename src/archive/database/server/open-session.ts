import type { Duplex } from 'node:stream';
import pg from 'pg';
import { messageOf, type Log } from '../../log.js';
import { addressesOf, hostsOf, isSocket, SOCKET_FOLDER, type Host } from './hosts.js';
import type { Settings } from './settings.js';
import { tlsOptions, tlsTries } from './tls.js';
import { readPassword } from './user-files.js';

const CONNECT_SECONDS = 10;
const KEEPALIVE_SECONDS = 10;

/** Set after connecting, so that they overrule the server's defaults, the role's and `options`. */
export const SESSION_SETTINGS = {
  // Doubles come with all their digits, and dates, bytes and text as the driver reads them.
  extra_float_digits: '1',
  DateStyle: 'ISO',
  IntervalStyle: 'postgres',
  TimeZone: 'UTC',
  bytea_output: 'hex',
  client_encoding: 'UTF8',
  // What the statements were written for.
  search_path: 'public',
  standard_conforming_strings: 'on',
  array_nulls: 'on',
  default_transaction_isolation: 'read committed',
  // No statement runs long enough to repay compiling it or starting helpers, least of all beside a solver.
  jit: 'off',
  max_parallel_workers_per_gather: '0',
  // The indexes that counts read are small and stay in memory.
  random_page_cost: '1.1',
  // The server ends a transaction of a frozen process after this long, so that its locks hold up no other worker.
  idle_in_transaction_session_timeout: '20s',
};

export function sessionSettings({ statement_timeout, lock_timeout }: Settings): Record<string, string | undefined> {
  return { ...SESSION_SETTINGS, statement_timeout, lock_timeout };
}

interface SharedOptions {
  options: string | undefined;
  application_name: string;
  connectSeconds: number;
  keepAliveSeconds: number | null;
}

/** What both drivers are told. */
export function sharedOptions(settings: Settings): SharedOptions {
  return {
    options: settings.options,
    application_name: settings.application_name ?? settings.fallback_application_name ?? 'kcover',
    connectSeconds: Number(settings.connect_timeout ?? CONNECT_SECONDS),
    keepAliveSeconds: settings.keepalives === '0' ? null : Number(settings.keepalives_idle ?? KEEPALIVE_SECONDS),
  };
}

/** No host took the connection. The message has each one's reason. */
export class NoConnectionError extends Error {
  readonly code = 'ECONNFAILED';
}

/** Connects as libpq does: to each address of each host in turn, with and without TLS as `sslmode` allows. */
export async function openSession(settings: Settings, log: Log): Promise<pg.Client> {
  const reasons = new Set<string>();
  for (const host of hostsOf(settings)) {
    const note = (error: unknown): [] => {
      reasons.add(`${host.name}, port ${host.port}: ${messageOf(error)}`);
      return [];
    };
    for (const address of await addressesOf(host, settings).catch(note)) {
      for (const usesTls of isSocket(address) ? [false] : tlsTries(settings)) {
        try {
          return await connect({ ...host, address }, usesTls, settings, log);
        } catch (error) {
          note(error);
          const { syscall, message } = error as NodeJS.ErrnoException;
          if (syscall === 'connect' || message === 'timeout expired') break;
        }
      }
    }
  }
  throw new NoConnectionError([...reasons].join('; '));
}

async function connect(host: Required<Host>, usesTls: boolean, settings: Settings, log: Log): Promise<pg.Client> {
  const { user, dbname } = settings;
  const { options, application_name, connectSeconds, keepAliveSeconds } = sharedOptions(settings);
  const asked = { method: 'none', bindsChannel: false, finished: true };
  const config = {
    host: host.address,
    port: host.port,
    user,
    database: dbname,
    password() {
      checkAuthentication(asked, settings);
      const wanted = [host.name === SOCKET_FOLDER ? 'localhost' : host.name, String(host.port), dbname, user];
      const password = settings.password ?? readPassword(settings.passfile, wanted, log);
      if (!password) throw new Error('the server wants a password, and the URL, PGPASSWORD and ~/.pgpass have none');
      return password;
    },
    ssl: usesTls && tlsOptions(settings, host.name),
    sslnegotiation: usesTls && settings.sslnegotiation === 'direct' ? ('direct' as const) : ('postgres' as const),
    enableChannelBinding: usesTls && settings.channel_binding !== 'disable',
    options,
    application_name,
    client_encoding: 'utf8',
    connectionTimeoutMillis: 1000 * connectSeconds,
    keepAlive: keepAliveSeconds !== null,
    keepAliveInitialDelayMillis: 1000 * (keepAliveSeconds ?? 0),
  };
  // Whoever is using a session when it is lost hears of that from the query.
  const client = new pg.Client(config).on('error', () => {});
  client.connection
    .on('authenticationCleartextPassword', () => (asked.method = 'password'))
    .on('authenticationMD5Password', () => (asked.method = 'md5'))
    .on('authenticationSASL', ({ mechanisms }: { mechanisms: string[] }) => {
      const bindsChannel = config.enableChannelBinding && mechanisms.includes('SCRAM-SHA-256-PLUS');
      Object.assign(asked, { method: 'scram-sha-256', bindsChannel, finished: false });
    })
    .on('authenticationSASLFinal', () => (asked.finished = true));
  catchUnknownMethods(client.connection);
  try {
    await client.connect();
    if (!asked.finished) throw new Error('the server did not finish the authentication that it began');
    checkAuthentication(asked, settings);
    await client.query('SELECT set_config(key, value, false) FROM json_each_text($1)', [
      JSON.stringify(sessionSettings(settings)),
    ]);
    await checkTarget(client, settings);
    return client;
  } catch (error) {
    client.connection.stream.destroy();
    throw error;
  }
}

/** The driver meets a request for GSSAPI, SSPI or the like with an exception that nothing could catch. */
function catchUnknownMethods(connection: pg.Connection): void {
  const inner = connection as unknown as { attachListeners(stream: Duplex): void };
  const attach = inner.attachListeners.bind(connection);
  inner.attachListeners = (stream) => {
    attach(stream);
    const parse = stream.listeners('data').at(-1) as (chunk: Buffer) => void;
    stream.off('data', parse).on('data', (chunk) => {
      try {
        parse(chunk);
      } catch (error) {
        if (!messageOf(error).startsWith('Unknown authentication')) throw error;
        connection.emit('error', new Error('the server wants GSSAPI or SSPI, which kcover does not have'));
      }
    });
  };
}

/** Called before a password is sent, and again in case the server asked for none. */
function checkAuthentication(asked: { method: string; bindsChannel: boolean }, settings: Settings): void {
  if (settings.channel_binding === 'require' && !asked.bindsChannel) {
    throw new Error('channel_binding=require needs SCRAM over TLS, which the server did not offer');
  }
  const methods = settings.require_auth?.split(',');
  if (
    methods &&
    (methods[0].startsWith('!') ? methods.includes(`!${asked.method}`) : !methods.includes(asked.method))
  ) {
    throw new Error(`require_auth does not allow the server's method, ${asked.method}`);
  }
}

async function checkTarget(client: pg.Client, { target_session_attrs: target = 'any' }: Settings): Promise<void> {
  if (target === 'any') return;
  const test = target === 'primary' ? 'pg_is_in_recovery()' : `current_setting('transaction_read_only')::boolean`;
  const { rows } = await client.query(`SELECT ${test} AS unfit`);
  if (rows[0].unfit) throw new Error(`the server is read-only, and target_session_attrs is ${target}`);
}
