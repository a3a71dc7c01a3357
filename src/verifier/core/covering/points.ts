import Flatbush from 'flatbush';
import { Metric } from '../metric.js';
import { once, pointAt, type Points, type Problem } from '../problem.js';
import { indexOfPoint, regionOf } from '../region.js';
import { distanceIn, placeOf, sureChord, type Place } from '../space.js';
import type { Reach } from './ball.js';

type Visit = (index: number, chord: number) => unknown;

/** Visits the points within a chord of a place. As `indexPlaces`, in a tenth of the memory. */
const searchOf = once(({ space, shape }: Problem['domain']) => {
  const { weights } = shape as Points;
  const [xs, ys, zs] = [0, 1, 2].map(() => new Float64Array(weights.length));
  weights.forEach((_, i) => ({ x: xs[i], y: ys[i], z: zs[i] } = placeOf(space, pointAt(shape as Points, i))));
  const values = { x: xs, y: ys, z: zs };
  const spread = (axis: keyof Place): number =>
    values[axis].reduce((most, value) => Math.max(most, Math.abs(value - values[axis][0])), 0);
  const [u, v] = (['x', 'y', 'z'] as const).toSorted((a, b) => spread(b) - spread(a));
  const index = new Flatbush(weights.length);
  weights.forEach((_, i) => index.add(values[u][i], values[v][i]));
  index.finish();
  return (from: Place, within: number, visit: Visit): void =>
    void index.search(from[u] - within, from[v] - within, from[u] + within, from[v] + within, (i) => {
      const chord = Math.sqrt((xs[i] - from.x) ** 2 + (ys[i] - from.y) ** 2 + (zs[i] - from.z) ** 2);
      if (chord <= within) visit(i, chord);
      return false;
    });
});

/** How many circles each point of a domain of points needs. */
export const needsOf = once((problem: Problem): Int32Array => {
  const [shape, metric] = [problem.domain.shape as Points, new Metric(problem)];
  const needs = new Int32Array(shape.weights.length).fill(problem.parameters.k);
  for (const zone of problem.parameters.zones) {
    const raise = (i: number): number => (needs[i] = Math.max(needs[i], zone.k));
    if ('point' in zone) raise(indexOfPoint(shape, zone.point));
    else {
      const region = regionOf(zone.shape);
      const around = metric.enclose(region.box);
      const within = 1.01 * around.radius + metric.rounding;
      searchOf(problem.domain)(around, within, (i) => region.contains(pointAt(shape, i)) && raise(i));
    }
  }
  return needs;
});

/** How many of the circles hold each. */
export function depthsOf({ domain }: Problem, circles: Reach[]): Int32Array {
  const { space, shape } = domain as Problem['domain'] & { shape: Points };
  const depths = new Int32Array(shape.weights.length);
  for (const { center, reach, copies } of circles) {
    const [sure, most] =
      space === 'globe' ? [sureChord(reach) - 1e-6, reach + 1e-6] : [reach * (1 - 1e-14), reach * 1.001];
    searchOf(domain)(placeOf(space, center), most, (i, chord) => {
      if (chord <= sure || distanceIn(space, center, pointAt(shape, i)) <= reach) depths[i] += copies;
    });
  }
  return depths;
}
