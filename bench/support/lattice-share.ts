import { seededRandom } from '../../src/geometry/random.js';
import { edgeLocator } from '../../src/geometry/locate.js';

// What people do today for a number of circles: the fullest cells of a hexagonal lattice, whose centers may lie anywhere.

type Ring = number[][];

interface Pose {
  angle: number;
  spacing: number;
  shift: number[];
}

/** Poses are compared on a coarse raster, and the best few again on a fine one. */
const RASTERS = { coarse: 20_000, fine: 1_000_000 };
const FINALISTS = 5;
const ROWS = 2 ** 16;

/** The greatest share of the rings' inside that `count` circles of one lattice cover, over random poses and spacings. */
export function bestLatticeShare(rings: Ring[], radius: number, count: number, poses: number): number {
  const random = seededRandom(1);
  const [coarse, fine] = [rasterOf(rings, RASTERS.coarse), rasterOf(rings, RASTERS.fine)];
  const tried = Array.from({ length: poses }, () => {
    const spacing = radius * Math.min(2, Math.sqrt(3) + 0.33 * random());
    const pose = { angle: (random() * Math.PI) / 3, spacing, shift: [random(), random()] };
    return { pose, share: shareOf(coarse, pose, radius, count) };
  });
  const finalists = tried.sort((a, b) => b.share - a.share).slice(0, FINALISTS);
  return Math.max(...finalists.map(({ pose }) => shareOf(fine, pose, radius, count)));
}

function rasterOf(rings: Ring[], cellsInBox: number): number[][] {
  const edges = rings.flatMap((ring) => ring.flatMap((from, at) => [...from, ...ring[(at + 1) % ring.length]]));
  const locate = edgeLocator(Float64Array.from(edges));
  const [[west, east], [south, north]] = [0, 1].map((axis) => {
    const values = rings
      .flat()
      .map((point) => point[axis])
      .sort((a, b) => a - b);
    return [values[0], values.at(-1)!];
  });
  const step = Math.sqrt(((east - west) * (north - south)) / cellsInBox);
  const inside: number[][] = [];
  for (let y = south + step / 2; y < north; y += step)
    for (let x = west + step / 2; x < east; x += step) if (locate(x, y) === 'inside') inside.push([x, y]);
  return inside;
}

/** A sample lies in at most two circles, so taking the circle that adds most, again and again, is quick. */
function shareOf(samples: number[][], { angle, spacing, shift }: Pose, radius: number, count: number): number {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const held = new Map<number, number[]>();
  samples.forEach(([x, y], sample) => {
    const rise = (y * cos - x * sin) / ((Math.sqrt(3) / 2) * spacing);
    const [column, row] = [(x * cos + y * sin) / spacing - rise / 2 + shift[0], rise + shift[1]];
    for (let corner = 0; corner < 4; corner++) {
      const [i, j] = [Math.floor(column) + (corner & 1), Math.floor(row) + (corner >> 1)];
      if ((column - i) ** 2 + (column - i) * (row - j) + (row - j) ** 2 > (radius / spacing) ** 2) continue;
      if (!held.get(i * ROWS + j)?.push(sample)) held.set(i * ROWS + j, [sample]);
    }
  });
  const isCovered = new Uint8Array(samples.length);
  const open = [...held.values()];
  let covered = 0;
  for (let left = count; left > 0 && open.length > 0;) {
    const fullest = open.sort((a, b) => a.length - b.length).pop()!;
    const fresh = fullest.filter((sample) => !isCovered[sample]);
    if (fresh.length < (open.at(-1)?.length ?? 0)) open.push(fresh);
    else {
      for (const sample of fresh) isCovered[sample] = 1;
      [covered, left] = [covered + fresh.length, left - 1];
    }
  }
  return covered / samples.length;
}
