import { Fault, placeText, type Budget } from '../fault.js';
import { Metric } from '../metric.js';
import { once, type Point, type Problem, type Shape } from '../problem.js';
import { boundaryOf, grown, regionOf } from '../region.js';
import { indexPlaces } from '../space.js';

/** At most the number of new circles that must cover a point. A point outside the domain is a fault. */
export const demandOf = once((problem: Problem) => {
  const { k, zones, existing } = problem.parameters;
  const metric = new Metric(problem);
  const areas = zones.filter((zone) => 'shape' in zone);
  const spots = new Map(zones.filter((zone) => 'point' in zone).map((zone) => [`${zone.point}`, zone.k]));
  const existingNear = indexPlaces(
    existing.map((circle) => metric.place(circle.center)),
    existing.map((circle) => metric.reach(circle.radius) + metric.rounding),
  );
  // A point of a line stands for one within a rounding of it, which must lie in the zone too.
  const doubt = problem.domain.shape.type === 'lines' ? 2 * boundaryOf(problem.domain.shape).rounding : 0;
  const holds = (area: Shape, low: Point): boolean =>
    doubt ? regionOf(area).sideOf(grown({ low, high: low }, doubt)) === 'inside' : regionOf(area).contains(low);
  return (point: Point, budget: Budget): number => {
    let needed = spots.size > 0 ? spots.get(`${point}`) : undefined;
    if (needed === undefined && !regionOf(problem.domain.shape).contains(point))
      throw new Fault('INVALID_PROOF', `The point ${placeText(point)} does not lie in the domain.`, point);
    needed ??= k;
    for (const area of areas) if (area.k > needed && holds(area.shape, point)) needed = area.k;
    const depth = existingNear(metric.place(point), 0).length;
    budget.spend(200 * (1 + areas.length) + 10 * depth);
    return Math.max(0, needed - depth);
  };
});

/** Σ weight · factor, exactly. */
export function exactSum(weights: number[], factor: (index: number) => number): bigint {
  return weights.reduce((total, weight, index) => total + BigInt(weight) * BigInt(factor(index)), 0n);
}
