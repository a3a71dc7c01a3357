import { memoize } from '../../../geometry/memoize.js';
import type { Point } from '../../../geometry/shape.js';
import type { Problem } from '../../../problem/problem.js';
import { metricOf } from './metric.js';
import { cellTestOf } from './cell-test.js';
import { indexPlaces } from './place-index.js';

/** At most the number of new circles that must cover a point; null outside the domain. */
export type Demand = (point: Point) => number | null;

export const demandOf = memoize(buildDemand);

function buildDemand(problem: Problem): Demand {
  const { k, zones, existing } = problem.parameters;
  const metric = metricOf(problem);
  const domain = cellTestOf(problem.domain.shape);
  const areas = zones.flatMap((zone) => ('shape' in zone ? { test: cellTestOf(zone.shape), k: zone.k } : []));
  const spots = new Map<string, number>();
  for (const zone of zones)
    if ('point' in zone) spots.set(String(zone.point), Math.max(zone.k, spots.get(String(zone.point)) ?? 0));
  const existingNear = indexPlaces(
    existing.map((circle) => metric.place(circle.center)),
    existing.map((circle) => metric.reach(circle.radius) + metric.rounding),
  );
  return (point) => {
    const spot = spots.size > 0 ? spots.get(String(point)) : undefined;
    if (spot === undefined && !domain.contains(point)) return null;
    let needed = spot ?? k;
    for (const area of areas) if (area.k > needed && area.test.contains(point)) needed = area.k;
    const depth = existingNear(metric.place(point), 0).length;
    return Math.max(0, needed - depth);
  };
}
