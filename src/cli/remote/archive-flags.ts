import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { usageError } from '../files.js';
import { Client } from './client.js';

export interface ArchiveFlags {
  data?: string;
  server?: string;
}

interface LocalUse {
  /** The command adds to the archive, so one that is missing may be created. */
  creates?: boolean;
  /** How many runs to solve at once meanwhile. */
  workers?: number;
}

export function addArchiveFlags(command: Command): Command {
  return command
    .option('--server <url>', 'use the archive of a running server, with the token in KCOVER_TOKEN')
    .addOption(
      new Option('--data <dir>', "use this embedded archive (default: DATABASE_URL, or the user's own)").conflicts(
        'server',
      ),
    );
}

/**
 * Every command talks to an archive through the API. Where no server is named, this process serves the archive to
 * itself, on loopback and behind a secret that nothing else knows.
 */
export async function withArchive<Answer>(
  { data, server }: ArchiveFlags,
  use: (client: Client) => Promise<Answer>,
  { creates = false, workers = 0 }: LocalUse = {},
): Promise<Answer> {
  if (server !== undefined) return use(new Client(server));
  const [{ startServer }, { createLog }, { defaultDataDir }] = await Promise.all([
    import('../../api/start-server.js'),
    import('../../api/log.js'),
    import('../../archive/archive.js'),
  ]);
  const databaseUrl = data === undefined ? process.env.DATABASE_URL : undefined;
  const dataDir = data ?? defaultDataDir();
  if (!databaseUrl && !existsSync(dataDir)) {
    const message = `There is no archive at ${dataDir}. Name one with --data, --server or DATABASE_URL.`;
    if (!creates) throw usageError(message);
    console.error(`Creating an archive at ${dataDir}. This takes up to 20 seconds.`);
  }
  const adminToken = randomBytes(32).toString('hex');
  const log = createLog(process.env.KCOVER_LOG_LEVEL || 'warn');
  const local = await startServer({
    host: '127.0.0.1',
    port: 0,
    databaseUrl,
    dataDir,
    workers,
    adminToken,
    adminName: null,
    log,
  });
  try {
    return await use(new Client(local.url, adminToken));
  } finally {
    await local.close();
  }
}
