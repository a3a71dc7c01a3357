import Flatbush from 'flatbush';
import { DEGREE, EQUATORIAL_RADIUS } from '../../geometry/ellipsoid.js';
import { turn } from '../../geometry/rings.js';
import type { Point } from '../../geometry/shape.js';
import type { Move } from './conversion.js';

// An edge that is straight in one system is curved in another, and is followed there by halving it. Either direction
// along an edge gives the same points, so shapes that share it still do.

/** A side of a conversion. */
export interface Plane {
  /** In a unit of its coordinates; null for degrees. */
  metres: number | null;
}

const METRES_PER_DEGREE = EQUATORIAL_RADIUS * DEGREE;
const MOST_HALVINGS = 16;
/** Larger files have short edges, and come from programs that put a vertex at each junction. */
const MOST_JOINED = 10_000;

/** Metres by which edges may stray, for shapes of this width. */
export function toleranceFor(width: number): number {
  return Math.min(0.1, Math.max(0.001, width * 1e-6));
}

export function distanceIn({ metres }: Plane, [x0, y0]: Point, [x1, y1]: Point): number {
  const dx = metres === null ? around(x1 - x0) * Math.cos(((y0 + y1) / 2) * DEGREE) : x1 - x0;
  return Math.sqrt(dx * dx + (y1 - y0) ** 2) * (metres ?? METRES_PER_DEGREE);
}

export function followPath(path: Point[], move: Move, from: Plane, to: Plane, tolerance: number): Point[] {
  const followed: Point[] = [];
  const middleIn = ({ metres }: Plane, [x0, y0]: Point, [x1, y1]: Point): Point => [
    (x0 + x1) / 2 + (metres === null && Math.abs(x1 - x0) > 180 && Math.abs(x1 - x0) < 360 ? 180 : 0),
    (y0 + y1) / 2,
  ];
  function halve(a: Point, b: Point, imageA: Point, imageB: Point, depth: number): void {
    // Lines of a graticule bend by no more than the inverse of the distance to the Earth's axis, so short edges stay.
    const latitude = from.metres === null ? a[1] + b[1] : to.metres === null ? imageA[1] + imageB[1] : 0;
    const reach = tolerance * EQUATORIAL_RADIUS * Math.cos((latitude / 2) * DEGREE);
    // The ends of an edge right round the globe are in one place.
    const isRound = Math.abs(from.metres === null ? a[0] - b[0] : to.metres === null ? imageA[0] - imageB[0] : 0) > 359;
    const length = distanceIn(to, imageA, imageB);
    if (depth === MOST_HALVINGS || !(length ** 2 > reach || (isRound && depth === 0))) return;
    const middle = middleIn(from, a, b);
    const image = move(middle);
    // An edge that bends both ways may be straight in its middle, so a long one is halved at least twice.
    const isLong = length > 1e5 && depth < 2;
    if (!isLong && distanceIn(to, image, middleIn(to, imageA, imageB)) <= tolerance) return;
    halve(a, middle, imageA, image, depth + 1);
    followed.push(image);
    halve(middle, b, image, imageB, depth + 1);
  }
  path.forEach((position, i) => {
    const image = move(position);
    if (i > 0) halve(path[i - 1], position, followed.at(-1)!, image, 0);
    followed.push(image);
  });
  return followed;
}

/** Gives a ring the vertices of others that lie on its edges. Once those bend, the two would otherwise cross or part. */
export function junctionsAmong(rings: Point[][]): (ring: Point[]) => Point[] {
  const count = rings.reduce((sum, ring) => sum + ring.length, 0);
  if (rings.length < 2 || count === 0 || count > MOST_JOINED) return (ring) => ring;
  const [vertices, index] = [rings.flat(), new Flatbush(count)];
  for (const [x, y] of vertices) index.add(x, y);
  index.finish();
  return (ring) =>
    ring.flatMap((a, i) => {
      const b = ring[i + 1] ?? a;
      const along = ([x, y]: Point): number => (x - a[0]) * (b[0] - a[0]) + (y - a[1]) * (b[1] - a[1]);
      const between = index
        .search(Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1]))
        .map((item) => vertices[item])
        .filter((c) => turn(a[0], a[1], b[0], b[1], c[0], c[1]) === 0 && along(c) > 0 && along(c) < along(b));
      return [a, ...new Map(between.sort((c, d) => along(c) - along(d)).map((c) => [along(c), c])).values()];
    });
}

/** A closed ring in degrees that circles a pole, as a flat map draws it. Any other stays as it is. */
export function closedAtPole(ring: Point[]): Point[] {
  const jumps = ring.flatMap(([lon], i) => (i > 0 && Math.abs(lon - ring[i - 1][0]) > 180 ? [i] : []));
  if (jumps.length % 2 === 0) return ring;
  const at = jumps.reduce((best, i) => (Math.abs(ring[i][1]) > Math.abs(ring[best][1]) ? i : best));
  const [before, after] = [ring[at - 1], ring[at]];
  const edge = 180 * Math.sign(before[0]);
  const seam = before[1] + (after[1] - before[1]) * ((edge - before[0]) / around(after[0] - before[0]) || 0);
  const pole = seam < 0 ? -90 : 90;
  const rim = [[-edge, seam], ...ring.slice(at), ...ring.slice(1, at), [edge, seam]];
  const distinct = rim.filter(([lon, lat], i) => lon !== rim[i - 1]?.[0] || lat !== rim[i - 1][1]);
  return [...distinct, [edge, pole], [-edge, pole], rim[0]];
}

function around(degrees: number): number {
  return degrees - 360 * Math.round(degrees / 360);
}
