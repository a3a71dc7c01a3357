import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seededRandom } from '../../src/geometry/random.js';
import type { RequestInput, Result } from '../../src/index.js';
import { publicData } from '../../test/support/public-data.js';
import { solve } from '../support/built.js';
import { printFreeRows } from '../support/free-partial-rows.js';
import { runCommand } from '../support/run-command.js';
import { printTable, verdict } from '../support/table.js';
import { solveTextbook } from '../support/textbook-model.js';
import { printVolumeRows } from '../support/volume-rows.js';

// npm run bench -- partial [instances] [million] [free] [volumes] [--quick]. KCOVER_SPOPT_PYTHON names a Python that has spopt and highspy.

type Question = Omit<RequestInput['parameters'], 'radii'>;

/** The answer is native HiGHS's within 60 s: a weight, or the circles of a share. It proves all but the open ones. */
const ROWS: [file: string, radius: number, question: Question, answer: number, isOpen?: true][] = [
  ['sjc324', 150, { circles: 20 }, 7302],
  ['sjc324', 250, { circles: 20 }, 11357],
  ['sjc324', 800, { circles: 2 }, 8790],
  ['sjc324', 250, { circles: 10, centers: 'ANYWHERE' }, 8822],
  ['sjc324', 250, { share: 0.9 }, 19],
  ['sjc818', 150, { circles: 80 }, 23325],
  ['sjc818', 200, { circles: 80 }, 27945],
  ['sjc818', 250, { circles: 60 }, 28515],
  ['sjc818', 800, { circles: 6 }, 25908],
  ['sjc818', 150, { circles: 40, centers: 'ANYWHERE' }, 19835],
  ['sjc818', 250, { share: 0.95 }, 53],
  ['zds1800', 3.5, { circles: 15 }, 60859],
  ['pcb3038', 400, { circles: 17 }, 125880, true],
  ['pcb3038', 400, { circles: 22 }, 143023, true],
  ['zds1800', 3.75, { circles: 20 }, 81644, true],
];

export default async function (args: string[]): Promise<void> {
  const quick = args.includes('--quick');
  const parts = { instances: printInstances, million: printMillion, free: printFreeRows, volumes: printVolumeRows };
  const named = Object.keys(parts).filter((name) => args.includes(name));
  for (const [name, part] of Object.entries(parts)) if (named.length === 0 || named.includes(name)) await part(quick);
}

async function printInstances(quick: boolean): Promise<void> {
  if (!publicData('demand'))
    return console.log(
      'Skipped: the public instances, since demand/ is not in the folder that KCOVER_PUBLIC_DATA names.',
    );
  const cap = quick ? 6 : 60;
  const python = process.env.KCOVER_SPOPT_PYTHON;
  const rows = [];
  for (const [file, radius, question, answer, isOpen] of ROWS) {
    const path = publicData(`demand/${file}.csv`)!;
    const lines = readFileSync(path, 'utf8').trim().split('\n').slice(1);
    const points = lines
      .map((line) => line.split(',').map(Number))
      .map(([x, y, weight]) => ({ position: [x, y], weight }));
    const parameters = { radii: [radius], ...question };
    const input: RequestInput = {
      domain: { points, coordinates: 'PLANAR' },
      parameters,
      options: { threads: 1, timeLimit: isOpen ? 5 : 30 },
    };
    // Both sides are timed once they are loaded.
    if (rows.length === 0) await Promise.all([solve(input), solveTextbook(points, parameters, cap)]);
    const answerOf = ({ solution, coverage }: Result): number =>
      (question.share ? solution?.circles.length : coverage?.covered) ?? NaN;
    const isGood = (result: Result): boolean =>
      question.share ? answerOf(result) <= answer : answerOf(result) >= answer;
    const started = performance.now();
    const elapsed = (): number => (performance.now() - started) / 1000;
    let found = Infinity;
    const result = await solve(input, undefined, {
      onProgress: (progress) => void (isGood(progress.result) && (found = Math.min(found, elapsed()))),
    });
    const seconds = elapsed();
    if (isGood(result)) found = Math.min(found, seconds);
    const isCertified = (result.bound ?? result.coverage)?.evidence === 'CERTIFICATE';
    const isProven = isCertified && result.outcome === 'OPTIMAL';
    const highs = await solveTextbook(points, parameters, cap);
    const isPlain = question.circles && !question.centers && !(quick && file === 'pcb3038');
    rows.push([
      `${file}, ${radius}, ${question.share ? `${100 * Number(question.share)}%` : question.circles}${question.centers ? ' anywhere' : ''}`,
      answerOf(result),
      found.toFixed(2),
      isProven ? seconds.toFixed(2) : `gap ${(100 * result.relativeGap!).toFixed(2)}%`,
      highs.isOptimal ? highs.seconds.toFixed(2) : `${highs.answer || 'none'} at ${highs.seconds.toFixed(0)}`,
      python && isPlain ? runSpopt(python, [path, radius, question.circles!, cap], answerOf(result)) : '',
      verdict(isOpen ? found <= 5 && isCertified && result.relativeGap! < 0.03 : found <= 1 && isProven),
      isOpen ? '' : verdict(isProven && (!highs.isOptimal || seconds < highs.seconds)),
    ]);
  }
  console.log(
    `One thread, in seconds. The baselines are stopped at ${cap} s. "Found" is when kcover has HiGHS's 60 s answer.`,
  );
  console.log(
    'Must: found in 1 s and certified in 30 s; on the last three, found in 5 s with a certified gap under 3%.',
  );
  if (!python) console.log('Skipped: spopt, since KCOVER_SPOPT_PYTHON is not set.');
  printTable(
    ['File, radius, question', 'Answer', 'Found', 'Certified', 'HiGHS', 'spopt', 'Must', 'Before HiGHS'],
    rows,
  );
}

function runSpopt(python: string, args: (string | number)[], best: number): string {
  const script = join(import.meta.dirname, '../support/spopt-baseline.py');
  const [covered, seconds] = execFileSync(python, [script, ...args.map(String)], { encoding: 'utf8' })
    .split(' ')
    .map(Number);
  return covered === best ? seconds.toFixed(2) : `${covered} at ${seconds.toFixed(0)}`;
}

/** In a square of side 100. Sites are drawn as the points are. Even demand leaves the relaxation its widest gap. */
async function printMillion(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'kcover-bench-'));
  const rows = [];
  try {
    for (const [name, inTowns, radius] of [
      ['200 towns and the land between', 0.8, 5],
      ['Even', 0, 7],
    ] as const) {
      const random = seededRandom(1);
      const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
      const towns = Array.from({ length: 200 }, () => [100 * random(), 100 * random(), 1 + 4 * random()]);
      const place = (): string => {
        const [x, y, width] = towns[Math.floor(towns.length * random() ** 2)];
        const point =
          random() < inTowns ? [x + width * normal(), y + width * normal()] : [100 * random(), 100 * random()];
        return point.map((value) => (1000 + value).toFixed(5)).join();
      };
      const [points, sites] = ['points.csv', 'sites.csv'].map((file) => join(folder, file));
      writeFileSync(
        points,
        `x,y,weight\n${Array.from({ length: 1e6 }, () => `${place()},${1 + Math.floor(9 * random())}`).join('\n')}`,
      );
      writeFileSync(sites, `x,y\n${Array.from({ length: 1000 }, place).join('\n')}`);
      const flags = `--points ${points} --sites ${sites} --radii ${radius} --circles 50 --threads 2 --time-limit 24`;
      const { result, seconds, mebibytes } = await runCommand(flags);
      const gap = result.relativeGap ?? 1;
      const share = `${(100 * result.coverage!.share).toFixed(1)}%`;
      rows.push([
        name,
        radius,
        share,
        `${(100 * gap).toFixed(2)}%`,
        seconds.toFixed(1),
        mebibytes,
        verdict(gap <= 0.01 && seconds <= 30 && mebibytes <= 2048),
      ]);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  console.log(
    'A million weighted points, 1,000 sites and 50 circles, as a whole command. Must: within 1% in 30 s and 2 GiB.',
  );
  printTable(['Demand', 'Radius', 'Covered', 'Certified gap', 'Seconds', 'MiB', 'Must'], rows);
}
