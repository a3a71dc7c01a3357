import { readFileSync } from 'node:fs';
import { readProblem } from '../../src/formats/read-problem.js';
import { seededRandom } from '../../src/geometry/random.js';
import { pointsOf } from '../../src/geometry/rings.js';
import type { Polygons } from '../../src/geometry/shape.js';
import type { Result } from '../../src/index.js';
import { publicData } from '../../test/support/public-data.js';
import { solve } from './built.js';
import { flatten } from './hexagonal-baseline.js';
import { bestLatticeShare } from './lattice-share.js';
import { printTable, verdict } from './table.js';

type Row = [work: string, baseline: string, result: string, target: string];

const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;

/** Free centers on points and on an area, and the curve. */
export async function printFreeRows(quick: boolean): Promise<void> {
  const rows = [
    await townsRow(quick ? 15 : 60),
    ...(await countryRows(quick ? 8 : 30)),
    await curveRow(quick ? 3 : 10),
  ];
  printTable(['Work', 'Baseline', 'kcover', 'Target'], rows);
}

/** Households about 300 towns of very different sizes, in an area like Germany's. */
async function townsRow(timeLimit: number): Promise<Row> {
  const random = seededRandom(1);
  const towns = Array.from({ length: 300 }, () => [6 + 8 * random(), 47 + 6 * random(), 0.02 + 0.2 * random() ** 2]);
  const points = Array.from({ length: 100_000 }, () => {
    const [lon, lat, spread] = towns[Math.floor(towns.length * random() ** 2)];
    const [away, angle] = [spread * Math.sqrt(-2 * Math.log(1 - random())), 2 * Math.PI * random()];
    return {
      position: [lon + 1.5 * away * Math.cos(angle), lat + away * Math.sin(angle)],
      weight: 1 + Math.floor(5 * random()),
    };
  });
  const startedAt = performance.now();
  let first = { seconds: Infinity, share: 0 };
  const onProgress = ({ result }: { result: Result }): void => {
    if (result.solution && first.share === 0)
      first = { seconds: (performance.now() - startedAt) / 1000, share: result.coverage!.share };
  };
  const { coverage, relativeGap } = await solve(
    {
      domain: { points, coordinates: 'LON_LAT' },
      parameters: { radii: [10_000], circles: 100, centers: 'ANYWHERE' },
      options: { timeLimit },
    },
    undefined,
    { onProgress },
  );
  return [
    '100,000 points on the globe, 100 circles anywhere',
    `first plan: ${percent(first.share)} in ${first.seconds.toFixed(1)} s`,
    `${percent(coverage!.share)} in ${timeLimit} s, gap ${percent(relativeGap!)}`,
    verdict(first.seconds <= 5 && coverage!.share > first.share),
  ];
}

/** Fifty of the smaller circles can just lie apart, though not on a lattice; the larger ones must overlap. */
async function countryRows(timeLimit: number): Promise<Row[]> {
  const path = publicData('domains/switzerland.geojson');
  if (!path) return [['Switzerland, 50 circles', '', 'skipped: no public data', '']];
  const rows: Row[] = [];
  for (const radius of [13_500, 17_000]) {
    const domain = { text: readFileSync(path, 'utf8') };
    const { shape } = readProblem({ domain, parameters: { radii: [radius] } }).problem.domain;
    const rings = (shape as Polygons).polygons.flat().map(pointsOf);
    const result = await solve({ domain, parameters: { radii: [radius], circles: 50 }, options: { timeLimit } });
    const lattice = bestLatticeShare(flatten(rings), radius, 50, 1000);
    const { share } = result.coverage!;
    const found = `${percent(share)} in ${timeLimit} s, gap ${percent(result.relativeGap!)}`;
    rows.push([
      `Switzerland, 50 circles of ${radius / 1000} km`,
      `best of 1,000 lattices: ${percent(lattice)}`,
      found,
      verdict(share > lattice),
    ]);
  }
  return rows;
}

/** The last point alone runs to its limit, so the curve gets five times that, and must then match it within 0.1%. */
async function curveRow(timeLimit: number): Promise<Row> {
  const work = 'The curve to 50 circles of 200 on pcb3038';
  const path = publicData('demand/pcb3038.csv');
  if (!path) return [work, '', 'skipped: no public data', ''];
  const problem = {
    domain: { pointsText: readFileSync(path, 'utf8'), coordinates: 'PLANAR' as const },
    parameters: { radii: [200], circles: 50 },
  };
  const [alone, seconds] = await timed(() => solve({ ...problem, options: { timeLimit } }));
  const [curve, curveSeconds] = await timed(() =>
    solve({ ...problem, curve: true, options: { timeLimit: 4.5 * seconds } }),
  );
  const points = curve.curve!.points;
  const widest = Math.max(...points.map(({ covered, bound }) => 1 - covered / bound));
  return [
    work,
    `last point alone: ${alone.coverage!.covered} in ${seconds.toFixed(1)} s`,
    `${points.at(-1)!.covered} in ${curveSeconds.toFixed(1)} s, widest gap ${percent(widest)}`,
    verdict(curveSeconds <= 5 * seconds && points.at(-1)!.covered >= 0.999 * alone.coverage!.covered),
  ];
}

async function timed(run: () => Promise<Result>): Promise<[Result, number]> {
  const startedAt = performance.now();
  return [await run(), (performance.now() - startedAt) / 1000];
}
