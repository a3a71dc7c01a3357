import { spaceOf } from '../../../geometry/space.js';
import type { LoadsClaim, SizesClaim } from '../../../problem/certificate.js';
import { unitCosts } from '../../../problem/cuts.js';
import { TOLERANCE, type Problem } from '../../../problem/problem.js';
import { mostCost, neededCoverage } from '../../../problem/questions/partial.js';
import { areaClaim } from '../loads/area-claim.js';
import { spotsOf } from './spots.js';
import { dearestTotal, leastCostBeyond } from './totals.js';

/** Above all that the checker allows for rounding in these claims, as a share of what is covered. */
const PADDING = 2e-9;
/** In eight dimensions the tolerance alone takes most of what a closed gap may be. */
const SIZES_PADDING = 3e-10;

/** The figure that a claim states, if no plan within a budget covers more than `mostFor` it. */
export function boundFrom(problem: Problem, mostFor: (budget: number) => number): number | null {
  if (problem.parameters.share === undefined)
    return Math.max(0, Math.min(mostFor(budgetOf(problem)), problem.domain.measure));
  const needed = leastReaching(problem, neededCoverage(problem));
  return leastCostBeyond(problem, (budget) => mostFor(budget) < needed);
}

/** The problem's own budget, rounded down to what circles can cost. */
export function budgetOf(problem: Problem): number {
  return dearestTotal(problem, mostCost(problem) * (1 + 1e-12)) * (1 + 2e-13);
}

export function hasWholeWeights({ domain: { shape } }: Problem): boolean {
  return shape.type === 'points' && shape.weights.every(Number.isInteger);
}

/** The least that a plan covers if it covers this much. */
export function leastReaching(problem: Problem, covered: number): number {
  return hasWholeWeights(problem) ? Math.ceil(covered) : covered;
}

/** The bound that every area has: circles cover no more than their own. */
export function sizesClaim(problem: Problem): SizesClaim {
  const { space, measure: whole } = problem.domain;
  const { kinds, k, zones, existing, share } = problem.parameters;
  const sizeOf = ({ radius }: { radius: number }): number =>
    Math.min(spaceOf(space).circleMeasure(radius * (1 + TOLERANCE)), whole * (1 + 1e-6));
  const added = (budget: number): number => mostAdded(problem, kinds.map(sizeOf), budget);
  const before = existing.reduce((sum, circle) => sum + sizeOf(circle), 0);
  const bound = boundFrom(problem, (budget) => ((before + added(budget)) / k) * (1 + SIZES_PADDING));
  if (existing.length === 0) return { type: 'sizes', bound };
  const { measure } = areaClaim(problem);
  const highestK = zones.reduce((most, zone) => Math.max(most, zone.k), k);
  const byRest = boundFrom(problem, (budget) => whole * (1 + 2e-8) - (measure - added(budget)) / highestK);
  const isBetter = share === undefined ? byRest! < bound! : (byRest ?? Infinity) > (bound ?? Infinity);
  return isBetter ? { type: 'sizes', bound: byRest, measure } : { type: 'sizes', bound };
}

/** No circle of a kind may hold more than its capacity of share · weight / need. */
export function loadsClaim(problem: Problem, parts: Omit<LoadsClaim, 'type' | 'bound'>): LoadsClaim {
  const { shares, capacities, step } = parts;
  const { weights, needs } = spotsOf(problem, step);
  const granted = needs.reduce((sum, need, spot) => sum + weights[spot] * (need > 0 ? 1 - shares[spot] : 1), 0);
  const bound = boundFrom(problem, (budget) => (granted + mostAdded(problem, capacities, budget)) * (1 + PADDING));
  return { type: 'loads', bound, ...(step !== undefined && { step }), shares, capacities };
}

/** The greatest Σ count · value with fractions of circles, by the best price for money. */
function mostAdded(problem: Problem, values: number[], budget: number): number {
  const { kinds, circles = Infinity } = problem.parameters;
  const costs = unitCosts(problem);
  const ties = values.flatMap((value, a) => [
    value / costs[a],
    ...values.map((other, b) => (value - other) / (costs[a] - costs[b])),
  ]);
  const prices = budget < Infinity ? ties.filter((price) => price > 0 && price < Infinity) : [];
  return [0, ...prices].reduce((least, price) => {
    const gains = values.map((value, kind) => value - price * (1 + 1e-13) * costs[kind]);
    let [left, most] = [circles, price > 0 ? price * budget : 0];
    for (const kind of [...gains.keys()].filter((kind) => gains[kind] > 0).sort((a, b) => gains[b] - gains[a])) {
      const count = Math.min(left, kinds[kind].limit);
      if (count === Infinity) return least;
      most += count * gains[kind];
      left -= count;
    }
    return Math.min(least, most);
  }, Infinity);
}
