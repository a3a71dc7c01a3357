import Flatbush from 'flatbush';
import { boxOfRings, ringOf } from '../../geometry/rings.js';
import type { Point } from '../../geometry/shape.js';
import type { Space } from '../../geometry/space.js';
import { type Feature, positionsOf } from './features.js';

/** The centroid of a feature's polygons, or else of its lines. */
export function middleOf(feature: Feature, onGlobe: boolean): Point {
  const [[x0, y0]] = positionsOf(feature);
  const around = (x: number): number => (onGlobe ? x - 360 * Math.round(x / 360) : x);
  const moments = (path: Point[], weigh: (a: Point, b: Point) => number, corners: number): number[] => {
    const points = path.map(([x, y]) => [around(x - x0), y - y0]);
    const sums = [0, 0, 0];
    for (let i = corners === 3 ? 0 : 1; i < points.length; i++) {
      const [a, b] = [points.at(i - 1)!, points[i]];
      const weight = weigh(a, b);
      [corners, a[0] + b[0], a[1] + b[1]].forEach((value, j) => (sums[j] += weight * value));
    }
    return sums;
  };
  const areas = feature.polygons.flatMap((rings) =>
    rings.map((ring, index) => {
      const sums = moments(ring, (a, b) => a[0] * b[1] - a[1] * b[0], 3);
      return sums.map((sum) => sum * Math.sign(sums[0]) * (index === 0 ? 1 : -1));
    }),
  );
  const paths = [...feature.polygons.flat(), ...feature.lines];
  const lengths = (): number[][] =>
    paths.map((path) => moments(path, (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]), 2));
  const total = (items: number[][]): number[] =>
    items.reduce((sums, item) => sums.map((sum, j) => sum + item[j]), [0, 0, 0]);
  const [weight, x, y] = total(areas)[0] > 0 ? total(areas) : total(lengths());
  return weight > 0 ? [around(x0 + x / weight), y0 + y / weight] : [x0, y0];
}

/** Tells whether a feature only draws one of these circles, as those that kcover writes beside the centers do. */
export function outlineTest(
  circles: { center: Point; radius: number }[],
  space: Space,
): (feature: Feature, radius: number) => boolean {
  if (circles.length === 0) return () => false;
  const index = new Flatbush(circles.length);
  for (const { center } of circles) index.add(center[0], center[1]);
  index.finish();
  return ({ polygons }, radius) =>
    polygons.some(([outer]) => {
      const { low, high } = boxOfRings([ringOf(outer.map(([x, y]) => [x, y]))]);
      // Where an outline is cut at the map's edge, a few of its vertices are off the rim.
      const samples = outer.filter((_, i) => i % Math.ceil(outer.length / 8) === 0);
      const isDrawn = (circle: (typeof circles)[number]): boolean =>
        circle.radius === radius &&
        2 * samples.filter(([x, y]) => Math.abs(space.distance(circle.center, [x, y]) / radius - 1) < 0.01).length >
          samples.length;
      return index.search(low[0], low[1], high[0], high[1]).some((item) => isDrawn(circles[item]));
    });
}
