import type { Point } from '../../../geometry/shape.js';
import { MOST_WEIGHT, type SitesClaim } from '../../../problem/certificate.js';
import type { Problem } from '../../../problem/problem.js';
import { takesRadius } from '../../../problem/solution.js';
import { demandOf } from '../../kernels/loads/demand.js';
import { metricOf } from '../../kernels/loads/metric.js';
import { indexPlaces } from '../../kernels/loads/place-index.js';

/**
 * The claim that weights of any scale on these points give where centers keep to sites, such as the duals of a
 * covering program. Points that lie outside the domain, by however little, are dropped. Null if nothing is proved.
 */
export function sitesClaim(problem: Problem, given: Point[], duals: ArrayLike<number>): SitesClaim | null {
  const demand = demandOf(problem);
  const kept = [...given.keys()].filter((index) => duals[index] > 0 && demand(given[index]));
  const heaviest = kept.reduce((most, index) => Math.max(most, duals[index]), 0);
  const points = kept.map((index) => given[index]);
  const weights = kept.map((index) => Math.round((duals[index] / heaviest) * MOST_WEIGHT));
  const needed = points.reduce((sum, point, index) => sum + weights[index] * demand(point)!, 0);
  const cost = leastCostOf(needed * (1 - 1e-12), offersOf(problem, points, weights)) * (1 - 1.01e-10);
  return cost > 0 && cost < Infinity ? { type: 'sites', points, weights, cost } : null;
}

/** All the circles of one kind that are worth putting on one site. */
interface Offer {
  load: number;
  costPerLoad: number;
}

function offersOf(problem: Problem, points: Point[], weights: number[]): Offer[] {
  const { sites, kinds, k, zones, separation } = problem.parameters;
  const metric = metricOf(problem);
  const pointsNear = indexPlaces(points.map((point) => metric.place(point)));
  const deepest = zones.reduce((most, zone) => Math.max(most, zone.k), k);
  return kinds.flatMap(({ radius, cost, limit }, kind) =>
    sites!.flatMap((site) => {
      const near = takesRadius(site, radius) ? pointsNear(metric.place(site.center), metric.reach(radius)) : [];
      const each = near.reduce((load, index) => load + weights[index], 0);
      const load = each * Math.min(limit, separation?.[kind][kind] ? 1 : deepest);
      return load > 0 ? { load, costPerLoad: (cost + (site.price ?? 0)) / each } : [];
    }),
  );
}

function leastCostOf(needed: number, offers: Offer[]): number {
  let cost = 0;
  for (const { load, costPerLoad } of offers.sort((a, b) => a.costPerLoad - b.costPerLoad)) {
    cost += Math.min(load, needed) * costPerLoad;
    if ((needed -= load) <= 0) return cost;
  }
  return Infinity;
}
