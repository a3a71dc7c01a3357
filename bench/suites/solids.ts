import type { RequestInput, Result } from '../../src/index.js';
import { fewestBodyCentered, leastBodyCenteredRadius } from '../support/body-centered-baseline.js';
import { race, warmUp } from '../support/race.js';
import { printTable, verdict } from '../support/table.js';

// npm run bench -- solids [forward] [inverse] [many] [--quick]

const SECONDS = 30;
const PARTS = { forward, inverse, many };

const box = (...sides: number[]) => ({ name: `Box ${sides.join(' × ')}`, domain: { box: { sides } } });
const ball = (dimensions: number) => ({ name: `Ball in ${dimensions}D`, domain: { ball: { radius: 1, dimensions } } });
const CUBE = box(1, 1, 1);

/** The ball with 21 is Ed Wynn's, and the 4-cube with 8 is A. Joós's. The cube's 5 and 40 are what a search by probes reached. */
const KNOWN = [
  { ...CUBE, count: 2, radius: 3 / 4, exact: true },
  { ...CUBE, count: 4, radius: Math.sqrt(3 / 8), exact: true },
  { ...CUBE, count: 8, radius: Math.sqrt(3) / 4, exact: true },
  { ...CUBE, count: 5, radius: 0.58842, exact: false },
  { ...CUBE, count: 40, radius: 0.25563, exact: false },
  { ...box(3, 2, 1), count: 6, radius: Math.sqrt(3) / 2, exact: true },
  { ...ball(3), count: 21, radius: 0.49439, exact: false },
  ...[3, 4, 5, 6, 7, 8].flatMap((d) => [
    { ...ball(d), count: d + 1, radius: Math.sqrt(1 - 1 / d ** 2), exact: true },
    { ...ball(d), count: 2 * d, radius: Math.sqrt(1 - 1 / d), exact: true },
  ]),
  { ...box(1, 1, 1, 1), count: 8, radius: Math.sqrt(5 / 12), exact: true },
  { ...box(1, 1, 1, 1), count: 16, radius: 1 / 2, exact: true },
];

export default async function (args: string[]): Promise<void> {
  const named = Object.keys(PARTS).filter((name) => args.includes(name));
  await warmUp();
  console.log(`Whole runs with the default engines and threads, of at most ${SECONDS} s.`);
  for (const [name, part] of Object.entries(PARTS)) {
    if (named.length === 0 || named.includes(name)) await part(args.includes('--quick'));
  }
}

const shown = (seconds: number): string => (seconds < Infinity ? seconds.toFixed(2) : 'never');
const countOf = ({ solution }: Result): number => solution?.circles.length ?? Infinity;
const scaleOf = ({ inverse, solution }: Result): number => (solution ? inverse!.scale : Infinity);

function request(domain: RequestInput['domain'], radius: number, timeLimit = SECONDS): RequestInput {
  return { domain, parameters: { radii: [radius] }, options: { timeLimit } };
}

async function forward(): Promise<void> {
  console.log('\n### Known coverings, with 0.1% more radius');
  const rows = [];
  for (const { name, domain, count, radius } of KNOWN) {
    const { seconds, result } = await race(request(domain, 1.001 * radius), (found) => countOf(found) <= count);
    rows.push([name, radius.toFixed(5), count, countOf(result), shown(seconds), verdict(seconds < Infinity)]);
  }
  printTable(['Domain', 'Radius', 'Known', 'Found', 'Seconds', 'Verdict'], rows);
}

async function inverse(quick: boolean): Promise<void> {
  console.log('\n### The same by the inverse question: an exact radius to six digits, and any other no worse');
  const rows = [];
  for (const { name, domain, count, radius, exact } of KNOWN) {
    // The last digit of a listed radius is rounded.
    const enough = exact ? radius * (1 + 5e-7) : radius + 5e-6;
    const input = { ...request(domain, 1, quick && !exact ? 10 : SECONDS), counts: [count] };
    const { seconds, result } = await race(input, (found) => exact && scaleOf(found) <= enough);
    const cells = [radius.toFixed(exact ? 9 : 5), scaleOf(result).toFixed(9), exact ? shown(seconds) : 'all'];
    rows.push([name, count, ...cells, verdict(scaleOf(result) <= enough)]);
  }
  printTable(['Domain', 'Balls', 'Known', 'Found', 'Seconds', 'Verdict'], rows);
}

async function many(quick: boolean): Promise<void> {
  console.log('\n### Many balls, beside the best offset of the body-centered cubic lattice');
  const cases = [
    { sides: [1, 1, 1], radius: 0.25, most: 43 },
    { sides: [1, 1, 1], radius: 0.1, most: 470 },
    { sides: [3, 2, 1], radius: 0.0281, most: Infinity },
  ];
  const rows = [];
  for (const { sides, radius, most } of cases) {
    const { name, domain } = box(...sides);
    const lattice = fewestBodyCentered(sides, radius);
    const must = Math.min(most, lattice);
    let firstMet = Infinity;
    const started = performance.now();
    const { result } = await race(request(domain, radius), (found) => {
      if (countOf(found) <= must) firstMet = Math.min(firstMet, (performance.now() - started) / 1000);
      return quick && firstMet < Infinity;
    });
    rows.push([name, radius, lattice, must, countOf(result), shown(firstMet), verdict(countOf(result) <= must)]);
  }
  printTable(['Domain', 'Radius', 'Lattice', 'At most', 'Found', 'Seconds to meet it', 'Verdict'], rows);

  const radii = [];
  for (const count of [480, 100_000]) {
    const lattice = leastBodyCenteredRadius([1, 1, 1], count);
    const input = { ...request(CUBE.domain, 1), counts: [count] };
    const { result } = await race(input, (found) => quick && scaleOf(found) <= lattice);
    const cells = [lattice.toPrecision(6), scaleOf(result).toPrecision(6), result.solution?.density.toFixed(3) ?? ''];
    radii.push([CUBE.name, count, ...cells, verdict(scaleOf(result) <= lattice)]);
  }
  printTable(['Domain', 'Balls', "Lattice's radius", 'Found', 'Density', 'Verdict'], radii);
}
