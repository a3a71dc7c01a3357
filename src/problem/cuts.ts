import { spaceOf } from '../geometry/space.js';
import type { Claim } from './certificate.js';
import { TOLERANCE, type Problem } from './problem.js';

/** Every covering's counts satisfy Σ count · capacity ≥ demand. */
export interface Cut {
  capacities: number[];
  demand: number;
}

/** Far above the rounding of a sum over the kinds, and far below the gap that counts as closed. */
export const ROUNDING = 1e-12;

/** The inequalities that claims state, each eased by what rounding could take from it. */
export function cutsOf(problem: Problem, claims: Claim[]): Cut[] {
  return claims.flatMap((claim) => {
    if ('demand' in claim) return { capacities: claim.capacities, demand: claim.demand * (1 - ROUNDING) };
    if (claim.type === 'area') return { capacities: measuresCovered(problem), demand: claim.measure * (1 - ROUNDING) };
    return [];
  });
}

/** The least that one circle of each kind costs: its own cost and the cheapest site's price. */
export function unitCosts({ parameters: { kinds, sites } }: Problem): number[] {
  const sitePrice = sites?.length ? sites.reduce((least, site) => Math.min(least, site.price ?? 0), Infinity) : 0;
  return kinds.map((kind) => kind.cost + sitePrice);
}

/** The least cost of meeting a cut with fractions of circles; Infinity where the limits do not allow it. */
export function fractionalCost(problem: Problem, { capacities, demand }: Cut): number {
  const offers = unitCosts(problem)
    .map((cost, kind) => ({ cost, capacity: capacities[kind], limit: problem.parameters.kinds[kind].limit }))
    .filter(({ capacity }) => capacity > 0)
    .sort((a, b) => (demand / a.capacity) * a.cost - (demand / b.capacity) * b.cost);
  let left = demand;
  let total = 0;
  for (const { cost, capacity, limit } of offers) {
    if (left <= capacity * limit) return total + (Math.max(left, 0) / capacity) * cost;
    left -= capacity * limit;
    total += cost * limit;
  }
  return left > 0 ? Infinity : total;
}

/** The most of the domain that one circle of each kind covers. A geodesic circle is smaller than a flat one. */
function measuresCovered({ domain, parameters }: Problem): number[] {
  return parameters.kinds.map(({ radius }) => {
    const reach = radius * (1 + TOLERANCE);
    const whole = spaceOf(domain.space).circleMeasure(reach);
    return Math.min(whole, domain.measure * (1 + 1e-6));
  });
}
