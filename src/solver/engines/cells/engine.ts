import { EQUATORIAL_RADIUS, DEGREE } from '../../../geometry/ellipsoid.js';
import type { Box, Point } from '../../../geometry/shape.js';
import { geometryOf } from '../../../geometry/shapes/geometry-of.js';
import { spaceOf } from '../../../geometry/space.js';
import type { Domain, Problem } from '../../../problem/problem.js';
import type { Circle } from '../../../problem/result.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import { offerAt } from '../../engine/scaled-offer.js';
import { workOf } from '../../kernels/work.js';

/** With these limits, verifying takes about a tenth of a second at most. */
const MOST_CIRCLES = { 2: 200, 3: 300, 4: 300, 5: 300, 6: 300, 7: 300, 8: 300 };
const MOST_DETAILS = 500;
/** No degree of longitude or latitude is longer. */
const LONGEST_DEGREE = 1.004 * EQUATORIAL_RADIUS * DEGREE;
/** Leaves the verifier room to decide quickly. */
const SNUG = 0.995;

/** Whether the engine, and the verifier with it, is sure to be quick. */
export function isSmall({ domain, parameters: { zones, forbidden, existing, sites } }: Problem): boolean {
  const count = zones.length + existing.length + (sites?.length ?? 0);
  if (count > MOST_DETAILS) return false;
  const shapes = [domain.shape, ...forbidden, ...zones.flatMap((zone) => ('shape' in zone ? [zone.shape] : []))];
  return shapes.reduce((sum, shape) => sum + geometryOf(shape).corners().length, count) <= MOST_DETAILS;
}

/**
 * A crude covering of a small problem in any space, with no search: a stack of circles on each cell of a grid, or on
 * each site. It heeds no separation, limit or forbidden area, so the verifier may turn it down.
 */
export function* cellsEngine(context: EngineContext): Steps {
  const { problem, counts, options } = context;
  const { kinds, k, zones, sites, existing } = problem.parameters;
  if (options.goal === 'BOUND') return;
  const mostCircles = MOST_CIRCLES[spaceOf(problem.domain.space).dimension];
  const depth = zones.reduce((most, zone) => Math.max(most, zone.k), k);
  const centersAt = (radius: number, most: number): Point[] => {
    const places = sites?.map(({ center }) => center) ?? cellCenters(problem.domain, radius, most / depth);
    return places.length * depth <= most ? places.flatMap((place) => Array<Point>(depth).fill(place)) : [];
  };
  if (counts) {
    // They may cover already, and then no scale is the smallest.
    if (existing.length > 0) return;
    const kind = counts.indexOf(Math.max(...counts));
    const most = Math.min(counts[kind], mostCircles);
    const { low, high } = geometryOf(problem.domain.shape).box();
    const diameter = Math.hypot(...high.map((value, axis) => value - low[axis])) * unitOf(problem.domain);
    let radius = (1.01 * diameter) / SNUG;
    while (!sites && centersAt(0.9 * radius, most).length > 0) radius *= 0.9;
    const centers = centersAt(radius, most);
    if (centers.length > 0) offerAt(context, { kinds: centers.map(() => kind), centers }, radius / kinds[kind].radius);
    return;
  }
  const coverings = kinds
    .map(({ radius, cost, limit }) => {
      const circles = centersAt(radius, Math.min(limit, mostCircles)).map((center): Circle => ({ center, radius }));
      return { circles, cost: cost * circles.length };
    })
    .filter(({ circles }) => circles.length > 0);
  for (const { circles } of coverings.sort((a, b) => a.cost - b.cost)) {
    if (context.offerCovering(circles).accepted) return;
    yield workOf('verifiedCircle', circles.length);
  }
}

function unitOf({ space }: Domain): number {
  return space === 'globe' ? LONGEST_DEGREE : 1;
}

/** Points of the domain that leave none of it beyond the radius. None if the grid would have over `most` cells. */
function cellCenters(domain: Domain, radius: number, most: number): Point[] {
  const geometry = geometryOf(domain.shape);
  // The nearest point of a convex shape is no farther than the cell's middle from any other. Elsewhere, twice as far.
  const reach = (SNUG * radius) / unitOf(domain) / (geometry.isConvex() ? 1 : 2);
  return cellMiddles(geometry.box(), (2 * reach) / Math.sqrt(geometry.dimension), most).flatMap((middle) => {
    const nearest = geometry.nearestPoint(middle);
    return Math.hypot(...nearest.map((value, axis) => value - middle[axis])) <= reach ? [nearest] : [];
  });
}

function cellMiddles({ low, high }: Box, longestSide: number, most: number): Point[] {
  const counts = high.map((value, axis) => Math.ceil((value - low[axis]) / longestSide));
  if (counts.reduce((product, count) => product * count) > most) return [];
  return counts.reduce(
    (points: Point[], count, axis) =>
      points.flatMap((point) =>
        Array.from({ length: count }, (_, i) => [...point, low[axis] + ((i + 0.5) / count) * (high[axis] - low[axis])]),
      ),
    [[]],
  );
}
