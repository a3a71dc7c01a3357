import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import type { Archive } from '../archive/archive.js';
import type { Run } from '../archive/generated/client.js';
import { messageOf } from '../archive/log.js';
import { Wakeup } from '../archive/wakeup.js';
import { Attempt, type AttemptOptions } from './attempt.js';
import { claimRun } from './lifecycle.js';

export interface WorkerOptions extends Pick<AttemptOptions, 'solve'> {
  /** How many runs it solves at once. They share the machine's cores. */
  concurrency: number;
}

export interface Worker {
  /** Stores what its runs have found and hands them back to the queue. */
  stop(): Promise<void>;
}

/** New jobs are announced. This is for an announcement that was lost. */
const POLL_MILLISECONDS = 5000;

export function startWorker(archive: Archive, { concurrency, solve }: WorkerOptions): Worker {
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const threads = concurrency > 1 ? Math.ceil(availableParallelism() / concurrency) : undefined;
  const options = { stopping: stopping.signal, threads, solve };
  const slots = Array.from({ length: concurrency }, () => work(archive, options));
  return {
    async stop() {
      stopping.abort();
      await Promise.all(slots);
    },
  };
}

/** Solves one run after another. */
async function work(archive: Archive, options: AttemptOptions): Promise<void> {
  const queued = new Wakeup();
  const unsubscribe = archive.events.subscribe(({ type }) => {
    if (type === 'queued' || type === 'reconnected') queued.ring();
  });
  while (!options.stopping.aborted) {
    const run = await claim(archive).catch((error) => {
      archive.log.warn({ reason: messageOf(error) }, 'Could not look for a run');
    });
    if (run) await execute(archive, run, options);
    else await queued.wait(POLL_MILLISECONDS, options.stopping);
  }
  unsubscribe();
}

/** A run stays in the queue while its result could not be stored. */
async function claim(archive: Archive): Promise<Run | null> {
  archive.checkRoom();
  return archive.transaction(claimRun);
}

async function execute(archive: Archive, run: Run, options: AttemptOptions): Promise<void> {
  const fields = { runId: run.id, attempt: run.attempt };
  const attempt = new Attempt(archive, run, options);
  const unsubscribe = archive.events.subscribe((event) => {
    if (event.type === 'cancel' && event.runId === run.id) attempt.interrupt();
  });
  archive.log.info(fields, 'Took a run');
  try {
    await attempt.execute();
    archive.log.info(fields, 'Done with a run');
  } catch (error) {
    archive.log.error({ ...fields, reason: messageOf(error) }, 'Could not store the end of a run');
  } finally {
    unsubscribe();
  }
}
