import { Fault, insist, placeText } from '../fault.js';
import { isPoint } from '../form.js';
import { dimensionOf, once, takes, TOLERANCE } from '../problem.js';
import type { Circle, DomainShape, Point, Problem, Site, SpaceName } from '../problem.js';
import { boundaryOf } from '../region.js';
import { solids } from '../solids.js';
import { distanceIn, indexPlaces, LONGEST_DEGREE, placeOf } from '../space.js';

/** A new circle that keeps the rules. `stray` is how far its center is from where it is allowed. */
export type Placed = { center: Point; kind: number; site: Site | undefined; stray: number };

const sitesByCenter = once((sites: Site[]) => new Map(sites.map((site) => [site.center.join(), site])));

/** Checks all but the depth: radii, limits, centers and separations. */
export function checkRules(problem: Problem, circles: Circle[]): Placed[] {
  const { space } = problem.domain;
  const { kinds, sites } = problem.parameters;
  const placed = circles.map((circle, i): Placed => {
    const form = space === 'globe' ? '[longitude, latitude] in degrees' : `${dimensionOf(space)} finite numbers`;
    if (!isPoint(space, circle?.center, 360))
      throw new Fault('CONSTRAINT', `Circle ${i + 1} needs a center of ${form}.`);
    const { center, radius } = circle;
    // Radii are rounded to 12 digits on the way in.
    let kind = kinds.findIndex((other) => other.radius === radius);
    if (kind < 0)
      kind = kinds.findIndex((other) => typeof radius === 'number' && Math.abs(radius / other.radius - 1) <= 1e-11);
    if (kind >= 0) return { center, kind, site: sites ? sitesByCenter(sites).get(center.join()) : undefined, stray: 0 };
    const radii = kinds.map((other) => other.radius).join(', ');
    throw new Fault('CONSTRAINT', `Circle ${i + 1} has the radius ${radius}; the problem allows ${radii}.`, center);
  });
  const centers = kinds.map((_, kind) => placed.filter((circle) => circle.kind === kind).map(({ center }) => center));
  kinds.forEach(({ radius, limit }, kind) => {
    const count = centers[kind].length;
    insist(count <= limit, `${count} circles have the radius ${radius}, and its limit is ${limit}.`, 'CONSTRAINT');
  });
  for (const circle of placed) circle.stray = checkCenter(problem, circle);
  problem.parameters.separation?.forEach((row, a) =>
    row.forEach((least, b) => b >= a && least > 0 && checkApart(space, centers[a], centers[b], least)),
  );
  return placed;
}

/** A center on a slanted edge is off it by a rounding, so one may stray that far, or by the tolerance. */
function checkCenter({ domain: { space, shape }, parameters }: Problem, { center, kind, site }: Placed): number {
  const misplaced = (fault: string): Fault =>
    new Fault('CONSTRAINT', `The center ${placeText(center)} ${fault}.`, center);
  if (parameters.sites) {
    if (!site) throw misplaced('is none of the allowed sites');
    if (!takes(site, parameters.kinds[kind])) throw misplaced(`is a site that takes no radius above ${site.maxRadius}`);
    return 0;
  }
  const rounding = 4 * Number.EPSILON * (space === 'globe' ? LONGEST_DEGREE : 1) * Math.hypot(...center);
  const allowed = Math.max(TOLERANCE * parameters.kinds[kind].radius, rounding);
  const home = parameters.centers === 'ANYWHERE' ? parameters.within : shape;
  const outside = home ? Math.max(0, signedDistance(space, home, center, allowed)) : 0;
  if (!(outside <= allowed)) throw misplaced(`lies outside the ${home === shape ? 'domain' : 'area for centers'}`);
  const inside = Math.max(0, ...parameters.forbidden.map((area) => -signedDistance(space, area, center, allowed)));
  if (!(inside <= allowed)) throw misplaced('lies in a forbidden area');
  return outside + inside;
}

/** At least how far a point is outside a shape, or minus how far inside. Beyond `within` it may be ±Infinity. */
function signedDistance(space: SpaceName, shape: DomainShape, point: Point, within: number): number {
  if (shape.type === 'points') return Infinity;
  if ('radius' in shape) return Math.hypot(...point) - shape.radius;
  if (shape.type === 'polytope') return solids().polytopeOf(shape).signedDistance(point);
  const boundary = boundaryOf(shape);
  const near = space === 'globe' ? within / LONGEST_DEGREE : within;
  function flat(x: number, y: number): number {
    let least = Infinity;
    for (const [x0, y0, x1, y1] of boundary.edgesNear(x - near, y - near, x + near, y + near)) {
      const [dx, dy] = [x1 - x0, y1 - y0];
      const along = Math.min(1, Math.max(0, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0));
      least = Math.min(least, Math.hypot(x - x0 - along * dx, y - y0 - along * dy));
    }
    return (boundary.closed && boundary.contains([x, y]) ? -1 : 1) * (least <= near ? least : Infinity);
  }
  const [x, y] = point;
  if (space !== 'globe') return flat(x, y);
  // The map's own edges are no boundary where the shape goes on across the antimeridian, or all round a pole.
  const [rimX, rimY] = [180 - 2 * near, 90 - 2 * near];
  const isDeep = (lat: number): boolean => flat(rimX, lat) === -Infinity && flat(-rimX, lat) === -Infinity;
  const parallel = { low: [-rimX, Math.sign(y) * rimY], high: [rimX, Math.sign(y) * rimY] };
  if (Math.abs(y) > rimY ? boundary.sideOf(parallel) === 'inside' : Math.abs(Math.abs(x) - 180) < 2 * near && isDeep(y))
    return -Infinity;
  const here = flat(x, y);
  return LONGEST_DEGREE * (here > 0 ? Math.min(here, flat(x - 360 * Math.sign(x), y)) : here);
}

/** Two centers may be closer than their separation by the tolerance, as a share of it. */
function checkApart(space: SpaceName, these: Point[], those: Point[], least: number): void {
  const near = indexPlaces(those.map((point) => placeOf(space, point)));
  these.forEach((point, i) => {
    for (const j of near(placeOf(space, point), 1.01 * least + (space === 'globe' ? 1e-6 : 0))) {
      const apart = these === those && i === j ? Infinity : distanceIn(space, point, those[j]);
      if (apart >= least * (1 - TOLERANCE)) continue;
      const pair = `${placeText(point)} and ${placeText(those[j])}`;
      throw new Fault('CONSTRAINT', `The centers ${pair} are ${apart} apart, and must be at least ${least}.`, point);
    }
  });
}
