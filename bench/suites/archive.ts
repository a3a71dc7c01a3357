import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { isDeepStrictEqual } from 'node:util';
import { openArchive, type Archive } from '../../src/archive/archive.js';
import { seededRandom } from '../../src/geometry/random.js';
import { Deployment } from '../../test/support/deployment.js';
import { sweepUnderFaults } from '../../test/support/fault-sweep.js';
import { POSTGRES_FOLDER, PostgresCluster } from '../../test/support/postgres-cluster.js';
import { COMMAND } from '../../test/support/run-cli.js';
import { GROUPED_VIEWS, historyQueries, type HistoryQuery } from '../support/history-queries.js';
import { growHistory } from '../support/synthetic-history.js';
import { REPORT_PEAK_MEMORY } from '../support/peak-memory.mjs';
import { printTable, verdict } from '../support/table.js';

// npm run bench -- archive [--quick] [example] [history] [groups] [faults]

type Row = (string | number)[];

const SIZES = [10_000, 100_000];
const PAGE_TARGET = 50;
const PAGE_AIM = 10;
const GROUPS_TARGET = 200;
/** It has no end in sight, and keeps every core busy. */
const ENDLESS = {
  domain: { disc: { radius: 1 } },
  parameters: { radii: [0.21, 0.13] },
  options: { timeLimit: 3600, fresh: true, threads: availableParallelism() },
};

const secondsSince = (start: number): number => (performance.now() - start) / 1000;

export default async function (args: string[]): Promise<void> {
  if (!POSTGRES_FOLDER) return console.log("Skipped: PostgreSQL's initdb and postgres are not installed.");
  const named = args.filter((arg) => !arg.startsWith('-'));
  const wanted = (part: string): boolean => named.length === 0 || named.includes(part);
  const samples = args.includes('--quick') ? 60 : 400;
  // PostgreSQL's own defaults, fsync included.
  const cluster = await PostgresCluster.create(['shared_preload_libraries=pg_stat_statements']);
  try {
    if (wanted('example')) await example(cluster);
    if (wanted('history')) await history(cluster, samples);
    if (wanted('groups')) await groups(cluster, samples / 4);
    if (wanted('faults')) await faults(cluster);
  } finally {
    await cluster.remove();
  }
}

async function example(cluster: PostgresCluster): Promise<void> {
  const dataDir = mkdtempSync(join(tmpdir(), 'kcover-bench-'));
  const rows: Row[] = [];
  for (const database of [{ dataDir }, { databaseUrl: await cluster.newDatabase() }]) {
    const deployment = await Deployment.start(database);
    if (database.databaseUrl) deployment.addWorker();
    const { id } = (await deployment.ask(readFileSync('examples/solve.graphql', 'utf8'))).solve.run;
    const fields = 'state seconds result solution { counts density } comparison { densityGap }';
    const run = await deployment.runOnce(id, fields, ({ state }) => state !== 'QUEUED' && state !== 'RUNNING');
    await deployment.api.kill();
    const same = isDeepStrictEqual(run, await deployment.runOnce(id, fields, () => true));
    await deployment.stop();
    const { seconds, solution, comparison } = run;
    rows.push([
      ...[database.dataDir ? 'PGlite' : 'PostgreSQL', solution.counts.join('/'), solution.density.toFixed(3)],
      ...[comparison.densityGap, seconds.toFixed(2), same ? 'yes' : 'NO'],
      verdict(seconds < 3 && comparison.densityGap === 0 && same),
    ]);
  }
  rmSync(dataDir, { recursive: true });
  console.log('The example mutation, through the API. Target: gap 0 in under 3 s. The paper took 60 to 180 s.');
  printTable(['Database', 'Counts', 'Density', 'Gap', 'Seconds', 'Same after kill -9', 'Verdict'], rows);
}

async function history(cluster: PostgresCluster, samples: number): Promise<void> {
  const databaseUrl = await cluster.newDatabase();
  const deployment = await Deployment.start({ databaseUrl });
  const archive = await openArchive({ databaseUrl });
  const pages: Row[] = [];
  const exports: Row[] = [];
  try {
    await archive.runSql('CREATE EXTENSION pg_stat_statements');
    deployment.addWorker();
    for (const size of SIZES) {
      const queries = historyQueries(await growHistory(archive, size), seededRandom(1));
      pages.push(...(await measurePages(deployment, archive, queries, samples)).map((row) => [size, ...row]));
      exports.push([size, ...(await measureExport(databaseUrl))]);
    }
  } finally {
    await Promise.all([deployment.stop(), archive.close()]);
  }
  console.log(
    `A page of 50 with nested fields and its total count, over HTTP, in a made-up history: ${samples} requests a ` +
      `figure, in ms. Target: p95 under ${PAGE_TARGET} (aim ${PAGE_AIM}), also while every core solves, and no more ` +
      'statements for 200 rows than for 5.',
  );
  printTable(['Runs', 'Page', 'Median', 'p95', 'p95, solving', 'Statements, 5 / 200 rows', 'Verdict'], pages);
  console.log('`kcover export` with its heap capped at 128 MiB. Target: memory that does not grow with the archive.');
  printTable(['Runs', 'MiB written', 'Seconds', 'Peak MiB of the process', 'Verdict'], exports);
}

async function groups(cluster: PostgresCluster, samples: number): Promise<void> {
  const databaseUrl = await cluster.newDatabase();
  const deployment = await Deployment.start({ databaseUrl });
  const archive = await openArchive({ databaseUrl });
  const size = SIZES.at(-1)!;
  const rows: Row[] = [];
  try {
    await growHistory(archive, size);
    for (const { name, query } of GROUPED_VIEWS) {
      await deployment.ask(query);
      const times: number[] = [];
      while (times.length < samples) {
        const start = performance.now();
        await deployment.ask(query);
        times.push(performance.now() - start);
      }
      const [median, p95] = [quantile(times, 0.5), quantile(times, 0.95)];
      rows.push([name, median.toFixed(1), p95.toFixed(1), verdict(p95 < GROUPS_TARGET)]);
    }
  } finally {
    await Promise.all([deployment.stop(), archive.close()]);
  }
  console.log(
    `Grouped views of ${size} made-up runs, over HTTP: ${samples} requests a figure, in ms. ` +
      `Target: p95 under ${GROUPS_TARGET}.`,
  );
  printTable(['View', 'Median', 'p95', 'Verdict'], rows);
}

async function measurePages(
  deployment: Deployment,
  archive: Archive,
  queries: HistoryQuery[],
  samples: number,
): Promise<Row[]> {
  const timeAll = async (count: number): Promise<number[][]> => {
    const times: number[][] = [];
    for (const query of queries) times.push(await timePages(deployment, query, count));
    return times;
  };
  await timeAll(20);
  const idle = await timeAll(samples);
  const statements: number[][] = [];
  for (const query of queries) {
    statements.push([
      await countStatements(deployment, archive, query, 5),
      await countStatements(deployment, archive, query, 200),
    ]);
  }
  const id = await deployment.solve(ENDLESS);
  await deployment.runOnce(id, 'solution { id }', (run) => run.solution);
  const busy = await timeAll(samples);
  await deployment.runOnce(id, 'state', (run) => run.state === 'RUNNING');
  await cancel(deployment, id);

  return queries.map(({ name }, index) => {
    const figures = [quantile(idle[index], 0.5), quantile(idle[index], 0.95), quantile(busy[index], 0.95)];
    const [few, many] = statements[index];
    const met = Math.max(...figures) < PAGE_TARGET && many <= few;
    return [
      name,
      ...figures.map((ms) => ms.toFixed(1)),
      `${few} / ${many}`,
      met && figures[1] < PAGE_AIM ? 'aim met' : verdict(met),
    ];
  });
}

/** Every other request is for the page after the one before. */
async function timePages(deployment: Deployment, { query, variables }: HistoryQuery, count: number): Promise<number[]> {
  const times: number[] = [];
  const timed = async (values: object): Promise<string> => {
    const start = performance.now();
    const { page } = await deployment.ask(query, { ...values, first: 50 });
    times.push(performance.now() - start);
    if (page.nodes.length < 50) throw new Error(`A page is not full: ${JSON.stringify(values)}`);
    return page.pageInfo.endCursor;
  };
  while (times.length < count) {
    const values = variables();
    await timed({ ...values, after: await timed(values) });
  }
  return times;
}

/** As the server counts them, less the queue's own, which come at any time. */
async function countStatements(
  deployment: Deployment,
  { runSql }: Archive,
  query: HistoryQuery,
  first: number,
): Promise<number> {
  await runSql('SELECT pg_stat_statements_reset()');
  await deployment.ask(query.query, { ...query.variables(), first });
  const [{ calls }] = await runSql(
    `SELECT sum(calls)::int AS calls FROM pg_stat_statements WHERE query !~ 'pgboss|pg_stat_statements|^(BEGIN|COMMIT)'`,
  );
  return calls as number;
}

/** An export that kept what it wrote would not fit in the heap that it is given. */
async function measureExport(databaseUrl: string): Promise<Row> {
  const start = performance.now();
  const child = spawn(
    process.execPath,
    ['--max-old-space-size=128', '--import', REPORT_PEAK_MEMORY, COMMAND, 'export'],
    {
      env: { DATABASE_URL: databaseUrl },
    },
  );
  let bytes = 0;
  child.stdout.on('data', (chunk: Buffer) => (bytes += chunk.length));
  const [errors, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  const peak = Number(errors.trim().split('\n').at(-1)) / 1024;
  return [Math.round(bytes / 2 ** 20), secondsSince(start).toFixed(1), Math.round(peak), verdict(status === 0)];
}

async function faults(cluster: PostgresCluster): Promise<void> {
  const start = performance.now();
  const tally = await sweepUnderFaults(cluster, 200, 4);
  const whole = ['runs', 'done', 'endedOnce', 'verified'].every((name) => tally[name] === 200);
  console.log('A sweep on two workers while they, the API and the database are killed. Target: each run ends once.');
  printTable(
    ['Runs', 'Kills', 'Taken over', 'Done', 'Ended once', 'Changed afterwards', 'Verified', 'Seconds', 'Verdict'],
    [
      [
        ...['runs', 'kills', 'retried', 'done', 'endedOnce', 'changedAfterwards', 'verified'].map(
          (name) => tally[name],
        ),
        secondsSince(start).toFixed(0),
        verdict(whole && tally.changedAfterwards + tally.jobsLeft === 0),
      ],
    ],
  );
  printTable(['Reaction', 'Seconds', 'Target', 'Verdict'], await measureReactions(cluster));
}

async function measureReactions(cluster: PostgresCluster): Promise<Row[]> {
  const deployment = await Deployment.start({ databaseUrl: await cluster.newDatabase() });
  const rows: Row[] = [];
  const measure = async (name: string, target: number, action: () => Promise<unknown>): Promise<void> => {
    const start = performance.now();
    await action();
    const seconds = secondsSince(start);
    rows.push([name, seconds.toFixed(2), target, verdict(seconds < target)]);
  };
  try {
    const worker = deployment.addWorker();
    const [first, second] = [await deployment.solve(ENDLESS), await deployment.solve(ENDLESS)];
    await deployment.runOnce(first, 'solution { id }', (run) => run.solution);
    await measure('From a cancellation until the worker has its next run', 2, async () => {
      await cancel(deployment, first);
      await deployment.runOnce(second, 'state', (run) => run.state === 'RUNNING');
    });
    await measure('From kill -9 until another worker has the run', 30, async () => {
      await worker.kill();
      await deployment.runOnce(second, 'attempts', (run) => run.attempts === 2);
    });
    return rows;
  } finally {
    await deployment.stop();
  }
}

function cancel(deployment: Deployment, id: string): Promise<unknown> {
  return deployment.ask('mutation ($id: ID!) { cancelRun(id: $id) { run { state } } }', { id });
}

function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}
