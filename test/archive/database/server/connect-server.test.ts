import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, afterEach, beforeAll, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { connectServer } from '../../../../src/archive/database/server/connect-server.js';
import { SILENT } from '../../../../src/archive/log.js';
import { openService } from '../../../../src/service/service.js';
import { contentsOf, importChunks } from '../../../support/archive-contents.js';
import { HAS_OPENSSL, writeCertificates } from '../../../support/certificates.js';
import { describeNeeding, newFolder, newServerDatabase, testCluster } from '../../../support/databases.js';
import { freePort, POSTGRES_FOLDER, PostgresCluster, runSql } from '../../../support/postgres-cluster.js';
import { eventually } from '../../../support/scripted-archive.js';

const PASSWORD = 'a/b#c:d@e f';
const ACCESS = `
local all all scram-sha-256
hostssl all certified 127.0.0.1/32 cert
hostssl all tls_only 127.0.0.1/32 scram-sha-256
hostnossl all plain_only 127.0.0.1/32 scram-sha-256
host all cleartext 127.0.0.1/32 password
host all trusted 127.0.0.1/32 trust
host all kcover,ann 127.0.0.1/32 scram-sha-256
`;
const HOW = `SELECT CASE WHEN client_addr IS NULL THEN 'socket' WHEN ssl THEN 'tls' ELSE 'plain' END AS how
  FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE pid = pg_backend_pid()`;

describeNeeding('a server with TLS and its own CA', { postgres: POSTGRES_FOLDER, openssl: HAS_OPENSSL }, () => {
  const files = newFolder();
  let cluster: PostgresCluster;
  let home: string;
  let closedPort: number;

  beforeAll(async () => {
    writeCertificates(files);
    const copies = ['server.crt', 'server.key', 'ca.crt'].map((name) => [name, readFileSync(join(files, name))]);
    const settings = ['fsync=off', 'ssl=on', 'ssl_ca_file=ca.crt', 'ssl_max_protocol_version=TLSv1.2'];
    cluster = await PostgresCluster.create(settings, { ...Object.fromEntries(copies), 'pg_hba.conf': ACCESS });
    for (const role of ['ann', 'certified', 'tls_only', 'plain_only', 'cleartext', 'trusted']) {
      await cluster.run(`CREATE ROLE ${role} LOGIN PASSWORD '${PASSWORD}'`);
    }
    closedPort = await freePort();
  });
  afterAll(() => cluster.remove());

  beforeEach(() => {
    for (const name of Object.keys(process.env)) if (name.startsWith('PG')) vi.stubEnv(name, undefined);
    vi.stubEnv('HOME', (home = newFolder()));
  });
  afterEach(() => void vi.unstubAllEnvs());

  const urlOf = (query: string) =>
    `postgresql://ann:${encodeURIComponent(PASSWORD)}@127.0.0.1:${cluster.port}/postgres?${query}`
      .replaceAll('FILES', files)
      .replace('SOCKETS', cluster.folder)
      .replace('PORTS', `${closedPort},${cluster.port}`);

  /** How the pool and the standing session are connected, or the reason why they are not. */
  async function connect(url: string) {
    const connection = await connectServer(url, SILENT).catch((error: Error) => error);
    if (connection instanceof Error) return connection.message;
    const [pooled, standing] = await Promise.all([connection.client.$queryRawUnsafe(HOW), connection.runSql(HOW)]);
    await connection.close();
    expect(pooled).toEqual(standing);
    return standing[0].how;
  }

  async function expectAsPsql(url: string, expected: string | RegExp) {
    expect(await connect(url)).toEqual(typeof expected === 'string' ? expected : expect.stringMatching(expected));
    const psql = await promisify(execFile)(join(POSTGRES_FOLDER!, 'psql'), ['-XwAtc', HOW, url]).catch((it) => it);
    expect(psql.stdout.trim(), `psql ${psql.message}`).toBe(typeof expected === 'string' ? expected : '');
    if (typeof expected !== 'string') expect(psql.code).toBe(2);
  }

  it.each([
    ['', 'tls'],
    ['sslmode=disable', 'plain'],
    ['sslmode=disable&user=tls_only', /no pg_hba.conf entry/],
    ['sslmode=allow', 'plain'],
    ['sslmode=allow&user=tls_only', 'tls'],
    ['sslmode=prefer&user=plain_only', 'plain'],
    ['sslmode=prefer&sslrootcert=FILES/other.crt', 'plain'],
    ['sslmode=require', 'tls'],
    ['sslmode=require&user=plain_only', /no pg_hba.conf entry/],
    ['sslmode=require&sslrootcert=FILES/other.crt', /certificate/],
    ['sslmode=require&ssl_min_protocol_version=TLSv1.3', /protocol version/],
    ['sslmode=verify-ca', /needs sslrootcert/],
    ['sslmode=verify-ca&sslrootcert=FILES/ca.crt', 'tls'],
    ['sslmode=verify-ca&sslrootcert=FILES/other.crt', /certificate/],
    ['sslmode=verify-ca&sslrootcert=FILES/ca.crt&sslcrl=FILES/revoked.crl', /revoked/],
    ['sslmode=verify-full&host=localhost', /certificate/],
    ['sslmode=verify-full&sslrootcert=FILES/none.crt', /none.crt does not exist/],
    ['sslmode=verify-full&sslrootcert=FILES/ca.crt', /does not match/],
    ['sslmode=verify-full&sslrootcert=FILES/ca.crt&host=localhost&sslsni=0', 'tls'],
    ['sslmode=verify-full&sslrootcert=FILES/ca.crt&host=localhost&hostaddr=127.0.0.1', 'tls'],
    ['sslmode=verify-full&sslrootcert=FILES/ca.crt&host=other.test&hostaddr=127.0.0.1', /does not match/],
    ['user=certified', /client certificate/],
    ['user=certified&sslcert=FILES/client.crt&sslkey=FILES/client.key', 'tls'],
    ['user=certified&sslcert=FILES/client.crt&sslkey=FILES/locked.key&sslpassword=open', 'tls'],
    ['user=certified&sslcert=FILES/client.crt&sslkey=FILES/locked.key&sslpassword=shut', /sslpassword/],
    ['channel_binding=require', 'tls'],
    ['channel_binding=require&sslmode=disable', /channel_binding/],
    ['channel_binding=require&user=cleartext', /channel_binding/],
    ['channel_binding=require&user=trusted', /channel_binding/],
    ['password=wrong', /password authentication failed/],
    ['host=SOCKETS&sslmode=require', 'socket'],
    ['host=127.0.0.1,127.0.0.1&port=PORTS', 'tls'],
    ['keepalives=1&keepalives_idle=30&gssencmode=disable&target_session_attrs=read-write&connect_timeout=60', 'tls'],
    ['target_session_attrs=read-write&options=-c%20default_transaction_read_only%3Don', /read-only/],
  ])('does as psql with ?%s', (query, expected) => expectAsPsql(urlOf(query), expected));

  it.each([
    ['require_auth=scram-sha-256', /^tls$/],
    ['require_auth=!password&user=cleartext', /require_auth does not allow .* password/],
    ['require_auth=password,md5&user=trusted', /require_auth does not allow .* none/],
    ['sslrootcert=system&host=localhost', /^tls$/],
    ['sslrootcert=system&sslmode=require', /needs sslmode=verify-full/],
    ['sslnegotiation=direct', /needs sslmode=require/],
  ])('does as later releases of psql with ?%s', async (query, expected) => {
    vi.stubEnv('SSL_CERT_FILE', join(files, 'ca.crt'));
    expect(await connect(urlOf(query))).toMatch(expected);
  });

  it('takes PG variables, a service, ~/.pgpass and ~/.postgresql', async () => {
    const variables = { PGHOST: 'localhost', PGPORT: cluster.port, PGDATABASE: 'postgres', PGUSER: 'ann' };
    for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, String(value));
    await expectAsPsql('postgresql://', /wants a password/);
    const lines = ['# *:*:*:*:no', '*:*:other:*:no', `localhost:${cluster.port}:*:ann:${PASSWORD.replace(':', '\\:')}`];
    writeFileSync(join(home, '.pgpass'), lines.join('\r\n'), { mode: 0o600 });
    await expectAsPsql('postgresql://', 'tls');
    chmodSync(join(home, '.pgpass'), 0o644);
    await expectAsPsql('postgresql://', /wants a password/);

    const copies = { 'ca.crt': 'root.crt', 'client.crt': 'postgresql.crt', 'client.key': 'postgresql.key' };
    for (const [from, to] of Object.entries(copies)) cpSync(join(files, from), join(home, '.postgresql', to));
    await expectAsPsql('user=certified sslmode=verify-full', 'tls');

    vi.stubEnv('PGPASSWORD', PASSWORD);
    vi.stubEnv('PGSSLMODE', 'require');
    writeFileSync(join(home, '.pg_service.conf'), '[other]\nport=1\n[archive]\n# No TLS\nsslmode=disable\n');
    await expectAsPsql('service=archive', 'plain');
    await expectAsPsql('postgresql://?service=archive&sslmode=require', 'tls');
    await expectAsPsql('service=missing', /"missing" is in neither/);
  });

  it('passes over a host that is silent, and names a method that it lacks', async () => {
    const askForGssapi = Buffer.from([82, 0, 0, 0, 8, 0, 0, 0, 7]);
    const [silent, kerberos] = await Promise.all(
      [null, askForGssapi].map(async (answer) => {
        const server = createServer((socket) =>
          socket.on('error', () => {}).on('data', () => answer && socket.write(answer)),
        );
        onTestFinished(() => void server.close());
        await once(server.listen(0, '127.0.0.1'), 'listening');
        return (server.address() as AddressInfo).port;
      }),
    );
    const hosts = `host=127.0.0.1,127.0.0.1&port=${silent},${kerberos}`;
    expect(await connect(urlOf(`${hosts}&connect_timeout=3&sslmode=disable`))).toMatch(/timeout expired; .*GSSAPI/);
  });

  it('goes on with the next host when the first is lost, and listens there', async () => {
    const first = await testCluster();
    await first.run(`CREATE ROLE ann LOGIN PASSWORD '${PASSWORD}'`);
    const connection = await connectServer(
      urlOf(`host=127.0.0.1,127.0.0.1&port=${first.port},${cluster.port}`),
      SILENT,
    );
    onTestFinished(() => connection.close().then(() => first.start()));
    const heard: string[] = [];
    await connection.listen(
      'news',
      (payload) => heard.push(payload),
      () => heard.push('listening'),
    );
    const server = () => connection.client.$queryRaw`SELECT inet_server_port() AS port`;
    expect(await server()).toEqual([{ port: first.port }]);
    await first.crash();
    await eventually(async () => expect(await server()).toEqual([{ port: cluster.port }]));
    await eventually(() => expect(heard).toEqual(['listening', 'listening']));
    await cluster.run(`NOTIFY news, 'hello'`);
    await eventually(() => expect(heard.at(-1)).toBe('hello'));
  });

  it('keeps within connection_limit', async () => {
    await cluster.run('ALTER ROLE tls_only CONNECTION LIMIT 2');
    const connection = await connectServer(urlOf('user=tls_only&connection_limit=2'), SILENT);
    onTestFinished(() => connection.close());
    const queries = Array.from({ length: 8 }, () => connection.client.$executeRaw`SELECT pg_sleep(0.02)`);
    expect(await Promise.all(queries)).toHaveLength(8);
  });

  it('stores the same under hostile defaults and options, and honours the rest of them', async () => {
    const fixture = readFileSync(new URL('../../fixtures/0.1.0.jsonl', import.meta.url));
    const contentsAt = async (databaseUrl: string) => {
      const service = await openService({ databaseUrl });
      onTestFinished(() => service.close());
      await importChunks(service, [fixture], true);
      const [session] = await service.db.$queryRaw<object[]>`
        SELECT current_setting('work_mem') AS memory, current_setting('lock_timeout') AS timeout`;
      return { session, contents: await contentsOf(service) };
    };
    const [usual, hostile] = [(await newServerDatabase()).databaseUrl!, (await newServerDatabase()).databaseUrl!];
    const alter = `ALTER DATABASE ${new URL(hostile).pathname.slice(1)} SET`;
    await runSql(
      hostile,
      `CREATE SCHEMA kcover; ${alter} DateStyle = SQL; ${alter} extra_float_digits = 0; ${alter} bytea_output = escape;
       ${alter} TimeZone = 'Asia/Kathmandu'; ${alter} default_transaction_isolation = serializable`,
    );
    const options = encodeURIComponent('-c work_mem=7MB -c DateStyle=German -c extra_float_digits=-3');
    const { session, contents } = await contentsAt(`${hostile}&options=${options}&lock_timeout=120000`);
    expect(session).toEqual({ memory: '7MB', timeout: '2min' });
    expect(contents).toEqual((await contentsAt(usual)).contents);
  });
});
