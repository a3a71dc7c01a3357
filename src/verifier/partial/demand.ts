import { pointsNear } from '../core/covering/points.js';
import { insist } from '../core/fault.js';
import { Metric } from '../core/metric.js';
import { once, pointAt, sum, type Points, type Problem, type SpaceName } from '../core/problem.js';
import { boundaryOf, indexOfPoint, regionOf } from '../core/region.js';
import { ECCENTRICITY_SQUARED, EQUATOR, RADIANS } from '../core/space.js';

/** How many circles each point of a domain of points needs. */
export const needsOf = once((problem: Problem): Int32Array => {
  const [shape, metric] = [problem.domain.shape as Points, new Metric(problem)];
  const needs = new Int32Array(shape.weights.length).fill(problem.parameters.k);
  for (const zone of problem.parameters.zones) {
    const raise = (i: number): void => void (needs[i] = Math.max(needs[i], zone.k));
    if ('point' in zone) {
      const index = indexOfPoint(shape, zone.point);
      insist(index >= 0, "A zone's point is none of the domain's.", 'CONSTRAINT');
      raise(index);
    } else {
      const region = regionOf(zone.shape);
      const around = metric.enclose(region.box);
      const within = 1.01 * around.radius + metric.rounding;
      pointsNear(problem.domain)(around, within, (i) => region.contains(pointAt(shape, i)) && raise(i));
    }
  }
  return needs;
});

/** The length of a straight edge. On the globe, Simpson's rule is right to 1e-10 or so. */
export function edgeLength(space: SpaceName, x0: number, y0: number, x1: number, y1: number): number {
  if (space !== 'globe') return Math.hypot(x1 - x0, y1 - y0);
  const steps = 2 * Math.ceil(20 * Math.abs(y1 - y0) || 1);
  let length = 0;
  for (let step = 0; step <= steps; step++) {
    const lat = (y0 + (step / steps) * (y1 - y0)) * RADIANS;
    const squashed = 1 - ECCENTRICITY_SQUARED * Math.sin(lat) ** 2;
    const speed = Math.hypot(Math.cos(lat) * (x1 - x0), ((1 - ECCENTRICITY_SQUARED) / squashed) * (y1 - y0));
    length += ((step % steps === 0 ? 1 : 2 + 2 * (step % 2)) * speed) / Math.sqrt(squashed);
  }
  return (length / 3 / steps) * EQUATOR * RADIANS;
}

/** A full covering does not depend on the weight or length of its domain, so the core leaves them unchecked. */
export function checkMeasure({ space, shape, measure }: Problem['domain']): void {
  if (shape.type !== 'points' && shape.type !== 'lines') return;
  const terms =
    shape.type === 'points' ? [...shape.weights] : boundaryOf(shape).edges.map((edge) => edgeLength(space, ...edge));
  const error = terms.length * Number.EPSILON + (space === 'globe' && shape.type === 'lines' ? 1e-9 : 1e-15);
  const isSound = terms.every((term) => term >= 0) && Math.abs(sum(terms, (term) => term) - measure) <= error * measure;
  insist(isSound, 'The problem is not in canonical form: its measure.', 'CONSTRAINT');
}
