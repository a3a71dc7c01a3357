import type { Side } from '../geometry/arcs.js';
import { memoize } from '../geometry/memoize.js';
import { intersect } from '../geometry/overlay.js';
import type { DomainShape, Shape } from '../geometry/shape.js';
import { geometryOf } from '../geometry/shapes/geometry-of.js';
import { curveOf, standIn, type Focus } from '../geometry/stand-in.js';
import type { Domain, Parameters, Problem, Zone } from './problem.js';
import { isPartial } from './questions/partial.js';

// No one polygon serves for a curve: each purpose needs its own side of it.

export interface Sides {
  domain: Side;
  zones: Side;
  /** The side on which the allowed centers are taken. Forbidden areas take the other. */
  centers: Side;
}

export const isCurved = memoize(({ domain, parameters: { zones, forbidden, within } }: Problem): boolean =>
  [domain.shape, within, ...forbidden, ...zones.map((zone) => ('area' in zone ? zone.area : undefined))].some(curveOf),
);

/** The problem with polygons in place of its curves. */
export function withSides(problem: Problem, sides: Sides, focus?: Focus): Problem {
  if (!isCurved(problem)) return problem;
  const { domain, parameters } = problem;
  const shape = standIn(domain.shape, sides.domain, focus);
  const isOwnHome =
    !curveOf(domain.shape) || parameters.centers !== 'DOMAIN' || parameters.sites || sides.centers === sides.domain;
  const home = isOwnHome ? parameters.within : (domain.shape as Shape);
  const centers: Partial<Parameters> | undefined = home && {
    centers: 'ANYWHERE',
    within: standIn(home, sides.centers, focus),
  };
  return {
    domain: shape === domain.shape ? domain : domainOf(shape)(domain),
    parameters: {
      ...parameters,
      ...centers,
      zones: parameters.zones.flatMap((zone) => zoneIn(shape, zone, sides.zones, focus)),
      forbidden: parameters.forbidden.map((area) =>
        standIn(area, sides.centers === 'inner' ? 'outer' : 'inner', focus),
      ),
    },
  };
}

/** A problem that no answer of this one does worse on, so that its claims hold for both. */
export const relaxed = memoize((problem: Problem): Problem => {
  if (!isPartial(problem.parameters)) return withSides(problem, { domain: 'inner', zones: 'inner', centers: 'outer' });
  const loose = withSides(problem, { domain: 'outer', zones: 'inner', centers: 'outer' });
  const { share } = problem.parameters;
  if (share === undefined || loose.domain === problem.domain) return loose;
  const smaller = ((share * problem.domain.measure) / loose.domain.measure) * (1 - 4 * Number.EPSILON);
  return { ...loose, parameters: { ...loose.parameters, share: smaller } };
});

/** One object for each shape, since checks remember their work by it. */
const domainOf = memoize((shape: DomainShape) =>
  memoize((domain: Domain): Domain => ({ ...domain, shape, measure: geometryOf(shape).measure() })),
);

function zoneIn(domain: DomainShape, zone: Zone, side: Side, focus?: Focus): Zone[] {
  if (!('area' in zone) || !zone.area) return [zone];
  const area = standIn(zone.area, side, focus);
  if (area.type !== 'polygons' || domain.type !== 'polygons') return [{ shape: area, k: zone.k }];
  const common = intersect(area.polygons, domain.polygons);
  if ('fault' in common) throw new Error(`A zone could not be cut to the domain near (${common.fault.join(', ')}).`);
  return common.polygons.length > 0 ? [{ shape: { type: 'polygons', polygons: common.polygons }, k: zone.k }] : [];
}
