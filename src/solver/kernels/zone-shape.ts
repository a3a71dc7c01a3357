import { locatorOf } from '../../geometry/locate.js';
import { intersect } from '../../geometry/overlay.js';
import { distanceToEdge, edgesOf, pointsOf, ringOf } from '../../geometry/rings.js';
import type { FlatShape, Ring } from '../../geometry/shape.js';

/** A polygon of this many sides about a disc exceeds it by 5e-6 of its radius. */
const SIDES = 1024;

/**
 * A zone's part in the domain, or a very little more; null if there is none. A problem's zones are already clipped,
 * except where one of the two shapes is a disc and the other is not.
 */
export function zoneShape(zone: FlatShape, domain: FlatShape): FlatShape | null {
  if (zone.type === domain.type) return zone;
  if (liesWithin(zone, domain)) return zone;
  if (liesWithin(domain, zone)) return domain;
  const common = intersect(polygonsAbout(zone), polygonsAbout(domain));
  if ('fault' in common) return zone;
  return common.polygons.length > 0 ? { type: 'polygons', polygons: common.polygons } : null;
}

/** For a disc and polygons, in either order. */
function liesWithin(inner: FlatShape, outer: FlatShape): boolean {
  if (inner.type === 'polygons' && outer.type === 'disc') {
    return inner.polygons.every(([ring]) => pointsOf(ring).every(([x, y]) => Math.hypot(x, y) <= outer.radius));
  }
  if (inner.type !== 'disc' || outer.type !== 'polygons' || locatorOf(outer)(0, 0) !== 'inside') return false;
  const edges = edgesOf(outer.polygons.flat());
  return edges.every((_, at) => at % 4 !== 0 || distanceToEdge(edges, at, 0, 0) >= inner.radius);
}

function polygonsAbout(shape: FlatShape): Ring[][] {
  if (shape.type === 'polygons') return shape.polygons;
  const reach = (shape.radius / Math.cos(Math.PI / SIDES)) * (1 + 1e-12);
  const angles = Array.from({ length: SIDES }, (_, side) => (2 * Math.PI * (side + 0.5)) / SIDES);
  return [[ringOf(angles.map((angle) => [reach * Math.cos(angle), reach * Math.sin(angle)]))]];
}
