import { parse } from 'node:path';
import type { Command } from 'commander';
import { solve, type SolveControls } from '../../library/solve.js';
import type { RequestInput } from '../../problem/input.js';
import type { Result } from '../../problem/result.js';
import { readJsonFile, usageError } from '../files.js';
import { jsonText, prepareOutput } from '../output.js';
import { printable } from '../printable.js';
import { addProblemFlags, repeated, type ProblemFlags } from '../problem-flags.js';
import { ProgressLine, type Figures } from '../progress.js';
import { readProblemFlags } from '../read-problem-flags.js';
import { summaryOf } from '../summary.js';

interface Flags extends ProblemFlags {
  from?: string;
  json?: boolean;
  out?: string[];
  outlines?: boolean;
  quiet?: boolean;
  server?: string;
  tag?: string[];
}

interface Following {
  signal: AbortSignal;
  onProgress(progress: { result: Figures }): void;
}

export function register(program: Command): void {
  addProblemFlags(program.command('solve').description('find a verified covering and a lower bound'))
    .option('--from <file>', 'go on from an earlier result of the same problem')
    .option('--json', 'print the result as JSON')
    .option('--out <file>', 'write it as .json, .geojson, .csv or .svg; may be repeated', repeated)
    .option('--outlines', 'in GeoJSON, add the outline of each circle')
    .option('--quiet', 'show no progress')
    .option('--server <url>', "run in that server's archive")
    .option('--tag <tag>', 'with --server, tag the run; may be repeated', repeated)
    .addHelpText('after', '\nExample:\n  kcover solve --domain rect:1.22x0.82 --radii 0.45,0.3 --out covering.svg')
    .action(run);
}

async function run(flags: Flags): Promise<void> {
  const startedAt = performance.now();
  if (flags.tag && !flags.server) throw usageError('--tag needs --server: only an archive keeps tags.');
  if (flags.from && flags.server)
    throw usageError('--from cannot go with --server, which starts from its own archive.');
  const outputs = await Promise.all((flags.out ?? []).map((path) => prepareOutput(path, flags)));
  const input = await readProblemFlags(flags);
  const result = await followed(flags, (following) =>
    flags.server ? solveThere(input, flags, following) : solveHere(input, flags, following),
  );

  for (const warning of result.warnings) console.error(`Warning: ${printable(warning)}`);
  const answered = result.solution ?? (result.options.goal === 'BOUND' ? result.bound : null);
  if (!answered) process.exitCode = 1;
  // Printed first, so that a file that cannot be written loses nothing.
  process.stdout.write(
    flags.json ? jsonText(result) : `${summaryOf(result, (performance.now() - startedAt) / 1000)}\n`,
  );
  if (flags.json && !answered && result.message) console.error(printable(result.message));
  await Promise.all(outputs.map(async (write) => write(result)));
}

/** Shows progress, and turns the first Ctrl-C into a stop that keeps the best so far. */
async function followed({ quiet }: Flags, search: (following: Following) => Promise<Result>): Promise<Result> {
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  const line = quiet ? null : new ProgressLine();
  process.once('SIGINT', stop).once('SIGTERM', stop);
  try {
    return await search({ signal: stopper.signal, onProgress: ({ result }) => line?.update(result) });
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    line?.close();
  }
}

async function solveHere(input: RequestInput, flags: Flags, following: Following): Promise<Result> {
  const from =
    flags.from === undefined ? undefined : ((await readJsonFile(flags.from, '--from')) as SolveControls['from']);
  return solve(input, undefined, { ...following, from });
}

async function solveThere(input: RequestInput, flags: Flags, following: Following): Promise<Result> {
  const { solveRemotely } = await import('../remote/solve-remotely.js');
  // An archive lists domains by name, and a file's is better than none.
  const name = input.domain.text && flags.domain && flags.domain !== '-' ? parse(flags.domain).name : undefined;
  return solveRemotely(flags.server!, { ...input, domain: { name, ...input.domain }, tags: flags.tag }, following);
}
