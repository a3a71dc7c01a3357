import { type Command, Option } from 'commander';
import { LIMITS } from '../../problem/limits.js';
import { repeated } from '../problem-flags.js';
import { wholeNumber } from '../remote/flag-values.js';
import { stopSignal, stopped } from '../remote/stop-signal.js';

interface ServeFlags {
  port: number;
  host: string;
  data?: string;
  workers: number;
  allowOrigin?: string[];
  allowHost?: string[];
  anonymousReading?: boolean;
  mapTiles?: string;
  mapCredit?: string;
  maxTimeLimit?: number;
  maxSweepSize?: number;
  maxQueuedRuns?: number;
}

const SAFE_TOKEN_LENGTH = 16;

export function register(program: Command): void {
  program
    .command('serve')
    .description('serve the GraphQL API and the dashboard, and solve what is queued')
    .option('--port <number>', 'the port; 0 for any that is free', wholeNumber(0, 65_535), 4000)
    .option('--host <address>', 'the address; any but loopback needs KCOVER_ADMIN_TOKEN', '127.0.0.1')
    .option('--data <dir>', "where the embedded database lives, unless DATABASE_URL is set (default: the user's own)")
    .option('--workers <number>', 'runs to solve at once; 0 leaves them to `kcover worker`', wholeNumber(0, 256), 1)
    .option('--allow-origin <origin>', 'let the pages of this origin call the API (repeatable)', repeated)
    .option('--allow-host <name>', 'answer under this host name too (repeatable)', repeated)
    .option('--anonymous-reading', 'under access control, let callers with no token read')
    .addOption(
      new Option('--map-tiles <url>', 'map tiles to show under plans, with {z}, {x} and {y}').env('KCOVER_MAP_TILES'),
    )
    .addOption(new Option('--map-credit <text>', 'the credit that those tiles need').env('KCOVER_MAP_CREDIT'))
    .option('--max-time-limit <seconds>', 'the longest time limit of a run', wholeNumber(1, LIMITS.timeLimit))
    .option('--max-sweep-size <runs>', 'the most runs in a sweep', wholeNumber(1, 1e6))
    .option('--max-queued-runs <runs>', 'the most runs that may wait', wholeNumber(1, 1e9))
    .action(serve);
}

async function serve(flags: ServeFlags): Promise<void> {
  // Read when graphql-js loads: without it, each of its type checks also looks for a second copy of the library.
  process.env.NODE_ENV ??= 'production';
  const [{ startServer }, { createLog }] = await Promise.all([
    import('../../api/start-server.js'),
    import('../../api/log.js'),
  ]);
  const log = createLog(process.env.KCOVER_LOG_LEVEL || undefined);
  const databaseUrl = process.env.DATABASE_URL || undefined;
  const adminToken = process.env.KCOVER_ADMIN_TOKEN?.trim() || undefined;
  if (databaseUrl && flags.data) log.warn('DATABASE_URL is set, so --data is not used');
  if (!databaseUrl && flags.workers === 0) log.warn('Nothing will be solved: `kcover worker` needs DATABASE_URL');
  if (adminToken && adminToken.length < SAFE_TOKEN_LENGTH) log.warn('KCOVER_ADMIN_TOKEN is short enough to guess');

  const stop = stopSignal();
  const server = await startServer({
    host: flags.host,
    port: flags.port,
    workers: flags.workers,
    databaseUrl,
    dataDir: flags.data,
    adminToken,
    anonymousReading: flags.anonymousReading,
    allowedOrigins: flags.allowOrigin,
    allowedHosts: flags.allowHost,
    mapTiles: flags.mapTiles ? { url: flags.mapTiles, credit: flags.mapCredit || null } : undefined,
    limits: { timeLimit: flags.maxTimeLimit, sweepSize: flags.maxSweepSize, queuedRuns: flags.maxQueuedRuns },
    log,
  });
  const database = databaseUrl ? 'server' : 'embedded';
  log.info({ url: server.url, database, workers: flags.workers, accessControl: Boolean(adminToken) }, 'Serving');
  console.log(`kcover is ready.\n  Dashboard  ${server.url}/\n  GraphQL    ${server.url}/graphql`);

  await stopped(stop);
  log.info('Stopping');
  await server.close();
}
