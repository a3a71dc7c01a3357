import { intersect } from '../../geometry/overlay.js';
import type { FlatShape } from '../../geometry/shape.js';
import { geometryOf } from '../../geometry/shapes/geometry-of.js';

/**
 * A zone's part in the domain, or a very little more; null if there is none. A problem's zones are already clipped,
 * except where one of the two shapes is a disc and the other is not.
 */
export function zoneShape(zone: FlatShape, domain: FlatShape): FlatShape | null {
  if (zone.type === domain.type) return zone;
  if (liesWithin(zone, domain)) return zone;
  if (liesWithin(domain, zone)) return domain;
  const common = intersect(geometryOf(zone).polygonsAbout(), geometryOf(domain).polygonsAbout());
  if ('fault' in common) return zone;
  return common.polygons.length > 0 ? { type: 'polygons', polygons: common.polygons } : null;
}

/** Whether a disc about the origin fits between them. */
function liesWithin(inner: FlatShape, outer: FlatShape): boolean {
  return geometryOf(outer).depth([0, 0]) >= geometryOf(inner).reach();
}
