import type { Point } from '../../../geometry/shape.js';
import type { SitesClaim } from '../../../problem/certificate.js';
import type { Problem } from '../../../problem/problem.js';
import { MOST_WEIGHT } from '../../../verifier/claims/claim-schema.js';
import { demandOf } from '../../../verifier/claims/demand.js';
import { sitesBound } from '../../../verifier/claims/sites-bound.js';

/**
 * The claim that weights of any scale on these points give where centers keep to sites, such as the duals of a
 * covering program. Points that lie outside the domain, by however little, are dropped. Null if nothing is proved.
 */
export function sitesClaim(problem: Problem, points: Point[], duals: ArrayLike<number>): SitesClaim | null {
  const demand = demandOf(problem);
  const kept = [...points.keys()].filter((index) => duals[index] > 0 && demand(points[index]));
  const heaviest = kept.reduce((most, index) => Math.max(most, duals[index]), 0);
  const weighted = {
    points: kept.map((index) => points[index]),
    weights: kept.map((index) => Math.round((duals[index] / heaviest) * MOST_WEIGHT)),
  };
  const cost = sitesBound(problem, weighted);
  return cost > 0 && cost < Infinity ? { type: 'sites', ...weighted, cost: cost * (1 - 1e-13) } : null;
}
