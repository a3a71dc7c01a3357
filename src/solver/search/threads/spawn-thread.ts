import { Worker } from 'node:worker_threads';

const RUNS_FROM_SOURCE = import.meta.url.endsWith('.ts');

/** Starts the module at `url`, named by its compiled `.js` name, on a thread of its own. */
export function spawnThread(url: URL, workerData?: unknown): Worker {
  // The host's flags, such as --input-type or --inspect, are not meant for a thread.
  const options = { workerData, execArgv: [] };
  if (!RUNS_FROM_SOURCE) return new Worker(url, options);
  return new Worker(new URL('./from-source.mjs', import.meta.url), {
    ...options,
    argv: [url.href.replace(/\.js$/, '.ts')],
  });
}
