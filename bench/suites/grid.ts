import type { Result } from '../../src/index.js';
import { EXAMPLE_CASES, table1Cases, type PaperCase } from '../../src/solver/paper/cases.js';
import { requestOf } from '../../src/solver/paper/reproduce.js';
import { solve } from '../support/built.js';
import { plainBaseline, type Baseline } from '../support/plain-baseline.js';
import { runCommand } from '../support/run-command.js';
import { printTable, verdict } from '../support/table.js';

// npm run bench -- grid [example] [paper] [fine] [cube] [--quick]

const LIMIT = 60;
/** A lower cap can only understate the speed-up. */
const QUICK_CAP = 15;

const PARTS = { example, paper, fine, cube };
const secondsText = (seconds: number): string => (Number.isFinite(seconds) ? `${seconds.toFixed(2)} s` : 'never');

export default async function (args: string[]): Promise<void> {
  const named = Object.keys(PARTS).filter((name) => args.includes(name));
  for (const [name, part] of Object.entries(PARTS)) {
    if (named.length === 0 || named.includes(name)) await part(args.includes('--quick'));
  }
}

async function example(): Promise<void> {
  const { result, seconds } = await runCommand('--domain rect:1.22x0.82 --radii 0.45,0.3 --step 0.02');
  const { solution, densityGap } = result;
  const met = solution!.counts.join() === '0,6' && densityGap === 0 && seconds < 3;
  console.log('The rectangle at 0.45/0.30 and step 0.02, as a whole `kcover solve` process:');
  printTable(
    ['Covering', 'Density', 'Gap', 'Time', 'Paper', 'Target', 'Verdict'],
    [
      [
        solution!.counts.join('/'),
        solution!.density.toFixed(3),
        densityGap ?? '-',
        secondsText(seconds),
        '1 to 3 min',
        '3 s',
        verdict(met),
      ],
    ],
  );
}

interface Timed {
  paperCase: PaperCase;
  counts: number[] | undefined;
  proved: boolean;
  seconds: number;
}

async function paper(quick: boolean): Promise<void> {
  const cases = [...EXAMPLE_CASES, ...table1Cases('RECTANGULAR')];
  const cap = quick ? QUICK_CAP : LIMIT;
  // The first run starts the threads, as the baseline's clock too starts once HiGHS is loaded.
  await timed(cases[0]);
  const ours: Timed[] = [];
  for (const paperCase of cases) ours.push(await timed(paperCase));
  const baselines = await allBaselines(cases, cap, quick ? 2 : 1);

  console.log(`Time to the proved grid optimum, beside the plain model handed whole to HiGHS and capped at ${cap} s.`);
  if (quick) console.log('The baselines ran two at a time, each on its one thread.');
  const speedUps = ours.map(({ seconds }, index) => baselines[index].seconds / seconds);
  printTable(
    ['Case', 'Counts', 'kcover', 'Plain model', 'Its counts', 'Speed-up'],
    ours.map(({ paperCase, counts, proved, seconds }, index) => {
      const { answer, seconds: plain } = baselines[index];
      const theirs = typeof answer === 'string' ? answer : answer.join('/');
      const found = `${counts?.join('/') ?? '-'}${proved ? '' : ' unproved'}`;
      return [paperCase.id, found, secondsText(seconds), secondsText(plain), theirs, speedUps[index].toFixed(1)];
    }),
  );
  printTargets(ours, Math.exp(speedUps.reduce((sum, ratio) => sum + Math.log(ratio), 0) / speedUps.length));
}

function printTargets(ours: Timed[], speedUp: number): void {
  const among = (prefix: string): Timed[] => ours.filter(({ paperCase }) => paperCase.id.startsWith(prefix));
  const provedRow = (name: string, runs: Timed[]): string[] => {
    const proved = runs.filter((run) => run.proved && run.seconds <= LIMIT);
    const slowest = secondsText(Math.max(...proved.map(({ seconds }) => seconds)));
    return [
      name,
      `${proved.length}, the slowest in ${slowest}`,
      `${runs.length} within ${LIMIT} s each`,
      verdict(proved.length === runs.length),
    ];
  };
  const times = among('table1')
    .map(({ seconds }) => seconds)
    .sort((a, b) => a - b);
  const median = (times[times.length / 2 - 1] + times[times.length / 2]) / 2;
  printTable(
    ['Measure', 'Measured', 'Target', 'Verdict'],
    [
      ['Speed-up, geometric mean', speedUp.toFixed(1), '20', verdict(speedUp >= 20)],
      provedRow('Unit-square grids proved', among('square')),
      provedRow('Table 1 programs proved', among('table1')),
      ['Table 1, median', secondsText(median), '2 s', verdict(median < 2)],
    ],
  );
}

/** A bound's time is that of both its programs: the one at true costs, and the paper's. */
async function timed(paperCase: PaperCase): Promise<Timed> {
  const startedAt = performance.now();
  const { grid } = await solve(requestOf(paperCase, { timeLimit: LIMIT }));
  const seconds = (performance.now() - startedAt) / 1000;
  const found = paperCase.program === 'bound' ? grid!.paperBound : grid!.steps[0].covering;
  return { paperCase, counts: found?.counts, proved: grid!.exact && found !== null, seconds };
}

async function allBaselines(cases: PaperCase[], cap: number, atOnce: number): Promise<Baseline[]> {
  const baselines: Baseline[] = [];
  const waiting = cases.entries();
  const work = async (): Promise<void> => {
    for (const [index, paperCase] of waiting) baselines[index] = await plainBaseline(paperCase, cap);
  };
  await Promise.all(Array.from({ length: atOnce }, work));
  return baselines;
}

async function fine(): Promise<void> {
  const grid = '--domain rect:1.22x0.82 --step 0.0025 --goal covering --time-limit 8';
  const rows = [];
  for (const flags of [
    '--radii 0.58,0.46 -k 2 --model p4',
    '--radii 0.58,0.46 -k 2 --model p2',
    '--radii 0.58,0.46 -k 2 --separation 0.276',
    '--radii 0.55,0.2 -k 2',
    '--radii 0.55,0.2 -k 2 --separation 0.12',
  ]) {
    const { result, seconds, mebibytes } = await runCommand(`${grid} ${flags}`);
    const found = `${result.solution!.counts.join('/')}${result.grid!.exact ? ', proved' : ''}`;
    rows.push([
      flags,
      2 * result.grid!.nodes,
      found,
      secondsText(seconds),
      mebibytes,
      verdict(seconds < 10 && mebibytes < 1024),
    ]);
  }
  console.log('The rectangle at step 0.0025, as whole processes stopped at 8 s. The target is 10 s and 1024 MiB.');
  printTable(['Problem', 'Variables', 'Covering', 'Time', 'MiB', 'Verdict'], rows);
}

async function cube(): Promise<void> {
  const rows = [];
  for (const k of [1, 2]) {
    const stopper = new AbortController();
    let seconds = Infinity;
    const ballsByVolume = k / ((4 / 3) * Math.PI * 0.46 ** 3);
    const ballsIn = ({ bound }: Result): number => ((bound?.density ?? 0) / k) * ballsByVolume;
    const result = await solve(
      { domain: { box: { width: 1, height: 1, depth: 1 } }, parameters: { radii: [0.46], k } },
      { timeLimit: 30 },
      {
        signal: stopper.signal,
        onProgress(progress) {
          const count = progress.result.solution?.circles.length ?? Infinity;
          if (count > 8 * k || ballsIn(progress.result) < Math.ceil(ballsByVolume) + 0.5) return;
          seconds = Math.min(seconds, progress.seconds);
          stopper.abort();
        },
      },
    );
    const balls = [result.solution!.circles.length, ballsIn(result).toFixed(0), ballsByVolume.toFixed(2)];
    rows.push([k, ...balls, secondsText(seconds), `${8 * k} balls in 30 s`, verdict(seconds <= 30)]);
  }
  console.log('The unit cube at radius 0.46 under AUTO, stopped once the covering and the bound are good enough:');
  printTable(['k', 'Balls', 'Bound', 'Volume bound', 'Time', 'Target', 'Verdict'], rows);
}
