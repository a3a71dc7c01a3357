import { setTimeout as sleep } from 'node:timers/promises';
import type { Archive } from './archive.js';
import type { ArchiveEvent } from './events.js';
import { loadSweepProgress } from './history/counts.js';
import { loadRuns, loadSweeps } from './load-records.js';
import { UNFINISHED, type RunRecord, type SweepRecord } from './records.js';
import { Wakeup } from './wakeup.js';

/** In case a connection dies unnoticed and takes its events along. */
const RECHECK_MILLISECONDS = 5000;
/** Changes that come closer together than this are reported as one. */
const PAUSE_MILLISECONDS = 50;

interface Snapshot<T> {
  record: T;
  finished: boolean;
}

/** The run as it is, then after each change, until it has finished. Nothing for an unknown id. */
export function watchRun(archive: Archive, id: string, signal?: AbortSignal): AsyncGenerator<RunRecord> {
  const concerns = (event: ArchiveEvent): boolean =>
    event.type === 'sweep' || (event.type === 'run' && event.runId === id);
  return watch(archive, concerns, signal, async () => {
    const [record] = await loadRuns(archive, [id]);
    return record && { record, finished: !UNFINISHED.includes(record.state) };
  });
}

/** The sweep as it is, then whenever it or its counts of runs change, until all its runs have finished. */
export function watchSweep(archive: Archive, id: string, signal?: AbortSignal): AsyncGenerator<SweepRecord> {
  const concerns = (event: ArchiveEvent): boolean => 'sweepId' in event && event.sweepId === id;
  return watch(archive, concerns, signal, async () => {
    const [[record], [progress]] = await Promise.all([loadSweeps(archive, [id]), loadSweepProgress(archive, [id])]);
    return record && { record, progress, finished: progress.queued + progress.running === 0 };
  });
}

async function* watch<T>(
  archive: Archive,
  concerns: (event: ArchiveEvent) => boolean,
  signal: AbortSignal | undefined,
  load: () => Promise<Snapshot<T> | null>,
): AsyncGenerator<T> {
  const wakeup = new Wakeup();
  const unsubscribe = archive.events.subscribe((event) => {
    if (event.type === 'reconnected' || concerns(event)) wakeup.ring();
  });
  try {
    let snapshot = await load();
    let reported = '';
    while (snapshot && !signal?.aborted) {
      const current = JSON.stringify(snapshot);
      if (current !== reported) yield snapshot.record;
      reported = current;
      if (snapshot.finished) return;
      await sleep(PAUSE_MILLISECONDS);
      await wakeup.wait(RECHECK_MILLISECONDS, signal);
      // While the database is away, the last state stands.
      if (!signal?.aborted) snapshot = await load().catch(() => snapshot);
    }
  } finally {
    unsubscribe();
  }
}
