import { Worker } from 'node:worker_threads';

const RUNS_FROM_SOURCE = import.meta.url.endsWith('.ts');
/** Compiling the source takes each thread seconds, so tests run the build on them while it is current. */
const TAKES_BUILD = RUNS_FROM_SOURCE && Boolean(process.env.BUILD_IS_CURRENT);

/** What a thread imports for the module at `url`. */
export function forThread(url: URL): URL {
  const [source, built] = ['../../../', '../../../../dist/'].map((path) => new URL(path, import.meta.url).href);
  return TAKES_BUILD ? new URL(url.href.replace(source, built)) : url;
}

/** Starts the module at `url`, named by its compiled `.js` name, on a thread of its own. */
export function spawnThread(url: URL, workerData?: unknown): Worker {
  // The host's flags, such as --input-type or --inspect, are not meant for a thread.
  const options = { workerData, execArgv: [] };
  if (!RUNS_FROM_SOURCE || TAKES_BUILD) return new Worker(forThread(url), options);
  return new Worker(new URL('./from-source.mjs', import.meta.url), {
    ...options,
    argv: [url.href.replace(/\.js$/, '.ts')],
  });
}
