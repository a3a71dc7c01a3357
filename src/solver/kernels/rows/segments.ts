import type { Lines, Point } from '../../../geometry/shape.js';
import { edgesOfLines } from '../../../geometry/shapes/lines.js';
import { distance, type Metric } from '../loads/metric.js';
import type { Ball } from '../stands/smallest-ball.js';

/** Straight in the user's coordinates. */
export interface Segment {
  a: Point;
  b: Point;
}

/** On the globe no segment is longer, so that none of it is farther from its middle than its ends are. */
const MOST_DEGREES = 1;

export function segmentsOf(shape: Lines, onGlobe: boolean): Segment[] {
  const edges = edgesOfLines(shape);
  const segments: Segment[] = [];
  for (let at = 0; at < edges.length; at += 4) {
    const edge = { a: [edges[at], edges[at + 1]], b: [edges[at + 2], edges[at + 3]] };
    const count = onGlobe ? Math.ceil(Math.hypot(edge.b[0] - edge.a[0], edge.b[1] - edge.a[1]) / MOST_DEGREES) : 1;
    for (let part = 0; part < count; part++)
      segments.push({ a: pointAlong(edge, part / count), b: pointAlong(edge, (part + 1) / count) });
  }
  return segments;
}

export function pointAlong({ a, b }: Segment, share: number): Point {
  return share === 1 ? b : [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

/** Holds the stretch between two shares of a segment, and has its middle on it. */
export function ballAbout(metric: Metric, segment: Segment, from: number, to: number): Ball {
  const middle = metric.place(pointAlong(segment, (from + to) / 2));
  const radius = Math.max(
    distance(middle, metric.place(pointAlong(segment, from))),
    distance(middle, metric.place(pointAlong(segment, to))),
  );
  return { x: middle.x, y: middle.y, z: middle.z, radius };
}
