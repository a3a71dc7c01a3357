import { beside, halfBulge } from '../../geometry/arcs.js';
import { turn } from '../../geometry/rings.js';
import type { Point } from '../../geometry/shape.js';
import { FormatError } from './format-error.js';

// An arc is read as short segments, which serve anywhere. Their positions remember the arc, which a flat area takes instead.

const MOST_BULGE = 1 / 128;
export const ARCS_AS_SEGMENTS =
  'replaced its arcs by segments that lie within 0.013% of their radius. Only a flat area keeps true arcs.';

/** The bulge of the arc that ends at a position; null for a position that only stands in for a part of one. */
const arriving = new WeakMap<Point, number | null>();

/** The positions along a CIRCULARSTRING, whose arcs are each a start, a point on the way and an end. */
export function alongArcs(given: number[][], where: string): Point[] {
  if (given.length === 0) return [];
  const points = given.map((point) => point.slice(0, 2));
  if (
    points.length < 3 ||
    points.length % 2 === 0 ||
    !points.every((point) => point.length === 2 && point.every(Number.isFinite))
  )
    throw new FormatError(
      `has a CIRCULARSTRING in ${where} that is not 3, 5, 7 or more points. Each arc takes a start, a point on the way and an end.`,
    );
  const positions = [points[0]];
  for (let at = 2; at < points.length; at += 2) {
    const [a, b, c] = points.slice(at - 2, at + 1);
    // An arc that ends where it starts is a full circle, with the point on the way opposite.
    const isCircle = String(a) === String(c) && String(a) !== String(b);
    if (!isCircle && turn(a[0], a[1], b[0], b[1], c[0], c[1]) === 0 && dotAt(b, a, c) > 0)
      throw new FormatError(
        `has an arc in ${where} whose three points lie on one line and turn back. No circle passes them.`,
      );
    addArc(positions, a, b, isCircle ? 1 : bulgeOf(a, b, c));
    addArc(positions, b, c, isCircle ? 1 : bulgeOf(b, c, a));
  }
  return positions;
}

export function hasArcs(ring: Point[]): boolean {
  return ring.some((position) => arriving.has(position));
}

/** The ring as `curved` takes it: its own vertices, each with the bulge of an arc that leaves it. */
export function withArcs(ring: Point[]): Point[] {
  const own = ring.filter((position) => arriving.get(position) !== null);
  return own.map(([x, y], at) => {
    const bulge = arriving.get(own[at + 1]);
    return bulge ? [x, y, bulge] : [x, y];
  });
}

/** Of the arc from a to b that avoids c, on the circle through all three. The angle at c is half of the arc's. */
function bulgeOf(a: Point, b: Point, c: Point): number {
  const sine = turn(a[0], a[1], b[0], b[1], c[0], c[1]);
  const [cosine, length] = [dotAt(c, a, b), Math.sqrt(dotAt(c, a, a) * dotAt(c, b, b))];
  return sine === 0 ? 0 : cosine > 0 ? sine / (length + cosine) : (length - cosine) / sine;
}

function dotAt([x, y]: Point, a: Point, b: Point): number {
  return (a[0] - x) * (b[0] - x) + (a[1] - y) * (b[1] - y);
}

function addArc(positions: Point[], from: Point, to: Point, bulge: number): void {
  function halve(a: Point, b: Point, bulge: number): void {
    if (!(Math.abs(bulge) > MOST_BULGE)) return;
    const middle = beside(a, b, bulge / 2);
    halve(a, middle, halfBulge(bulge));
    positions.push(middle);
    arriving.set(middle, null);
    halve(middle, b, halfBulge(bulge));
  }
  halve(from, to, bulge);
  positions.push(to);
  if (bulge !== 0) arriving.set(to, bulge);
}
