import { execFile, spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import pg from 'pg';

const DEBIAN_FOLDER = '/usr/lib/postgresql';

function output(command: string, ...args: string[]) {
  return spawnSync(command, args, { encoding: 'utf8' }).stdout?.trim() ?? '';
}

function findPrograms() {
  const versions = existsSync(DEBIAN_FOLDER) ? readdirSync(DEBIAN_FOLDER).sort((a, b) => +b - +a) : [];
  const folders = [
    ...(process.env.PATH ?? '').split(delimiter),
    output('pg_config', '--bindir'),
    ...versions.map((version) => join(DEBIAN_FOLDER, version, 'bin')),
  ];
  const found = folders.find(
    (folder) => folder && ['initdb', 'postgres'].every((name) => existsSync(join(folder, name))),
  );
  // Past any links, to where psql and the rest are too.
  return found && dirname(realpathSync(join(found, 'postgres')));
}

/** PostgreSQL refuses to run as root. */
function findOwner() {
  if (process.getuid?.() !== 0) return {};
  const user = ['postgres', 'nobody'].find((name) => output('id', '-u', name))!;
  return { uid: Number(output('id', '-u', user)), gid: Number(output('id', '-g', user)) };
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Runs a script on a connection of its own, and gives the rows of its last statement. */
export async function runSql(connectionString: string, script: string) {
  const client = new pg.Client({ connectionString, connectionTimeoutMillis: 30_000 }).on('error', () => {});
  await client.connect();
  try {
    return [await client.query(script)].flat().at(-1)!.rows;
  } finally {
    await client.end();
  }
}

/** Where PostgreSQL's programs are, if it is installed. */
export const POSTGRES_FOLDER = findPrograms();

/** A throwaway PostgreSQL server on loopback, with its files in a temporary folder. */
export class PostgresCluster {
  readonly folder = mkdtempSync(join(tmpdir(), 'kcover-postgres-'));
  readonly password = randomBytes(12).toString('hex');
  private readonly owner = { ...findOwner(), cwd: this.folder };
  private readonly killOnExit = () => this.server?.kill('SIGQUIT');
  private server?: ChildProcess;
  port = 0;
  private databases = 0;

  private constructor(private readonly settings: string[]) {}

  /** `settings` are such as `fsync=off`. `files` go into its data directory, by name. */
  static async create(settings: string[] = [], files: Record<string, string | Buffer> = {}) {
    const cluster = new PostgresCluster(settings);
    await cluster.initialize();
    for (const [name, content] of Object.entries(files)) cluster.write(join('data', name), content);
    await cluster.start();
    return cluster;
  }

  /** The URL of a new, empty database. */
  async newDatabase() {
    const name = `archive_${++this.databases}`;
    await this.run(`CREATE DATABASE ${name}`);
    return this.urlOf(name);
  }

  async start() {
    const settings = [
      `port=${this.port}`,
      'listen_addresses=127.0.0.1',
      `unix_socket_directories=${this.folder}`,
      ...this.settings,
    ];
    const args = ['-D', 'data', ...settings.flatMap((setting) => ['-c', setting])];
    const server = spawn(join(POSTGRES_FOLDER!, 'postgres'), args, { ...this.owner, stdio: 'ignore' });
    this.server = server;
    for (;;) {
      try {
        return await this.run('SELECT 1');
      } catch (error) {
        if (server.exitCode !== null) throw error;
        await sleep(50);
      }
    }
  }

  /** Stops every process at once and writes nothing, as a crash would. The next start recovers from the log. */
  async crash() {
    const { server } = this;
    this.server = undefined;
    if (server?.kill('SIGQUIT')) await once(server, 'exit');
  }

  async remove() {
    process.off('exit', this.killOnExit);
    await this.crash();
    rmSync(this.folder, { recursive: true, force: true });
  }

  private write(path: string, content: string | Buffer) {
    const { uid, gid } = this.owner;
    writeFileSync(join(this.folder, path), content, { mode: 0o600 });
    if (uid) chownSync(join(this.folder, path), uid, gid);
  }

  private async initialize() {
    const { uid, gid } = this.owner;
    if (uid) chownSync(this.folder, uid, gid);
    this.write('password', this.password);
    const args = [
      '-D',
      'data',
      '-U',
      'kcover',
      '-A',
      'password',
      '--pwfile=password',
      '-E',
      'UTF8',
      '--no-locale',
      '-N',
    ];
    await promisify(execFile)(join(POSTGRES_FOLDER!, 'initdb'), args, this.owner);
    this.port = await freePort();
    process.on('exit', this.killOnExit);
  }

  async run(statement: string) {
    await runSql(this.urlOf('postgres'), statement);
  }

  private urlOf(database: string) {
    return `postgresql://kcover:${this.password}@127.0.0.1:${this.port}/${database}?sslmode=disable`;
  }
}
