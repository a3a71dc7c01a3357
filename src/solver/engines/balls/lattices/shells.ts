import type { Point } from '../../../../geometry/shape.js';
import { dot, minus, norm, unit } from '../../../../geometry/vector.js';
import type { Solid } from '../scene.js';
import type { Lattice } from './lattice.js';
import { simplexOf } from './thinnest-lattice.js';

/** A finite reflection group: its mirrors' normals, the edges of the cone between them, and directions in that cone. */
interface Group {
  roots: Point[];
  edges: Point[];
  seeds: Point[];
}

/** Unit vectors, and the cosine of the angle from the deepest hole among them to the nearest. */
interface Code {
  corners: Point[];
  cosine: number;
}

const MOST_ORBITS = 3;
/** In eight dimensions, more balls take too long to verify. */
const MOST_CORNERS = 600;
/** Balls farther out than this would leave a gap between them and one in the middle. */
const MOST_COSINE = Math.sqrt(3) / 2;

const codes: Code[][] = [];

/**
 * Coverings of the ball about a solid: by itself, and by a shell with the symmetry of a simplex or of a cube. Among
 * these are the simplex, the cross-polytope and the roots of E₈.
 */
export function shellsOf({ middle, reach }: Solid): Lattice[] {
  const dimension = middle.length;
  const origin = middle.map(() => 0);
  codes[dimension] ??= unbeaten([simplexGroup(dimension), halfCubeGroup(dimension)].flatMap(codesOf));
  return [{ corners: [origin], cosine: 0 }, ...codes[dimension]].map(({ corners, cosine }) => {
    const radius = Math.sqrt(1 - cosine * cosine);
    const all = cosine > radius * (1 + 1e-12) ? [...corners, origin] : corners;
    return {
      count: all.length,
      radius: reach * radius,
      points: () => all.map((corner) => corner.map((value) => value * reach * cosine)),
    };
  });
}

function simplexGroup(dimension: number): Group {
  const corners = simplexOf(dimension);
  const edges = corners.slice(1).map((_, last) => combined(corners, Array<number>(last + 1).fill(1)));
  const roots = edges.map((_, i) => minus(corners[i], corners[i + 1]));
  return { roots, edges, seeds: [...edges, minus(corners[0], corners[dimension])] };
}

/** All permutations of the axes, with an even number of signs changed. */
function halfCubeGroup(dimension: number): Group {
  const zero = Array<number>(dimension).fill(0);
  const roots = zero.slice(1).map((_, axis) => zero.with(axis, 1).with(axis + 1, -1));
  const sums = zero.map((_, last) => zero.map((_, axis) => Number(axis <= last)));
  const edges = sums.with(-2, sums[dimension - 1].with(-1, -1));
  return { roots: [...roots, zero.with(-2, 1).with(-1, 1)], edges, seeds: edges };
}

function codesOf({ roots, edges, seeds }: Group): Code[] {
  const orbits = seeds.map((seed) => orbitOf(unit(seed), roots)).filter(({ length }) => length <= MOST_CORNERS);
  return subsetsOf(orbits, MOST_ORBITS)
    .filter((chosen) => chosen.length > 0 && chosen.reduce((sum, { length }) => sum + length, 0) <= MOST_CORNERS)
    .map((chosen) => {
      const nearest = chosen.map(([seed]) => seed);
      return { corners: chosen.flat(), cosine: Math.min(MOST_COSINE, 1 / farthestCorner(edges, nearest)) };
    });
}

/** It stops once there are too many. */
function orbitOf(seed: Point, roots: Point[]): Point[] {
  const keyOf = (point: Point): string => String(point.map((value) => Math.round(1e6 * value)));
  const orbit = new Map([[keyOf(seed), seed]]);
  for (const point of orbit.values()) {
    if (orbit.size > MOST_CORNERS) break;
    for (const root of roots) {
      const image = combined([point, root], [1, (-2 * dot(point, root)) / dot(root, root)]);
      if (!orbit.has(keyOf(image))) orbit.set(keyOf(image), image);
    }
  }
  return [...orbit.values()];
}

/**
 * Within the cone, the nearest of an orbit is its seed. So the deepest hole points to the farthest corner of what the
 * seeds' tangent planes leave of the cone, and a corner on n of the planes is a sum of n edges.
 */
function farthestCorner(edges: Point[], seeds: Point[]): number {
  let farthest = 0;
  const spans = subsetsOf(edges, seeds.length);
  for (const planes of subsetsOf(seeds, seeds.length))
    for (const span of spans.filter(({ length }) => length === planes.length && length > 0)) {
      const matrix = planes.map((seed) => span.map((edge) => dot(seed, edge)));
      const shares = span.map((_, at) => determinant(matrix.map((row) => row.with(at, 1))) / determinant(matrix));
      const corner = combined(span, shares);
      if (shares.every((share) => share >= 0) && seeds.every((seed) => dot(seed, corner) <= 1 + 1e-12))
        farthest = Math.max(farthest, norm(corner));
    }
  return farthest;
}

function unbeaten(all: Code[]): Code[] {
  const kept: Code[] = [];
  for (const code of all.sort((a, b) => a.corners.length - b.corners.length || b.cosine - a.cosine))
    if (code.cosine > (kept.at(-1)?.cosine ?? 0) + 1e-9) kept.push(code);
  return kept;
}

function combined(vectors: Point[], shares: number[]): Point {
  return vectors[0].map((_, axis) => shares.reduce((sum, share, i) => sum + share * vectors[i][axis], 0));
}

function subsetsOf<T>(items: T[], most: number): T[][] {
  return items.reduce<T[][]>(
    (subsets, item) => [...subsets, ...subsets.filter(({ length }) => length < most).map((some) => [...some, item])],
    [[]],
  );
}

/** By minors, which suits three rows at most. */
function determinant([top, ...rest]: number[][]): number {
  if (!top) return 1;
  return top.reduce(
    (sum, value, at) => sum + (-1) ** at * value * determinant(rest.map((row) => row.toSpliced(at, 1))),
    0,
  );
}
