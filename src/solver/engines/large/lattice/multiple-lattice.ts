import type { FlatCircle } from '../../../../geometry/chart.js';
import { seededRandom } from '../../../../geometry/random.js';
import { DiscGrid } from '../../../kernels/power-diagram/disc-grid.js';
import { visitVertices } from '../../../kernels/power-diagram/vertices.js';
import type { Spot } from '../../../kernels/spot.js';

const HEXAGONAL_HEIGHT = Math.sqrt(3) / 2;
const SHEARS = 8;
const HEIGHTS = 36;
const REFINED = 5;
const REFINING_STEPS = 110;

/** The lattice spanned by (1, 0) and (shear, height), and the radius at which it covers the plane k times. */
export interface LatticeShape {
  shear: number;
  height: number;
  radius: number;
}

/** The circles' area over the plane's. */
export function densityOf({ height, radius }: LatticeShape): number {
  return (Math.PI * radius * radius) / height;
}

/** The longest distance from a point of the plane to its k-th nearest point of a lattice, or of its shifts to `motif`. */
export function coveringRadius(shear: number, height: number, k: number, motif: Spot[] = [{ x: 0, y: 0 }]): number {
  // Either the nearest row has k points within the radius, or the cells of k points fill the disc.
  const bound = Math.min(Math.hypot(k, height) / 2, Math.sqrt((k * height) / Math.PI) + Math.hypot(1, height) / 2);
  const radius = 1.001 * bound;
  let highestPower = -Infinity;
  for (const home of motif) {
    const earlier: FlatCircle[] = [];
    const later: FlatCircle[] = [];
    for (const other of motif) {
      const [right, up] = [other.x - home.x, other.y - home.y];
      for (let row = Math.ceil((-2 * radius - up) / height); up + row * height <= 2 * radius; row++) {
        const [start, y] = [right + row * shear, up + row * height];
        for (let x = start + Math.ceil(-2 * radius - start); x < 2 * radius; x++) {
          const side = y || x;
          if (side !== 0) (side < 0 ? earlier : later).push({ x, y, radius });
        }
      }
    }
    // Every triple is a shifted copy of one that begins at a point of the motif.
    const origin = { x: 0, y: 0, radius };
    const grid = new DiscGrid([...earlier, origin, ...later], origin);
    grid.fill(4 * radius, 0, 0);
    visitVertices(grid, earlier.length, k, ({ power }) => (highestPower = Math.max(highestPower, power)));
  }
  return Math.sqrt(radius * radius + highestPower);
}

/**
 * The thinnest k-fold lattice covering that a search over lattices' shapes finds, among those whose points are at least
 * `separation` radii apart. Null if there is none.
 */
export function thinnestLattice(k: number, separation: number): LatticeShape | null {
  const random = seededRandom(k);
  const shapeOf = (shear: number, height: number): LatticeShape => ({
    shear,
    height,
    radius: coveringRadius(shear, height, k),
  });
  const score = (shape: LatticeShape): number => (separation * shape.radius <= 1 ? densityOf(shape) : Infinity);

  function refine(start: LatticeShape): LatticeShape {
    let best = start;
    for (let step = 0, width = 0.08; step < REFINING_STEPS; step++, width *= 0.96) {
      const shear = Math.min(0.5, Math.max(0, best.shear + width * (2 * random() - 1)));
      const height = Math.max(Math.sqrt(1 - shear * shear), best.height * (1 + width * (2 * random() - 1)));
      const shape = shapeOf(shear, height);
      if (score(shape) < score(best)) best = shape;
    }
    return best;
  }

  const shapes: LatticeShape[] = [];
  for (let column = 0; column <= SHEARS; column++) {
    const shear = column / (2 * SHEARS);
    for (let row = 0; row < HEIGHTS; row++) {
      const height = Math.max(Math.sqrt(1 - shear * shear), HEXAGONAL_HEIGHT * (k + 1) ** (row / HEIGHTS));
      shapes.push(shapeOf(shear, height));
    }
  }
  const thinnest = (list: LatticeShape[], count: number): LatticeShape[] =>
    list
      .filter((shape) => score(shape) < Infinity)
      .sort((a, b) => score(a) - score(b))
      .slice(0, count);
  return thinnest(thinnest(shapes, REFINED).map(refine), 1)[0] ?? null;
}
