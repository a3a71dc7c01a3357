import { readFileSync } from 'node:fs';
import type { DomainInput } from '../../src/problem/input.js';
import { publicData } from '../../test/support/public-data.js';
import { bestHexagonalCount, flatten } from '../support/hexagonal-baseline.js';
import { ANY_COVERING, measure } from '../support/measure-apart.js';
import { printTable, verdict } from '../support/table.js';

// npm run bench -- large [--quick] [savings] [centers] [first] [scale]

const FULL_SECONDS = 60;
const QUICK_SECONDS = 12;
const MAIN_OUTLINES = ['switzerland', 'south-africa', 'lake-victoria'];
const SIZES = [
  { lattice: 60, must: 12, aim: 20 },
  { lattice: 110, must: 12, aim: 20 },
  { lattice: 200, must: 10, aim: 14 },
  { lattice: 5000, must: 1, aim: 2.5 },
];

interface Outline {
  name: string;
  domain: DomainInput;
  /** Flattened, in metres. */
  rings: number[][][];
}

function readOutline(name: string): Outline {
  const text = readFileSync(publicData(`domains/${name}.geojson`)!, 'utf8');
  const { type, coordinates } = JSON.parse(text).geometry;
  return { name, domain: { text }, rings: flatten(type === 'Polygon' ? coordinates : coordinates.flat()) };
}

/** The radius, to three digits, at which a hexagonal lattice has about this many circles. */
function radiusFor({ rings }: Outline, count: number): number {
  let radius = 20_000;
  for (let round = 0; round < 6; round++)
    radius *= Math.sqrt(bestHexagonalCount(rings, radius, count > 1000 ? 1 : 10) / count);
  return Number(radius.toPrecision(3));
}

const percent = (count: number, baseline: number): number => 100 * (1 - count / baseline);

async function savings(quick: boolean): Promise<void> {
  const rows = [];
  for (const outline of [...MAIN_OUTLINES, 'greenland'].map(readOutline)) {
    for (const { lattice, must, aim } of SIZES) {
      const radius = radiusFor(outline, lattice);
      const baseline = bestHexagonalCount(outline.rings, radius);
      const enough = quick ? { count: baseline * (1 - must / 100), seconds: QUICK_SECONDS } : undefined;
      const { count, bound, seconds } = await measure(
        outline.domain,
        { radii: [radius], centers: 'ANYWHERE' },
        FULL_SECONDS,
        enough,
      );
      const saved = percent(count, baseline);
      const outcome = saved >= aim ? 'aim met' : verdict(saved >= must);
      rows.push([
        outline.name,
        radius / 1000,
        baseline,
        count,
        `${saved.toFixed(1)}%`,
        `${must}%`,
        `${aim}%`,
        bound.toFixed(3),
        seconds.toFixed(0),
        outcome,
      ]);
    }
  }
  console.log(`k = 1, centers anywhere, at most ${FULL_SECONDS} s, beside the best of 200 hexagonal lattices:`);
  printTable(
    ['Outline', 'Radius, km', 'Lattice', 'kcover', 'Fewer', 'Must', 'Aim', 'Bound, density', 'Seconds', 'Verdict'],
    rows,
  );
}

async function centers(quick: boolean): Promise<void> {
  const seconds = quick ? 12 : FULL_SECONDS;
  const rows = [];
  for (const outline of (quick ? ['switzerland'] : MAIN_OUTLINES).map(readOutline)) {
    for (const lattice of [200, 5000]) {
      const radii = [radiusFor(outline, lattice)];
      const anywhere = await measure(outline.domain, { radii, centers: 'ANYWHERE' }, seconds);
      const inside = await measure(outline.domain, { radii, centers: 'DOMAIN' }, seconds);
      rows.push([outline.name, radii[0] / 1000, anywhere.count, inside.count, inside.count - anywhere.count]);
    }
  }
  console.log(`Centers in the domain, which should cost only a few circles more, ${seconds} s:`);
  printTable(['Outline', 'Radius, km', 'Anywhere', 'In the domain', 'More'], rows);
}

async function first(quick: boolean): Promise<void> {
  const rows = [];
  for (const outline of (quick ? ['lake-victoria'] : MAIN_OUTLINES).map(readOutline)) {
    const single = radiusFor(outline, 5000);
    for (const [k, ratios, growth] of [
      [1, [1], 1],
      [2, [1], 2],
      [3, [1], 2.8],
      [1, [1, 0.3], 2.4],
      [3, [1, 0.7, 0.5], 2.8],
    ] as const) {
      const radii = ratios.map((ratio) => Math.round(ratio * single * Math.sqrt(growth)));
      const { count, firstSeconds } = await measure(outline.domain, { radii, k }, FULL_SECONDS, ANY_COVERING);
      rows.push([outline.name, k, radii.join(', '), count, firstSeconds.toFixed(2), verdict(firstSeconds <= 2)]);
    }
  }
  console.log('The first verified covering, with centers in the domain, which must come within 2 s:');
  printTable(['Outline', 'k', 'Radii, m', 'Circles', 'Seconds', 'Verdict'], rows);
}

/** A coast of any number of vertices, about 200 km across, that is rough at every scale. */
function coast(vertices: number): Outline {
  const ring = Array.from({ length: vertices }, (_, vertex) => {
    const angle = (2 * Math.PI * vertex) / vertices;
    let radius = 1;
    for (let order = 2; order < vertices / 4; order = Math.ceil(1.7 * order)) {
      radius += (0.3 / order ** 0.95) * Math.sin(order * angle + order ** 2);
    }
    return [10 + radius * Math.cos(angle), 5 + radius * Math.sin(angle)];
  });
  return {
    name: `coast of ${vertices} vertices`,
    domain: { polygon: ring, coordinates: 'LON_LAT' },
    rings: flatten([ring]),
  };
}

async function scale(quick: boolean): Promise<void> {
  const country = readOutline('south-africa');
  const cases: [Outline, number, number][] = [
    [country, 10_000, quick ? 5 : FULL_SECONDS],
    [country, 100_000, quick ? 20 : FULL_SECONDS],
    [coast(10_000), 1000, quick ? 5 : FULL_SECONDS],
    [coast(100_000), 1000, quick ? 10 : FULL_SECONDS],
  ];
  const rows = [];
  for (const [outline, lattice, seconds] of cases) {
    const radius = radiusFor(outline, lattice);
    const baseline = bestHexagonalCount(outline.rings, radius);
    const run = await measure(outline.domain, { radii: [radius], centers: 'ANYWHERE' }, seconds);
    const judged = verdict(run.count <= baseline && run.mebibytes < 2048);
    const saved = `${percent(run.count, baseline).toFixed(2)}%`;
    rows.push([outline.name, seconds, baseline, run.count, saved, run.firstSeconds.toFixed(1), run.mebibytes, judged]);
  }
  console.log('Tenfold sizes. Each full run must use no more circles than the lattice, in under 2 GiB:');
  printTable(['Outline', 'Limit, s', 'Lattice', 'kcover', 'Fewer', 'First covering, s', 'Peak MiB', 'Verdict'], rows);
}

export default async function (args: string[]): Promise<void> {
  if (!publicData('domains'))
    return console.log('Skipped: set KCOVER_PUBLIC_DATA to a folder with the outlines in domains/.');
  const quick = args.includes('--quick');
  const parts = [savings, centers, first, scale];
  const named = parts.filter((part) => args.includes(part.name));
  if (quick)
    console.log(
      `Quick: a row of savings ends after ${QUICK_SECONDS} s once it meets its must, and the other parts have shorter runs or one outline.\n`,
    );
  for (const part of named.length > 0 ? named : parts) await part(quick);
}
