import { readFileSync } from 'node:fs';
import { seededRandom } from '../../src/geometry/random.js';
import type { RequestInput, Result } from '../../src/index.js';
import { table1Cases } from '../../src/solver/paper/cases.js';
import { requestOf } from '../../src/solver/paper/reproduce.js';
import { publicData } from '../../test/support/public-data.js';
import { peakMemory } from './peak-memory.mjs';
import { asCheapAs, race, warmUp } from './race.js';
import { inverseQuestion, readRecords, SHAPES } from './records.js';
import { runCommand } from './run-command.js';
import { TABLE_1, TABLE_1_DOMAIN } from './table1.js';

/** Figures by name, of which less is better. */
type Figures = Record<string, number>;
type Race = [RequestInput, (result: Result) => boolean];

const CUBE = { box: { width: 1, height: 1, depth: 1 } };
const never = (): boolean => false;
const isCovered = ({ solution }: Result): boolean => solution !== null;
const isProved = ({ outcome }: Result): boolean => outcome === 'OPTIMAL';

/** The seconds that the races take in all, on threads that have started. One that is lost counts as its time limit. */
async function total(races: Race[]): Promise<number> {
  await warmUp();
  let sum = 0;
  for (const [input, met] of races) {
    const started = performance.now();
    sum += Math.min((await race(input, met)).seconds, (performance.now() - started) / 1000);
  }
  return sum;
}

async function circlesIn(timeLimit: number, input: RequestInput): Promise<number> {
  return (await race({ ...input, options: { timeLimit } }, never)).result.solution?.circles.length ?? Infinity;
}

function outline(name: string, radius: number): RequestInput {
  const domain = { text: readFileSync(publicData(`domains/${name}.geojson`)!, 'utf8') };
  return { domain, parameters: { radii: [radius], centers: 'ANYWHERE' } };
}

function table1Cell({ k, radii }: (typeof TABLE_1)[number], seed = 1): RequestInput {
  return { domain: TABLE_1_DOMAIN, parameters: { radii, k }, options: { timeLimit: 10, seed } };
}

/** A sample of each solver suite. Each is measured in a process of its own. */
export const MEASUREMENTS: { needs?: string; measure(): Promise<Figures> }[] = [
  {
    async measure() {
      const times = [];
      for (let run = 0; run < 3; run++)
        times.push((await runCommand('--domain rect:1.22x0.82 --radii 0.45,0.3 --step 0.02')).seconds);
      const fine = await runCommand('--domain rect:1.22x0.82 --step 0.0025 --goal covering --radii 0.58,0.46 -k 2');
      return {
        'grid: the example as a process, best of 3, s': Math.min(...times),
        'grid: step 0.0025, s': fine.seconds,
        'grid: step 0.0025, MiB': fine.mebibytes,
      };
    },
  },
  {
    async measure() {
      const cases = table1Cases('RECTANGULAR').filter(({ id }) => id.includes('/k1/'));
      const races = cases.map((paperCase): Race => [requestOf(paperCase, { timeLimit: 10 }), never]);
      return { 'grid: the 16 programs of Table 1 for k = 1, s': await total(races) };
    },
  },
  {
    async measure() {
      const races = [1, 2, 3, 4].flatMap((seed) =>
        TABLE_1.map((cell): Race => [table1Cell(cell, seed), asCheapAs(cell.best, cell.radii)]),
      );
      return { 'free: the coverings of Table 1, 4 seeds, s': await total(races) };
    },
  },
  {
    needs: 'records.json',
    async measure() {
      const records = readRecords();
      const counts = records.map(({ shape, n, radius }): Race => [
        { domain: SHAPES[shape], parameters: { radii: [radius * 1.001] }, options: { timeLimit: 3 } },
        ({ solution }) => (solution?.circles.length ?? Infinity) <= n,
      ]);
      const digits = records
        .filter(({ n, digits }) => n <= 25 && digits >= 6)
        .map((record): Race => [
          inverseQuestion(record, 3),
          ({ inverse }) => (inverse?.scale ?? Infinity) <= record.radius + 1e-7,
        ]);
      return { 'free: the records, s': await total(counts), 'free: six digits, s': await total(digits) };
    },
  },
  {
    async measure() {
      const races = [0, 2, 3, 7, 8, 11, 13].map((cell): Race => [table1Cell(TABLE_1[cell]), isProved]);
      return { 'proof: 7 cells of Table 1, s': await total(races) };
    },
  },
  {
    async measure() {
      const input = { domain: CUBE, parameters: { radii: [0.46] }, options: { timeLimit: 15 } };
      return {
        'grid: 8 balls for the cube, s': await total([[input, ({ solution }) => solution?.circles.length === 8]]),
      };
    },
  },
  {
    needs: 'domains',
    measure: async () => ({
      'large: Switzerland at 10 km, circles in 6 s': await circlesIn(6, outline('switzerland', 10_000)),
      'large: Switzerland at 1.83 km, circles in 6 s': await circlesIn(6, outline('switzerland', 1830)),
    }),
  },
  {
    needs: 'domains',
    measure: async () => ({
      'large: a first covering of 100,000 circles, s': (await race(outline('south-africa', 2180), isCovered)).seconds,
      'large: the same, MiB': peakMemory() / 1024,
    }),
  },
  {
    async measure() {
      const random = seededRandom(1);
      const sites = Array.from({ length: 3000 }, () => ({ center: [random(), random()] }));
      const input = { domain: SHAPES.square, parameters: { radii: [0.07], sites } };
      return { 'sites: 3,000 in the square, circles in 6 s': await circlesIn(6, input) };
    },
  },
];
