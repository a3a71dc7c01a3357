import { toSphere } from './conformal-sphere.js';
import { memoize } from './memoize.js';
import { forEachEdge, reversed } from './rings.js';
import type { Lines, Point, Points, Polygons, Ring } from './shape.js';
import { pointAt } from './shapes/points.js';
import { cross, dot, minus, norm, unit } from './vector.js';

/** A part of the unit sphere: all within `angle` radians of the unit vector `middle`. */
export interface Cap {
  middle: Point;
  angle: number;
}

export type GlobeShape = Polygons | Points | Lines;

const EXTREME_POINTS = 8;
const BANDS = 4096;
const STEPS = 400;

/** Nearly the smallest cap about a shape on the globe. Its angle is over 90° where no hemisphere holds the outline. */
export const enclosingCap = memoize((shape: GlobeShape): Cap => {
  const outline = extentOnSphere(shape);
  // A few extreme points decide the cap, so only their choice needs the whole outline.
  const extremes = [farthest(outline, outline.slice(0, 3))];
  let middle = extremes[0];
  while (extremes.length < EXTREME_POINTS) {
    extremes.push(farthest(outline, middle));
    middle = middleOf(extremes);
  }
  return { middle, angle: angleBetween(middle, farthest(outline, middle)) };
});

/** Unit vectors, end to end, among which the shape's farthest from any place nearby is, or nearly. */
function extentOnSphere(shape: GlobeShape): number[] {
  if (shape.type === 'points') return outermost(shape).flatMap((index) => toSphere(pointAt(shape, index)));
  const rings =
    shape.type === 'polygons'
      ? shape.polygons.map(([outer]) => outer)
      : // There and back again, a line is a ring.
        shape.lines.map((line) => Float64Array.from([...line, ...reversed(line)]));
  const vectors: number[] = [];
  for (const ring of rings) followOnSphere(ring, (point) => vectors.push(point[0], point[1], point[2]));
  return vectors;
}

/** Of each narrow band of longitudes, the first point, the last, the northmost and the southmost. */
function outermost({ coordinates, weights: { length } }: Points): number[] {
  const [band, most] = [(coordinates[2 * length - 2] - coordinates[0]) / BANDS, Math.ceil(length / BANDS)];
  const chosen = new Set<number>();
  for (let from = 0, to = 1; from < length; from = to++) {
    let [north, south] = [from, from];
    for (; to < from + most && coordinates[2 * to] - coordinates[2 * from] <= band; to++) {
      if (coordinates[2 * to + 1] > coordinates[2 * north + 1]) north = to;
      if (coordinates[2 * to + 1] < coordinates[2 * south + 1]) south = to;
    }
    for (const index of [from, to - 1, north, south]) chosen.add(index);
  }
  return [...chosen];
}

export function angleBetween(a: Point, b: Point): number {
  return Math.atan2(norm(cross(a, b)), dot(a, b));
}

/** The ring's vertices, and points of its edges no more than a degree apart, as unit vectors. */
export function outlineOnSphere(ring: Ring): Point[] {
  const points: Point[] = [];
  followOnSphere(ring, (point) => points.push(point));
  return points;
}

function followOnSphere(ring: Ring, visit: (point: Point) => void): void {
  forEachEdge(ring, (lon0, lat0, lon1, lat1) => {
    const pieces = Math.ceil(Math.max(Math.abs(lon1 - lon0), Math.abs(lat1 - lat0)));
    for (let i = 0; i < pieces; i++) {
      visit(toSphere([lon0 + (i / pieces) * (lon1 - lon0), lat0 + (i / pieces) * (lat1 - lat0)]));
    }
  });
}

/** Bădoiu and Clarkson's walk: ever shorter steps towards the farthest point. */
function middleOf(points: Point[]): Point {
  const vectors = points.flat();
  let middle = points[0];
  for (let step = 2; step <= STEPS; step++) {
    const way = minus(farthest(vectors, middle), middle);
    middle = middle.map((value, axis) => value + way[axis] / step);
  }
  return norm(middle) > 0 ? unit(middle) : points[0];
}

function farthest(vectors: number[], [x, y, z]: Point): Point {
  let [best, most] = [0, -1];
  for (let at = 0; at < vectors.length; at += 3) {
    const squared = (vectors[at] - x) ** 2 + (vectors[at + 1] - y) ** 2 + (vectors[at + 2] - z) ** 2;
    if (squared > most) {
      most = squared;
      best = at;
    }
  }
  return vectors.slice(best, best + 3);
}
