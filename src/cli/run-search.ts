import { parse } from 'node:path';
import type { Command } from 'commander';
import { solveRead } from '../library/solve.js';
import type { RequestInput } from '../problem/input.js';
import type { SolveRequest } from '../problem/problem.js';
import type { Result } from '../problem/result.js';
import { FileNames } from './file-names.js';
import { readJsonFile, usageError } from './files.js';
import { OutputFiles, type Writers } from './output.js';
import { printable } from './printable.js';
import { repeated, type ProblemFlags } from './problem-flags.js';
import { ProgressLine, type Figures } from './progress.js';
import { pathIn } from './read-file.js';
import { type FlagsRead, readFlags, requestOf } from './read-problem-flags.js';

export interface RunFlags extends ProblemFlags {
  from?: string;
  json?: boolean;
  out?: string[];
  outlines?: boolean;
  quiet?: boolean;
  server?: string;
  tag?: string[];
}

/** What a command adds to the request, and how it shows the result. */
interface Manner {
  asked?: Partial<RequestInput>;
  writers: Writers;
  json(result: Result): string;
  summary(result: Result, seconds: number): string;
}

interface Following {
  signal: AbortSignal;
  /** `whole` gives the best so far with its circles and its certificate. */
  onProgress(progress: { result: Figures; whole(): Result | Promise<Result | null> }): void;
}

/** The status with which a shell reports SIGHUP. */
const HUNG_UP = 129;

/** The flags that say where a search runs and where its result goes. */
export function addRunFlags(command: Command): Command {
  return command
    .option('--json', 'print the result as JSON')
    .option(
      '--out <file>',
      'keep the best so far in a .json, .geojson, .gpkg, .kml, .csv, .svg or .html file; may be repeated',
      repeated,
    )
    .option('--outlines', 'in GeoJSON, add the outline of each circle')
    .option('--quiet', 'show no progress')
    .option('--server <url>', "run in that server's archive")
    .option('--tag <tag>', 'with --server, tag the run; may be repeated', repeated);
}

/** Reads the flags, searches here or on a server, and gives the result. */
export async function runSearch(flags: RunFlags, { asked, writers, json, summary }: Manner): Promise<void> {
  const startedAt = performance.now();
  if (flags.tag && !flags.server) throw usageError('--tag needs --server: only an archive keeps tags.');
  const outputs = await OutputFiles.prepare(flags.out ?? [], flags, writers);
  const from = flags.from === undefined ? undefined : await readEarlierResult(flags.from);
  const files = new FileNames(flags);
  await files.checkApart(flags.out ?? []);
  const result = await files.naming(async () => {
    const read = await readFlags(flags, { fallback: from && (await requestBehind(from, flags)) });
    if (from?.curve) files.warn([`${flags.from} holds a curve, and only its last plan is gone on with.`]);
    Object.assign(read.input, asked);
    // Its warnings come first, as they may be a reason not to wait for the search.
    const request = flags.server ? null : await requestOf(read);
    await outputs.check(read.domain, read.domain.source?.system ?? read.input.source?.crs);
    files.warn(request?.warnings ?? []);
    if (from && flags.server) await sendEarlierResult(from, read, flags.server, files);
    const found = await followed(flags, read.input, outputs, (following) =>
      request ? solveHere(request, from, following) : solveThere(read.input, flags, following),
    );
    files.warn(found.warnings.filter((warning) => !request?.warnings.includes(warning)));
    return found;
  });

  // The files come first, as the terminal may be gone. One that cannot be written does not keep the result from it.
  const faults = await outputs.finish(result);
  const answered = result.solution ?? (result.options.goal === 'BOUND' ? (result.bound ?? result.coverage) : null);
  if (!answered) process.exitCode = 1;
  process.stdout.write(flags.json ? json(result) : `${summary(result, (performance.now() - startedAt) / 1000)}\n`);
  if (flags.json && !answered && result.message) console.error(printable(result.message));
  if (faults.length > 0) throw new Error(faults.join('\n'));
}

async function readEarlierResult(path: string): Promise<Result> {
  const json = await readJsonFile(path, '--from');
  if (typeof json === 'object' && json !== null && 'format' in json && 'domain' in json) return json as Result;
  throw usageError(`--from: ${JSON.stringify(path)} is not a result. For a request, use --request.`);
}

/** The request that a result answers. Flags that ask for radii or a plan take the place of its counts. */
async function requestBehind(from: Result, flags: RunFlags): Promise<Partial<RequestInput>> {
  const { domain, parameters, source, inverse } = from;
  if (!inverse || (flags.radii ?? flags.circles ?? flags.budget ?? flags.share) !== undefined)
    return { domain, parameters, source };
  const [{ parametersAsAsked }, { readResultDocument }] = await Promise.all([
    import('../library/resume.js'),
    import('../verifier/result-document.js'),
  ]);
  readResultDocument(from);
  return { domain, parameters: parametersAsAsked(from), counts: inverse.counts, source };
}

/** A run starts from the best of its problem in its archive, so the earlier result goes there first. */
async function sendEarlierResult(from: Result, read: FlagsRead, server: string, files: FileNames): Promise<void> {
  const request = await requestOf(read);
  if (request.options.fresh) return;
  const [{ sharedProblem }, { Client }, { sendResult }] = await Promise.all([
    import('../library/resume.js'),
    import('./remote/client.js'),
    import('./remote/send-result.js'),
  ]);
  const shared = sharedProblem(from, request);
  await sendResult(new Client(server), from);
  if (shared === request.problem || request.question.type !== 'leastRadius') return;
  Object.assign(read.input, { parameters: shared.parameters.input, counts: request.question.inverse.counts });
  files.warn(['An archive goes on from the radii that were found, so the new scale is a factor of those.']);
}

/** Shows progress, keeps the files up to date, and turns the first Ctrl-C into a stop that keeps the best so far. */
async function followed(
  { quiet, server }: RunFlags,
  { options }: RequestInput,
  outputs: OutputFiles,
  search: (following: Following) => Promise<Result>,
): Promise<Result> {
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  // A run on a server needs no terminal, so it goes on when that closes.
  const hangUp = server ? () => void outputs.flush().then(() => process.exit(HUNG_UP)) : stop;
  const line = quiet ? null : new ProgressLine();
  const onProgress: Following['onProgress'] = ({ result, whole }) => {
    line?.update(result);
    if (result.solution ?? (options?.goal?.toUpperCase() === 'BOUND' && result.bound)) outputs.improve(whole);
  };
  process.once('SIGINT', stop).once('SIGTERM', stop).on('SIGHUP', hangUp);
  try {
    return await search({ signal: stopper.signal, onProgress });
  } catch (error) {
    await outputs.flush();
    throw error;
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    line?.close();
  }
}

function solveHere(
  request: SolveRequest,
  from: Result | undefined,
  { signal, onProgress }: Following,
): Promise<Result> {
  return solveRead(request, { from, signal, onProgress: ({ result }) => onProgress({ result, whole: () => result }) });
}

async function solveThere(input: RequestInput, flags: RunFlags, following: Following): Promise<Result> {
  const { solveRemotely } = await import('./remote/solve-remotely.js');
  // An archive lists domains by name, and a file's is better than none.
  const path = flags.points ?? ((input.domain.text ?? input.domain.file) && flags.domain);
  const name = path && path !== '-' ? parse(pathIn(path)).name : undefined;
  const named = { ...input, domain: { name, ...input.domain }, tags: flags.tag };
  const result = await solveRemotely(flags.server!, named, following);
  // The archive keeps a name apart from its results.
  return input.domain.name ? { ...result, domain: { ...result.domain, name: input.domain.name } } : result;
}
