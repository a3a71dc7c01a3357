import { readRequest } from '../../src/formats/read-problem.js';
import type { DomainInput } from '../../src/problem/input.js';
import { provenBound } from '../../src/problem/proven-bound.js';
import { areaClaim } from '../../src/solver/kernels/loads/area-claim.js';
import { solve, verify } from '../support/built.js';
import { printTable, verdict } from '../support/table.js';

// npm run bench -- solid-proofs [cube] [ball] [gaps] [--quick]

const SECONDS = { whole: 30, quick: 8 };
/** The least radii known for 1 to 8 balls on the unit cube. Those for 5 to 7 are kcover's own. */
const CUBE_RADII = [
  Math.sqrt(3) / 2,
  0.75,
  Math.sqrt(129) / 16,
  Math.sqrt(3 / 8),
  0.584927,
  0.53796,
  0.51297,
  Math.sqrt(3) / 4,
];
const COLUMNS = [
  'By volume',
  'Certified',
  'Covering',
  'Gap',
  'Best claim',
  'Found (s)',
  'Rechecked (s)',
  'Certificate (kB)',
];

const cubeOf = (dimension: number): DomainInput => ({
  box: { width: 1, height: 1, depth: 1, further: Array<number>(dimension - 3).fill(1) },
});
const ballOf = (dimensions: number): DomainInput => ({ ball: { radius: 1, dimensions } });

const PARTS = { cube, ball, gaps };

export default async function (args: string[]): Promise<void> {
  const named = Object.keys(PARTS).filter((name) => args.includes(name));
  const seconds = args.includes('--quick') ? SECONDS.quick : SECONDS.whole;
  for (const [name, part] of Object.entries(PARTS)) if (named.length === 0 || named.includes(name)) await part(seconds);
}

interface Measured {
  /** Counts of balls. */
  certified: number;
  covering: number | undefined;
  cells: (string | number)[];
}

async function measure(domain: DomainInput, radius: number, timeLimit: number): Promise<Measured> {
  const input = { domain, parameters: { radii: [radius] }, options: { timeLimit } };
  const { problem } = readRequest(input);
  const countOf = (cost: number): number => Math.round(cost / problem.parameters.kinds[0].cost);
  let [found, best] = [0, 0];
  const result = await solve(input, undefined, {
    onProgress({ seconds, result: { bound } }) {
      if (bound?.evidence === 'CERTIFICATE' && bound.cost > best) [found, best] = [seconds, bound.cost];
    },
  });
  const started = performance.now();
  const verification = verify(JSON.parse(JSON.stringify(result)));
  const rechecked = (performance.now() - started) / 1000;
  if (!verification.accepted) throw new Error(`A result was refused. ${verification.message}`);
  const claims = result.bound?.certificate?.claims ?? [];
  const [certified, covering] = [countOf(provenBound(problem, claims)), result.solution?.circles.length];
  const cells = [
    countOf(provenBound(problem, [areaClaim(problem)])),
    certified,
    covering ?? 'none',
    covering ? `${(100 * (1 - certified / covering)).toFixed(0)}%` : '',
    claims.find((claim) => countOf(provenBound(problem, [claim])) === certified)?.type ?? '',
    found.toFixed(2),
    rechecked.toFixed(2),
    (JSON.stringify(claims).length / 1000).toFixed(1),
  ];
  return { certified, covering, cells };
}

async function cube(seconds: number): Promise<void> {
  console.log(`## The unit cube at radii 3% above the least, to be proved optimal by certificate in ${seconds} s`);
  const rows = [];
  for (const [index, least] of CUBE_RADII.entries()) {
    const radius = Number((1.03 * least).toFixed(5));
    const { certified, covering, cells } = await measure(cubeOf(3), radius, seconds);
    rows.push([index + 1, radius, ...cells, verdict(certified === covering)]);
  }
  printTable(['Balls', 'Radius', ...COLUMNS, 'Verdict'], rows);
}

async function ball(seconds: number): Promise<void> {
  console.log(`## The unit ball at radius 0.5, in ${seconds} s`);
  const { certified, cells } = await measure(ballOf(3), 0.5, seconds);
  printTable([...COLUMNS, 'At least 16', 'Aim: 21'], [[...cells, verdict(certified >= 16), verdict(certified >= 21)]]);
}

async function gaps(seconds: number): Promise<void> {
  console.log(`## Larger counts and dimensions, ${seconds} s each`);
  const cases: [string, DomainInput, number][] = [
    ['Cube', cubeOf(3), 0.25],
    ['Cube', cubeOf(3), 0.1],
    ['Box 20 × 20 × 0.1', { box: { width: 20, height: 20, depth: 0.1 } }, 1],
    ['Ball', ballOf(3), 0.2],
    ['4-cube', cubeOf(4), 0.515],
    ['5-ball', ballOf(5), 0.7],
    ['8-cube', cubeOf(8), 0.95],
    ['8-ball', ballOf(8), 0.995],
  ];
  const rows = [];
  for (const [name, domain, radius] of cases)
    rows.push([name, radius, ...(await measure(domain, radius, seconds)).cells]);
  printTable(['Domain', 'Radius', ...COLUMNS], rows);
}
