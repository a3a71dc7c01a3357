import type { Chart } from './chart.js';
import { forEachEdge, pointsOf, ringOf } from './rings.js';
import type { Point, Ring } from './shape.js';

/** How far, in working units, a true edge on the globe may lie from the chords that stand for it. */
export const GLOBE_SLACK = 1e-6;

/** A ring in the working plane. On the globe its edges are curves, which are followed to within `slack`. */
export function projectRing(ring: Ring, chart: Chart, slack = GLOBE_SLACK): Ring {
  if (chart.uniform) return ringOf(pointsOf(ring).map((point) => chart.toPlane(point)));
  const points: Point[] = [];
  let start: Point = chart.toPlane([ring[0], ring[1]]);
  forEachEdge(ring, (lon0, lat0, lon1, lat1) => {
    const at = (share: number): Point => chart.toPlane([lon0 + share * (lon1 - lon0), lat0 + share * (lat1 - lat0)]);
    const degrees = Math.max(Math.abs(lon1 - lon0), Math.abs(lat1 - lat0));

    function follow(from: number, to: number, a: Point, b: Point): void {
      const strays = (part: number): boolean => {
        const [x, y] = at(from + part * (to - from));
        return Math.hypot(a[0] + part * (b[0] - a[0]) - x, a[1] + part * (b[1] - a[1]) - y) > slack / 2;
      };
      // Over a degree or less the curve is all but a cubic, which nowhere strays 1.3 times as far as at its thirds.
      if ((to - from) * degrees > 1 || strays(1 / 3) || strays(2 / 3)) {
        const half = (from + to) / 2;
        const between = at(half);
        follow(from, half, a, between);
        follow(half, to, between, b);
      } else if (a[0] !== b[0] || a[1] !== b[1]) {
        points.push(a);
      }
    }

    const end = chart.toPlane([lon1, lat1]);
    follow(0, 1, start, end);
    start = end;
  });
  return ringOf(points);
}
