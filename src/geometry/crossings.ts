import { indexEdges } from './edge-index.js';
import { compareCoordinates, distanceToEdge, turn } from './rings.js';
import type { Point } from './shape.js';
import type { Crossing } from './sweep.js';

/** Rounding moves a point by less than this share of its largest coordinate. */
export const ROUNDING = 4 * Number.EPSILON;

const MOST_CROSSINGS = 500_000;

/** The end of one edge that lies on the other but for rounding, if the crossing is no more than that. */
export function grazingEnd(crossing: Crossing, rounding: number): Point | null {
  let least = rounding * Math.max(...crossing.map(Math.abs));
  let nearest: Point | null = null;
  for (let at = 0; at < 8; at += 2) {
    const distance = distanceToEdge(crossing, at < 4 ? 4 : 0, crossing[at], crossing[at + 1]);
    if (distance > least) continue;
    least = distance;
    nearest = crossing.slice(at, at + 2);
  }
  return nearest;
}

/** Rounded, but within the boxes of both edges, and so exactly on an edge that is parallel to an axis. */
export function crossingPoint(crossing: Crossing): Point {
  const [ax, ay, bx, by, cx, cy, dx, dy] = crossing;
  const before = turn(cx, cy, dx, dy, ax, ay);
  const share = before / (before - turn(cx, cy, dx, dy, bx, by));
  return [0, 1].map((axis) => {
    const [a, b, c, d] = [0, 2, 4, 6].map((at) => crossing[at + axis]);
    const low = Math.max(Math.min(a, b), Math.min(c, d));
    const high = Math.min(Math.max(a, b), Math.max(c, d));
    return Math.min(high, Math.max(low, a + share * (b - a)));
  });
}

/**
 * Gives edges that cross a common vertex; null if there are too many. The vertex is rounded, which bends the edges a
 * little and may make them cross others, so the caller must look again.
 */
export function splitAtCrossings(edges: Float64Array, rounding: number): Float64Array | null {
  const index = indexEdges(edges);
  const cuts = new Map<number, Point[]>();
  let count = 0;
  for (let at = 0; at < edges.length; at += 4) {
    const [x0, y0, x1, y1] = edges.subarray(at, at + 4);
    for (const edge of index.search(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1))) {
      const other = 4 * edge;
      if (other <= at || !parts(edges, at, other) || !parts(edges, other, at)) continue;
      if (++count > MOST_CROSSINGS) return null;
      // In a fixed order, so that the rounding does not depend on which edge came first or which way it runs.
      const crossing = [endsOf(edges, at), endsOf(edges, other)].sort(compareCoordinates).flat();
      const point = grazingEnd(crossing, rounding) ?? crossingPoint(crossing);
      for (const cut of [at, other]) {
        if (!cuts.has(cut)) cuts.set(cut, []);
        cuts.get(cut)?.push(point);
      }
    }
  }
  return cutEdges(edges, cuts, 2 * count);
}

/** Whether the line of the edge at `a` has the ends of the edge at `b` strictly on its two sides. */
function parts(edges: Float64Array, a: number, b: number): boolean {
  const start = turn(edges[a], edges[a + 1], edges[a + 2], edges[a + 3], edges[b], edges[b + 1]);
  const end = turn(edges[a], edges[a + 1], edges[a + 2], edges[a + 3], edges[b + 2], edges[b + 3]);
  return Math.sign(start) * Math.sign(end) < 0;
}

function endsOf(edges: Float64Array, at: number): number[] {
  const [x0, y0, x1, y1] = edges.subarray(at, at + 4);
  return (x0 - x1 || y0 - y1) < 0 ? [x0, y0, x1, y1] : [x1, y1, x0, y0];
}

function cutEdges(edges: Float64Array, cuts: Map<number, Point[]>, cutCount: number): Float64Array {
  const result = new Float64Array(edges.length + 4 * cutCount);
  result.set(edges);
  let free = edges.length;
  for (const [at, points] of cuts) {
    const [x0, y0, x1, y1] = edges.subarray(at, at + 4);
    points.sort((a, b) => (a[0] - b[0]) * (x1 - x0) + (a[1] - b[1]) * (y1 - y0));
    result.set(points[0], at + 2);
    points.forEach((point, i) => {
      result.set([...point, ...(points[i + 1] ?? [x1, y1])], free);
      free += 4;
    });
  }
  return result;
}
