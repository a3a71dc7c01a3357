import type { RequestInput } from '../../src/problem/input.js';
import type { Result } from '../../src/problem/result.js';
import { Deployment, until } from '../../test/support/deployment.js';
import { POSTGRES_FOLDER, PostgresCluster } from '../../test/support/postgres-cluster.js';
import { solve } from '../support/built.js';
import { printTable } from '../support/table.js';
import { TABLE_1_DOMAIN } from '../support/table1.js';

// npm run bench -- long-proofs [slices] [workers] [--quick]

const problemOf = (radii: number[]): RequestInput => ({ domain: TABLE_1_DOMAIN, parameters: { radii, k: 2 } });

export default async function (args: string[]): Promise<void> {
  const all = !args.includes('slices') && !args.includes('workers');
  if (all || args.includes('slices')) await slices(args.includes('--quick'));
  if (all || args.includes('workers')) await workers();
}

async function slices(quick: boolean): Promise<void> {
  console.log('## One proof in one run, and in short runs that each go on from the last');
  const problem = problemOf(quick ? [0.45, 0.25] : [0.4, 0.22]);
  const rows = [];
  for (const timeLimit of [600, quick ? 15 : 60]) {
    const started = performance.now();
    let [result, runs]: [Result | undefined, number] = [undefined, 0];
    for (; result?.outcome !== 'OPTIMAL' && runs * timeLimit < 600; runs++)
      result = await solve(problem, { timeLimit }, { from: result });
    const seconds = ((performance.now() - started) / 1000).toFixed(1);
    rows.push([timeLimit, runs, seconds, result!.outcome, result!.bound!.density!.toFixed(4)]);
  }
  printTable(['Limit of a run (s)', 'Runs', 'In all (s)', 'Outcome', 'Bound'], rows);
}

async function workers(): Promise<void> {
  if (!POSTGRES_FOLDER) return console.log('Skipped: no PostgreSQL server was found.\n');
  console.log('## One proof by one worker process and by two, of one thread each');
  const cluster = await PostgresCluster.create();
  const rows = [];
  try {
    for (const count of [1, 2]) {
      const deployment = await Deployment.start({ databaseUrl: await cluster.newDatabase() });
      const seeds = Array.from({ length: count }, (_, worker) => worker + 1);
      const ids = await Promise.all(
        seeds.map((seed) =>
          deployment.solve({ ...problemOf([0.45, 0.25]), options: { seed, threads: 1, timeLimit: 160 } }),
        ),
      );
      const started = performance.now();
      seeds.forEach(() => deployment.addWorker());
      // Asking more often would take a core from the workers.
      const ask = async (): Promise<{ outcome: string } | false> => {
        const { run } = await deployment.ask(`{ run(id: "${ids[0]}") { state comparison { outcome } } }`);
        return run.state === 'DONE' && run.comparison;
      };
      const comparison = await until(ask, undefined, 500);
      rows.push([count, ((performance.now() - started) / 1000).toFixed(1), comparison.outcome]);
      await deployment.stop();
    }
  } finally {
    await cluster.remove();
  }
  printTable(['Workers', 'Seconds', 'Outcome'], rows);
}
