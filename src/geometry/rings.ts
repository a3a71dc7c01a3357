import { orient2d } from 'robust-predicates';
import type { Box, Point, Ring } from './shape.js';

/** Positive where c lies to the left of the line from a to b, and zero on it. The sign is exact. */
export function turn(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
  return -orient2d(ax, ay, bx, by, cx, cy);
}

/** Orders points by their first coordinate, then by the next. It orders rings likewise. */
export function compareCoordinates(a: ArrayLike<number>, b: ArrayLike<number>): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

export function ringOf(points: Point[]): Ring {
  const ring = new Float64Array(2 * points.length);
  points.forEach((point, i) => {
    ring[2 * i] = point[0];
    ring[2 * i + 1] = point[1];
  });
  return ring;
}

export function pointsOf(ring: Ring): Point[] {
  const points: Point[] = [];
  for (let i = 0; i < ring.length; i += 2) points.push([ring[i], ring[i + 1]]);
  return points;
}

export function reversed(ring: Ring): Ring {
  const turned = ring.toReversed();
  for (let i = 0; i < turned.length; i += 2) [turned[i], turned[i + 1]] = [turned[i + 1], turned[i]];
  return turned;
}

export function forEachEdge(ring: Ring, visit: (x0: number, y0: number, x1: number, y1: number) => void): void {
  for (let i = 0; i < ring.length; i += 2) {
    const next = i + 2 < ring.length ? i + 2 : 0;
    visit(ring[i], ring[i + 1], ring[next], ring[next + 1]);
  }
}

/** x0, y0, x1, y1 for each edge, ring after ring. */
export function edgesOf(rings: Ring[]): Float64Array {
  const edges = new Float64Array(rings.reduce((sum, ring) => sum + 2 * ring.length, 0));
  let at = 0;
  for (const ring of rings) {
    for (let i = 0; i < ring.length; i += 2) {
      const next = i + 2 < ring.length ? i + 2 : 0;
      edges[at++] = ring[i];
      edges[at++] = ring[i + 1];
      edges[at++] = ring[next];
      edges[at++] = ring[next + 1];
    }
  }
  return edges;
}

/** Positive for a counterclockwise ring. Taken about the first vertex, so a far origin costs no digits. */
export function signedArea(ring: Ring): number {
  const [x, y] = ring;
  let twice = 0;
  for (let i = 2; i + 2 < ring.length; i += 2)
    twice += (ring[i] - x) * (ring[i + 3] - y) - (ring[i + 2] - x) * (ring[i + 1] - y);
  return twice / 2;
}

/** How far along an edge its nearest point to (x, y) lies, from 0 to 1. `at` is the edge's offset in `edges`. */
export function nearestShare(edges: ArrayLike<number>, at: number, x: number, y: number): number {
  const dx = edges[at + 2] - edges[at];
  const dy = edges[at + 3] - edges[at + 1];
  const along = ((x - edges[at]) * dx + (y - edges[at + 1]) * dy) / (dx * dx + dy * dy);
  return along > 0 ? Math.min(along, 1) : 0;
}

export function distanceToEdge(edges: ArrayLike<number>, at: number, x: number, y: number): number {
  const share = nearestShare(edges, at, x, y);
  const dx = edges[at] - x + share * (edges[at + 2] - edges[at]);
  const dy = edges[at + 1] - y + share * (edges[at + 3] - edges[at + 1]);
  return Math.sqrt(dx * dx + dy * dy);
}

export function boxOfRings(rings: Ring[]): Box {
  return boxOfCoordinates(rings, 2);
}

export function boxOfCoordinates(lists: ArrayLike<number>[], dimension: number): Box {
  const low = Array<number>(dimension).fill(Infinity);
  const high = Array<number>(dimension).fill(-Infinity);
  for (const list of lists) {
    for (let axis = 0; axis < dimension; axis++) {
      for (let i = axis; i < list.length; i += dimension) {
        if (list[i] < low[axis]) low[axis] = list[i];
        if (list[i] > high[axis]) high[axis] = list[i];
      }
    }
  }
  return { low, high };
}
