import { indexEdges } from '../edge-index.js';
import { memoize } from '../memoize.js';
import { boxOfRings, distanceToEdge, nearestShare, pointsOf } from '../rings.js';
import type { Box, Lines, Point } from '../shape.js';
import type { Geometry } from './geometry.js';

/** x0, y0, x1, y1 for each edge, line after line. */
export const edgesOfLines = memoize(({ lines }: Lines): Float64Array => {
  const edges = new Float64Array(lines.reduce((sum, line) => sum + 2 * (line.length - 2), 0));
  let end = 0;
  for (const line of lines) {
    for (let at = 0; at + 2 < line.length; at += 2, end += 4) edges.set(line.subarray(at, at + 4), end);
  }
  return edges;
});

/** A point this near a line, as a share of its coordinates, is on it but for rounding. */
const ROUNDING = 2 ** -48;

const indexedLines = memoize((shape: Lines) => {
  const edges = edgesOfLines(shape);
  return { edges, index: indexEdges(edges), rounding: ROUNDING * new LinesGeometry(shape).reach() };
});

export class LinesGeometry implements Geometry {
  readonly dimension = 2;

  constructor(private readonly shape: Lines) {}

  box(): Box {
    return boxOfRings(this.shape.lines);
  }

  /** The total length. */
  measure(): number {
    const edges = edgesOfLines(this.shape);
    let length = 0;
    for (let at = 0; at < edges.length; at += 4)
      length += Math.hypot(edges[at + 2] - edges[at], edges[at + 3] - edges[at + 1]);
    return length;
  }

  isConvex(): boolean {
    return false;
  }

  corners(): Point[] {
    return this.shape.lines.flatMap(pointsOf);
  }

  reach(): number {
    return this.corners().reduce((most, [x, y]) => Math.max(most, Math.hypot(x, y)), 0);
  }

  contains(point: Point): boolean {
    const [x, y] = point;
    const { edges, index, rounding } = indexedLines(this.shape);
    const near = index.search(x - rounding, y - rounding, x + rounding, y + rounding);
    return near.some((edge) => distanceToEdge(edges, 4 * edge, x, y) <= rounding);
  }

  depth(point: Point): number {
    const [x, y] = this.nearestPoint(point);
    return -Math.hypot(x - point[0], y - point[1]);
  }

  /** It looks at every edge. */
  nearestPoint([x, y]: Point): Point {
    const edges = edgesOfLines(this.shape);
    let [best, least] = [0, Infinity];
    for (let at = 0; at < edges.length; at += 4) {
      const away = distanceToEdge(edges, at, x, y);
      if (away < least) [best, least] = [at, away];
    }
    const share = nearestShare(edges, best, x, y);
    return [0, 1].map((axis) => edges[best + axis] + share * (edges[best + 2 + axis] - edges[best + axis]));
  }
}
