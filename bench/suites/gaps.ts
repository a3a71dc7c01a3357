import { readFileSync } from 'node:fs';
import { readRequest } from '../../src/formats/read-problem.js';
import { seededRandom } from '../../src/geometry/random.js';
import type { DomainInput, ParametersInput } from '../../src/problem/input.js';
import { provenBound } from '../../src/problem/proven-bound.js';
import { areaClaim } from '../../src/solver/kernels/loads/area-claim.js';
import { publicData } from '../../test/support/public-data.js';
import { solve, verify } from '../support/built.js';
import { ANY_COVERING, hasHexagonClaim, measure } from '../support/measure-apart.js';
import { printTable, verdict } from '../support/table.js';

// npm run bench -- gaps [--quick] [table] [scale] [inverse]

const SECONDS = 30;
/** With `--quick` a row ends once it meets its aim, or after this long once it meets its must. */
const QUICK_SECONDS = 12;
const SQUARE = { rectangle: { width: 1, height: 1 } };
const STRIP = { rectangle: { width: 3, height: 0.4 } };
const TRIANGLE = { triangle: { side: 1 } };
const SCALENE = {
  polygon: [
    [0, 0],
    [1, 0],
    [0.25, 0.55],
  ],
};
const SHARP = {
  polygon: [
    [0, 0],
    [1, 0],
    [0.5, 0.2],
  ],
};

interface Row {
  name: string;
  /** A text names an outline of the public data. */
  domain: DomainInput | string;
  parameters: ParametersInput;
  /** Relative gaps, in percent. */
  must: number;
  aim: number;
  /** Left out by `--quick`. */
  extra?: boolean;
}

function randomSites(seed: number): ParametersInput {
  const random = seededRandom(seed);
  return { radii: [0.07], sites: Array.from({ length: 3000 }, () => ({ center: [random(), random()] })) };
}

function row(
  name: string,
  domain: Row['domain'],
  given: number[] | ParametersInput,
  [must, aim]: number[],
  extra = false,
): Row {
  const centers = typeof domain === 'string' ? 'ANYWHERE' : undefined;
  return { name, domain, parameters: Array.isArray(given) ? { radii: given, centers } : given, must, aim, extra };
}

const ROWS = [
  row('Square', SQUARE, [0.065], [5, 3]),
  row('3 × 0.4', STRIP, [0.072], [5, 3]),
  row('Triangle', TRIANGLE, [0.043], [5, 3]),
  row('Scalene triangle', SCALENE, [0.0345], [5, 3]),
  row('Square', SQUARE, [0.02], [2.5, 1]),
  row('3 × 0.4', STRIP, [0.022], [2.5, 1], true),
  row('Triangle', TRIANGLE, [0.0132], [2.5, 1], true),
  row('Scalene triangle', SCALENE, [0.0105], [2.5, 1]),
  row('Triangle with two corners of 22°', SHARP, [0.0208], [5, 3]),
  row('Triangle with two corners of 22°', SHARP, [0.00631], [2.5, 1]),
  row('Square', SQUARE, [0.06, 0.04], [6, 3]),
  row('Square', SQUARE, [0.06, 0.02], [6, 3]),
  row('Triangle', TRIANGLE, [0.04, 0.027], [6, 3], true),
  row('Disc', { disc: { radius: 1 } }, [0.08], [8, 4]),
  row('Switzerland', 'switzerland', [10_000], [17, 10]),
  row('Switzerland', 'switzerland', [4000], [9, 5]),
  row('Switzerland', 'switzerland', [1830], [5, 3]),
  row('South Africa', 'south-africa', [9940], [5, 3]),
  row('Square, k = 2', SQUARE, { radii: [0.06], k: 2 }, [20, 10]),
  ...[1, 2, 3].map((seed) => row(`Square, 3,000 sites, seed ${seed}`, SQUARE, randomSites(seed), [19, 10], seed > 1)),
];

function domainOf(domain: Row['domain']): DomainInput | null {
  if (typeof domain !== 'string') return domain;
  const path = publicData(`domains/${domain}.geojson`);
  if (!path) console.log(`Skipped ${domain}: set KCOVER_PUBLIC_DATA to a folder with the outlines in domains/.`);
  return path ? { text: readFileSync(path, 'utf8') } : null;
}

async function gapCells(
  { parameters, must, aim }: Row,
  domain: DomainInput,
  quick: boolean,
): Promise<(string | number)[]> {
  const input = { domain, parameters, options: { timeLimit: SECONDS } };
  const stopper = new AbortController();
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  // A solver's word may outdo the certificate, and does not count here.
  let certified = 0;
  let hexagonSeconds: number | undefined;
  const gapOf = (bound: number, cost = Infinity): number => 100 * (1 - bound / cost);
  const result = await solve(input, undefined, {
    signal: stopper.signal,
    onProgress({ result: { bound, solution } }) {
      if (bound?.evidence === 'CERTIFICATE') certified = bound.cost;
      if (hasHexagonClaim(bound)) hexagonSeconds ??= elapsed();
      const gap = gapOf(certified, solution?.cost);
      if (!quick || gap > must) return;
      setTimeout(() => stopper.abort(), gap <= aim ? 0 : Math.max(0, 1000 * (QUICK_SECONDS - elapsed()))).unref();
    },
  });
  const seconds = elapsed();
  const verification = verify(JSON.parse(JSON.stringify(result)));
  if (!verification.accepted) throw new Error(`A result was refused. ${verification.message}`);
  const { problem } = readRequest(input);
  const { counts, cost, density } = result.solution!;
  const gap = gapOf(certified, cost);
  return [
    counts.join('/'),
    density.toFixed(3),
    `${gap.toFixed(1)}%`,
    `${gapOf(provenBound(problem, [areaClaim(problem)]), cost).toFixed(1)}%`,
    `${must}%`,
    `${aim}%`,
    hexagonSeconds?.toFixed(2) ?? 'none',
    seconds.toFixed(0),
    gap <= aim ? 'aim met' : verdict(gap <= must),
  ];
}

async function table(quick: boolean): Promise<void> {
  const rows = [];
  for (const entry of ROWS.filter(({ extra }) => !quick || !extra)) {
    const domain = domainOf(entry.domain);
    if (domain) rows.push([entry.name, entry.parameters.radii!.join('/'), ...(await gapCells(entry, domain, quick))]);
  }
  console.log(`The relative gap by certificate within ${SECONDS} s, beside the area bound's gap to the same covering:`);
  if (quick) console.log(`Quick: a row ends at its aim, or after ${QUICK_SECONDS} s once it meets its must.`);
  printTable(
    [
      'Domain',
      'Radii',
      'Circles',
      'Density',
      'Gap',
      'By area',
      'Must',
      'Aim',
      'Hexagon bound, s',
      'Seconds',
      'Verdict',
    ],
    rows,
  );
}

async function scale(): Promise<void> {
  const domain = domainOf('south-africa');
  if (!domain) return;
  const rows = [];
  for (const radius of [2178, 705]) {
    const run = await measure(domain, { radii: [radius], centers: 'ANYWHERE' }, 600, ANY_COVERING);
    const { count, hexagonSeconds, firstSeconds, mebibytes } = run;
    rows.push([
      count,
      hexagonSeconds?.toFixed(2) ?? 'none',
      firstSeconds.toFixed(1),
      ((1e6 * firstSeconds) / count).toFixed(0),
      mebibytes,
      ((1024 * mebibytes) / count).toFixed(1),
    ]);
  }
  console.log('South Africa up to the first covering, from a cold start. The cost of a circle should not grow:');
  printTable(['Circles', 'Hexagon bound, s', 'First covering, s', 'µs a circle', 'Peak MiB', 'KiB a circle'], rows);
}

/** The least scale for the counts that a forward run found in the same time: asked with its radii, and with others. */
async function inverse(quick: boolean): Promise<void> {
  const options = { timeLimit: quick ? 8 : SECONDS };
  const problems: [string, Row['domain'], ParametersInput][] = [
    ['Square', SQUARE, { radii: [0.02] }],
    ['Square, k = 2', SQUARE, { radii: [0.06], k: 2 }],
    ['Square, 3,000 sites', SQUARE, randomSites(1)],
    ['Switzerland', 'switzerland', { radii: [10_000], centers: 'ANYWHERE' }],
    ['Switzerland', 'switzerland', { radii: [4000], centers: 'ANYWHERE' }],
    ['Cube', { box: { sides: [1, 1, 1] } }, { radii: [0.1] }],
    ['Ball', { ball: { radius: 1 } }, { radii: [0.2] }],
  ];
  const rows = [];
  for (const [name, given, parameters] of problems) {
    const domain = domainOf(given);
    if (!domain) continue;
    const { counts } = (await solve({ domain, parameters }, options)).solution!;
    const scales = [];
    for (const factor of [1, 3]) {
      const radii = parameters.radii!.map((radius) => factor * radius);
      const { inverse } = await solve({ domain, parameters: { ...parameters, radii }, counts }, options);
      scales.push(factor * inverse!.scale!);
    }
    rows.push([name, counts.join('/'), ...scales.map((each) => each.toFixed(4)), verdict(Math.max(...scales) <= 1)]);
  }
  console.log(
    `\nThe inverse question's radius over the forward one's, in ${options.timeLimit} s each. Target: at most 1.`,
  );
  printTable(['Domain', 'Circles', 'With the same radii', 'With others', 'Verdict'], rows);
}

export default async function (args: string[]): Promise<void> {
  const parts = [table, scale, inverse];
  const named = parts.filter((part) => args.includes(part.name));
  for (const part of named.length > 0 ? named : parts) await part(args.includes('--quick'));
}
