import { insist } from './fault.js';
import { dimensionOf, hasInterior, once, pointAt, sum } from './problem.js';
import type { DomainShape, Point, Polygons, Problem, SpaceName } from './problem.js';
import { boundaryOf, edgesOf, measureOf, regionOf, sideOfEdge, type Edge } from './region.js';
import { circleMeasure, LONGEST_DEGREE } from './space.js';

const SHAPES = { plane: /^(polygons|disc|lines)$/, globe: /^(polygons|lines)$/, solid: /^(polytope|ball)$/ };

/** The share by which a domain's stated measure may be off. */
export const measureError = (space: SpaceName): number => (space === 'globe' ? 1e-7 : 1e-10);

export function isPoint(space: SpaceName, point: unknown, mostLongitude = 180): point is Point {
  const isCoordinate = (value: unknown, axis: number): boolean =>
    typeof value === 'number' && Math.abs(value) <= (space !== 'globe' ? 1e100 : axis ? 90 : mostLongitude);
  return Array.isArray(point) && point.length === dimensionOf(space) && [...point].every(isCoordinate);
}

function expect(holds: boolean, what: string): void {
  insist(holds, `The problem is not in canonical form: ${what}.`, 'CONSTRAINT');
}

/** Refuses a problem that is not as `problem.ts` describes it. */
export function checkForm({ domain, parameters }: Problem): void {
  const { space } = domain;
  const { kinds, k, priced, separation, zones, existing, sites, forbidden, within } = parameters;
  const isAmount = (value: number): boolean => value >= 0 && value < Infinity;
  const isDepth = (value: number): boolean => Number.isInteger(value) && value >= k && value >= 1;
  const zoneShapes = zones.flatMap((zone) => ('shape' in zone ? zone.shape : []));
  for (const shape of [...zoneShapes, ...forbidden, ...(within ? [within] : [])])
    expect(hasInterior(shape) && isShape(space, shape), 'a shape');
  const isFree = parameters.centers === 'ANYWHERE';
  expect(isFree || (!within && (domain.shape.type !== 'points' || sites !== null)), 'where its centers lie');
  checkDomain(domain);
  expect(kinds.length > 0 && isDepth(k) && zones.every((zone) => isDepth(zone.k)), 'its radii, or a k');
  kinds.forEach(({ radius, cost, limit }, kind) => {
    expect(radius > 0 && radius < (kinds[kind - 1]?.radius ?? Infinity), 'the order of its radii');
    expect(priced ? isAmount(cost) : Math.abs(cost / circleMeasure(space, radius) - 1) < 1e-14, 'a cost');
    expect(limit >= 0 && Math.floor(limit) === limit, 'a limit');
    const isMutual = (other: number): boolean => separation?.[kind][other] === separation?.[other][kind];
    for (const other of separation ? kinds.keys() : [])
      expect(isMutual(other) && isAmount(separation![kind][other]), 'a separation');
  });
  for (const zone of zones) expect('shape' in zone || isPoint(space, zone.point), "a zone's point");
  for (const { center, radius } of existing) expect(isPoint(space, center) && isAmount(radius), 'an existing circle');
  for (const { center, price = 0 } of sites ?? []) expect(isPoint(space, center) && isAmount(price), 'a site');
}

function isShape(space: SpaceName, shape: DomainShape): boolean {
  if (shape.type === 'points') return shape.weights.every((_, i) => isPoint(space, pointAt(shape, i)));
  if (!SHAPES[space.replace(/(?<=solid)[4-8]$/, '') as 'solid']?.test(shape.type)) return false;
  if (shape.type === 'ball' && shape.dimension !== dimensionOf(space)) return false;
  if ('radius' in shape) return shape.radius > 0 && shape.radius < Infinity;
  if (shape.type === 'polytope') return shape.vertices.every((vertex) => isPoint(space, vertex)) && !!regionOf(shape);
  const [rings, least] = shape.type === 'lines' ? [shape.lines, 4] : [shape.polygons.flat(), 6];
  const isRing = (ring: Float64Array): boolean =>
    ring.length >= least && ring.length % 2 === 0 && edgesOf(ring).every(([x, y]) => isPoint(space, [x, y]));
  return rings.length > 0 && rings.every(isRing);
}

const checkDomain = once(({ space, shape, measure }: Problem['domain']): void => {
  expect(isShape(space, shape), 'a shape');
  expect(shape.type !== 'polygons' || isSimple(shape), 'its rings cross, or are nested the wrong way');
  if (!hasInterior(shape)) return;
  const actual = measureOf(space, shape);
  // Moving the boundary by a rounding of its coordinates changes the measure by this much.
  const { low, high } = regionOf(shape).box;
  const size = space === 'globe' ? 180 * LONGEST_DEGREE ** 2 : Math.max(...high, ...low.map(Math.abs));
  const length = ([x0, y0, x1, y1]: Edge): number => Math.hypot(x1 - x0, y1 - y0);
  const width = Math.max(...high.map((value, axis) => value - low[axis]));
  const surface = shape.type === 'polygons' ? sum(boundaryOf(shape).edges, length) : width ** (low.length - 1);
  expect(Math.abs(measure - actual) <= (measureError(space) / 2) * actual + 2 ** -48 * size * surface, 'its measure');
});

/** No two edges cross, and a ray from the right of each ring's tallest edge meets an even number of others. */
function isSimple(shape: Polygons): boolean {
  const boundary = boundaryOf(shape);
  const parts = (a: Edge, b: Edge): boolean => sideOfEdge(a, b[0], b[1]) * sideOfEdge(a, b[2], b[3]) < 0;
  const crosses = ([x0, y0, x1, y1]: Edge, at: number): boolean =>
    boundary
      .edgesNear(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1))
      .some((other) => parts(boundary.edges[at], other) && parts(other, boundary.edges[at]));
  // Of two edges that do not cross, one has both ends on one side of the other's line, even where they touch.
  const westOf = (a: Edge, b: Edge): number => (a[3] - a[1]) * (sideOfEdge(a, b[0], b[1]) + sideOfEdge(a, b[2], b[3]));
  function hasInsideOnLeft(ring: Float64Array): boolean {
    const rise = (edge: Edge): number => Math.abs(edge[3] - edge[1]);
    const tallest = edgesOf(ring).reduce((best, edge) => (rise(edge) > rise(best) ? edge : best));
    const [x, y] = [Math.min(tallest[0], tallest[2]), Math.min(tallest[1], tallest[3])];
    const isEast = (edge: Edge): boolean =>
      edge[1] > y !== edge[3] > y && (westOf(edge, tallest) || -westOf(tallest, edge)) > 0;
    return (boundary.edgesNear(x, y, Infinity, y).filter(isEast).length % 2 === 0) === tallest[3] > tallest[1];
  }
  return !boundary.edges.some(crosses) && shape.polygons.flat().every(hasInsideOnLeft);
}
