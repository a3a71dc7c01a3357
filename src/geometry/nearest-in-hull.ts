import type { Point } from './shape.js';
import { across, along, dot, minus, norm, unit } from './vector.js';

/** The point of the points' convex hull that is nearest to the target, by Wolfe's method. */
export function nearestInHull(points: Point[], target: Point): Point {
  const distances = points.map((point) => norm(minus(point, target)));
  let corral = [points[distances.reduce((best, distance, i) => (distance < distances[best] ? i : best), 0)]];
  let [nearest, weights] = [corral[0], [1]];
  for (let round = 0; round < 50 * target.length; round++) {
    // Across the corral the way is known far better than the difference of two near points gives it.
    const way = across(frameOf(corral).basis, minus(target, nearest));
    let [next, most] = [nearest, 0];
    for (const point of points) {
      let gain = 0;
      for (let axis = 0; axis < way.length; axis++) gain += way[axis] * (point[axis] - corral[0][axis]);
      if (gain > most) [next, most] = [point, gain];
    }
    if (corral.length > target.length || !(most > 1e-14 * norm(way) * norm(minus(next, corral[0])))) break;
    [corral, weights] = [corral.concat([next]), [...weights, 0]];
    for (;;) {
      const aims = affineWeights(corral, target);
      const stops = aims.map((aim, i) => (aim > 0 ? Infinity : weights[i] / (weights[i] - aim) || 0));
      const stop = Math.min(...stops);
      weights = stop > 1 ? aims : along(weights, minus(aims, weights), stop);
      if (stop > 1) break;
      [corral, weights] = [corral.toSpliced(stops.indexOf(stop), 1), weights.toSpliced(stops.indexOf(stop), 1)];
    }
    nearest = corral.reduce((sum, point, i) => along(sum, minus(point, corral[0]), weights[i]), corral[0]);
    if (!corral.includes(next)) break;
  }
  return nearest;
}

function frameOf([first, ...others]: Point[]): { edges: Point[]; basis: Point[] } {
  const edges = others.map((point) => minus(point, first));
  const basis: Point[] = [];
  for (const edge of edges) basis.push(unit(across(basis, edge)));
  return { edges, basis };
}

/** Of the target's foot on the flat through the points. */
function affineWeights(points: Point[], target: Point): number[] {
  const { edges, basis } = frameOf(points);
  const weights = edges.map(() => 0);
  let rest = minus(target, points[0]);
  for (let i = edges.length - 1; i >= 0; i--) {
    weights[i] = dot(basis[i], rest) / dot(basis[i], edges[i]);
    rest = along(rest, edges[i], -weights[i]);
  }
  return [weights.reduce((left, weight) => left - weight, 1), ...weights];
}
