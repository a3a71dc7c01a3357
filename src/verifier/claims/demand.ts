import { memoize } from '../../geometry/memoize.js';
import type { Point } from '../../geometry/shape.js';
import type { Problem } from '../../problem/problem.js';
import { placeText } from '../verdict.js';
import { Fault, type Budget } from './fault.js';
import { metricOf } from './metric.js';
import { outlineOf } from './outline.js';
import { indexPlaces } from './place-index.js';

/** At most the number of new circles that must cover a point; null outside the domain. */
export type Demand = (point: Point, budget?: Budget) => number | null;

export const demandOf = memoize(buildDemand);

/** The demand of a point that a claim names. */
export function demandInDomain(problem: Problem, point: Point, budget: Budget): number {
  const demand = demandOf(problem)(point, budget);
  if (demand !== null) return demand;
  throw new Fault('INVALID_PROOF', `The point ${placeText(point)} does not lie in the domain.`, point);
}

/** Σ weight · demand, exactly. */
export function totalDemand(weights: number[], demandAt: (index: number) => number): bigint {
  return weights.reduce((total, weight, index) => total + BigInt(weight) * BigInt(demandAt(index)), 0n);
}

function buildDemand(problem: Problem): Demand {
  const { k, zones, existing } = problem.parameters;
  const metric = metricOf(problem);
  const domain = outlineOf(problem.domain.shape);
  const areas = zones.flatMap((zone) => ('shape' in zone ? { outline: outlineOf(zone.shape), k: zone.k } : []));
  const spots = new Map<string, number>();
  for (const zone of zones)
    if ('point' in zone) spots.set(String(zone.point), Math.max(zone.k, spots.get(String(zone.point)) ?? 0));
  const existingNear = indexPlaces(
    existing.map((circle) => metric.place(circle.center)),
    existing.map((circle) => metric.reach(circle.radius) + metric.rounding),
  );
  return (point, budget) => {
    const spot = spots.size > 0 ? spots.get(String(point)) : undefined;
    if (spot === undefined && !domain.contains(point)) return null;
    let needed = spot ?? k;
    for (const area of areas) if (area.k > needed && area.outline.contains(point)) needed = area.k;
    const depth = existingNear(metric.place(point), 0).length;
    budget?.spend(200 * (1 + areas.length) + 10 * depth);
    return Math.max(0, needed - depth);
  };
}
