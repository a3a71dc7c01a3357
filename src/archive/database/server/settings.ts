import { userInfo } from 'node:os';
import { parseConnectionString } from './connection-string.js';
import { readService } from './user-files.js';

interface Parameter {
  /** The environment variable that gives it where the URL and the service do not. */
  variable?: string;
  /** The values that are honoured; any, if this is absent. */
  takes?: string[] | RegExp;
  /** What a refusal says, in place of the list of values. */
  hint?: string;
}

const WHOLE = { takes: /^\d{1,6}$/, hint: 'It takes a whole number.' };
const SWITCH = { takes: ['0', '1'] };
const TLS_VERSION = { takes: ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3'] };
const NOT_IN_NODE = { takes: ['0'], hint: 'Node cannot set it. Drop it; keepalives and keepalives_idle are honoured.' };
const NO_GSSAPI = 'kcover has no GSSAPI.';
const METHOD = '(password|md5|scram-sha-256|gss|sspi|oauth|none)';

/** libpq's parameters, and then those that URLs written for Prisma or for node-postgres have. */
const PARAMETERS = {
  host: { variable: 'PGHOST', takes: /^(?!(.*,)?@)/, hint: 'Abstract sockets are not supported.' },
  hostaddr: { variable: 'PGHOSTADDR', takes: /^[\da-f.:,]+$/i, hint: 'It takes IP addresses.' },
  port: { variable: 'PGPORT', takes: /^\d{0,5}(,\d{0,5})*$/, hint: 'It takes port numbers.' },
  dbname: { variable: 'PGDATABASE' },
  user: { variable: 'PGUSER' },
  password: { variable: 'PGPASSWORD' },
  passfile: { variable: 'PGPASSFILE' },
  service: { variable: 'PGSERVICE' },
  options: { variable: 'PGOPTIONS' },
  application_name: { variable: 'PGAPPNAME' },
  fallback_application_name: {},
  client_encoding: { takes: /^(utf-?8|unicode|auto)$/i, hint: 'kcover speaks UTF8.' },
  connect_timeout: { variable: 'PGCONNECT_TIMEOUT', ...WHOLE },
  keepalives: SWITCH,
  keepalives_idle: WHOLE,
  keepalives_interval: NOT_IN_NODE,
  keepalives_count: NOT_IN_NODE,
  tcp_user_timeout: NOT_IN_NODE,
  target_session_attrs: {
    variable: 'PGTARGETSESSIONATTRS',
    takes: ['any', 'read-write', 'primary'],
    hint: 'kcover writes, so it takes any, read-write or primary.',
  },
  load_balance_hosts: { variable: 'PGLOADBALANCEHOSTS', takes: ['disable', 'random'] },
  sslmode: {
    variable: 'PGSSLMODE',
    takes: ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full', 'no-verify'],
  },
  sslnegotiation: { variable: 'PGSSLNEGOTIATION', takes: ['postgres', 'direct'] },
  sslrootcert: { variable: 'PGSSLROOTCERT' },
  sslcrl: { variable: 'PGSSLCRL' },
  sslcrldir: { variable: 'PGSSLCRLDIR', takes: [], hint: 'Put the lists in one file, and name it in sslcrl.' },
  sslcert: { variable: 'PGSSLCERT' },
  sslkey: { variable: 'PGSSLKEY' },
  sslpassword: {},
  sslcertmode: { variable: 'PGSSLCERTMODE', takes: ['disable', 'allow'] },
  sslsni: { variable: 'PGSSLSNI', ...SWITCH },
  sslcompression: { variable: 'PGSSLCOMPRESSION', takes: ['0'] },
  ssl_min_protocol_version: { variable: 'PGSSLMINPROTOCOLVERSION', ...TLS_VERSION },
  ssl_max_protocol_version: { variable: 'PGSSLMAXPROTOCOLVERSION', ...TLS_VERSION },
  requiressl: { variable: 'PGREQUIRESSL', ...SWITCH },
  channel_binding: { variable: 'PGCHANNELBINDING', takes: ['disable', 'prefer', 'require'] },
  require_auth: {
    variable: 'PGREQUIREAUTH',
    takes: new RegExp(`^(!?)${METHOD}(,\\1${METHOD})*$`),
    hint: 'It takes a list of password, md5, scram-sha-256 and none, either all with a ! in front or none.',
  },
  requirepeer: { variable: 'PGREQUIREPEER', takes: [], hint: 'Node cannot tell who owns a socket.' },
  gssencmode: { variable: 'PGGSSENCMODE', takes: ['disable', 'prefer'], hint: NO_GSSAPI },
  gssdelegation: { takes: ['0'], hint: NO_GSSAPI },
  min_protocol_version: { variable: 'PGMINPROTOCOLVERSION', takes: ['3.0'] },
  max_protocol_version: { variable: 'PGMAXPROTOCOLVERSION', takes: ['3.0', '3.2', 'latest'] },

  schema: { takes: ['public'], hint: 'kcover keeps its tables in the schema "public".' },
  connection_limit: { takes: /^([2-9]|[1-9]\d+)$/, hint: 'A process needs at least 2 connections, as one listens.' },
  pool_timeout: WHOLE,
  ssl: { takes: ['true', 'false', '1', '0'] },
  statement_timeout: {},
  lock_timeout: {},
} satisfies Record<string, Parameter>;

export type Settings = Partial<Record<keyof typeof PARAMETERS, string>> & Record<'user' | 'dbname' | 'sslmode', string>;

/** As libpq: the URL, then its service, then the environment. What cannot be honoured is refused by name. */
export function readSettings(databaseUrl: string): Settings {
  const table = new Map<string, Parameter>(Object.entries(PARAMETERS));
  const given: Partial<Settings> = {};
  const take = (name: string, value: string, source: string): void => {
    if (Object.hasOwn(given, name)) return;
    const parameter = table.get(name);
    if (!parameter) throw new Error(`kcover does not support the parameter ${name} in ${source}. Drop it.`);
    const { takes = /^/, hint } = parameter;
    if (value && !(Array.isArray(takes) ? takes.includes(value) : takes.test(value))) {
      throw new Error(`kcover cannot honour ${name} in ${source}. ${hint ?? `It takes ${[takes].flat().join(', ')}.`}`);
    }
    // An empty value asks for the default, whatever the sources after it say.
    given[name as keyof Settings] = value || undefined;
    if (name === 'ssl') take('sslmode', /true|1/.test(value) ? 'require' : 'disable', source);
    if (name === 'requiressl' && value === '1') take('sslmode', 'require', source);
  };

  const keywords = parseConnectionString(databaseUrl);
  if (keywords.has('sslmode')) take('sslmode', keywords.get('sslmode')!, 'DATABASE_URL');
  for (const [name, value] of keywords) take(name, value, 'DATABASE_URL');
  const service = given.service ?? process.env.PGSERVICE;
  if (service) for (const [name, value] of readService(service)) take(name, value, `the service "${service}"`);
  for (const [name, { variable }] of table) {
    if (variable && process.env[variable]) take(name, process.env[variable], variable);
  }
  const user = given.user ?? userInfo().username;
  const sslmode = given.sslmode ?? (given.sslrootcert === 'system' ? 'verify-full' : 'prefer');
  return { ...given, user, dbname: given.dbname ?? user, sslmode };
}
