import { Budget, insist, placeText } from '../fault.js';
import { hasInterior, once, sum, takes, type Point, type Problem } from '../problem.js';
import { boundaryOf, regionOf } from '../region.js';
import { chord, distanceIn } from '../space.js';
import { findOverload } from './capacity.js';
import { tooClose } from './centers.js';
import { Metric } from '../metric.js';
import { demandOf } from './demand.js';
import type { ClaimOf, Fact } from './schema.js';
import { loadingOf } from './weights.js';

export function checkUnreachable(problem: Problem, { point }: ClaimOf<'unreachable'>): Fact {
  const budget = new Budget(problem.parameters.kinds.length);
  const demand = demandOf(problem)(point, budget);
  insist(mostCircles(problem, point, budget) < demand, `Enough circles may reach ${placeText(point)}.`);
  return { cost: Infinity };
}

/** At least the number of new circles that can cover the point at once. */
function mostCircles(problem: Problem, point: Point, budget: Budget): number {
  const { kinds, sites, separation } = problem.parameters;
  const metric = new Metric(problem);
  const reaches = kinds.map((kind) => metric.reach(kind.radius));
  const usable = [...kinds.keys()].filter(
    (kind) =>
      kinds[kind].limit > 0 && findOverload(loadingOf(problem, { points: [point], weights: [1] }, kind, 0), budget),
  );
  const byLimits = sum(usable, (kind) => kinds[kind].limit);
  const allKeep = (distance: (a: number, b: number) => number): boolean =>
    usable.every((a) => usable.every((b) => tooClose(problem, metric, a, b) > distance(a, b)));
  if (!separation) return byLimits;
  if (allKeep((a, b) => Math.min(reaches[a] + reaches[b], spanOfCenters(problem)))) return Math.min(byLimits, 1);
  if (!sites || !allKeep(() => 0)) return byLimits;
  // Under a separation, a site takes one circle.
  const place = metric.place(point);
  const near = sites.filter((site) =>
    usable.some((kind) => takes(site, kinds[kind]) && chord(metric.place(site.center), place) <= reaches[kind]),
  );
  return Math.min(byLimits, near.length);
}

/** At least the distance between any two allowed centers. */
const spanOfCenters = once(({ domain: { space, shape }, parameters }: Problem): number => {
  if (space === 'globe' || parameters.sites || parameters.centers === 'ANYWHERE' || !hasInterior(shape))
    return Infinity;
  const stray = 1e-8 * parameters.kinds[0].radius;
  if ('radius' in shape) return 2 * shape.radius * (1 + 1e-8) + stray;
  const vertices = shape.type === 'polytope' ? shape.vertices : boundaryOf(shape).edges.map(([x, y]) => [x, y]);
  const ends = vertices.length <= 2000 ? vertices : Object.values(regionOf(shape).box);
  const farthest = (a: Point): number => Math.max(...ends.map((b) => distanceIn(space, a, b)));
  return Math.max(...ends.map(farthest)) * (1 + 1e-8) + stray;
});
