import type { Command } from 'commander';
import { usageError } from '../files.js';
import { wholeNumber } from '../remote/flag-values.js';
import { stopped, stopSignal } from '../remote/stop-signal.js';

export function register(program: Command): void {
  program
    .command('worker')
    .description('solve the runs that are queued in the database at DATABASE_URL')
    .option('--workers <number>', 'runs to solve at once', wholeNumber(1, 256), 1)
    .action(work);
}

async function work({ workers }: { workers: number }): Promise<void> {
  const databaseUrl = process.env.DATABASE_URL;
  if (!databaseUrl) {
    throw usageError(
      'Set DATABASE_URL to the PostgreSQL that the server uses. The embedded database cannot be shared.',
    );
  }
  const [{ openService }, { startWorker }, { createLog }] = await Promise.all([
    import('../../service/service.js'),
    import('../../jobs/worker.js'),
    import('../../api/log.js'),
  ]);
  const log = createLog(process.env.KCOVER_LOG_LEVEL || undefined);
  const stop = stopSignal();
  const service = await openService({ databaseUrl, log });
  const worker = startWorker(service, { concurrency: workers });
  log.info({ workers }, 'Waiting for runs');

  await stopped(stop);
  log.info('Stopping');
  await worker.stop();
  await service.close();
}
