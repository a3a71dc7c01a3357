import { boxOf } from '../../geometry/bounds.js';
import { indexEdges } from '../../geometry/edge-index.js';
import { halfSpacesOf } from '../../geometry/half-spaces.js';
import { locatorOf } from '../../geometry/locate.js';
import { memoize } from '../../geometry/memoize.js';
import { intersect } from '../../geometry/overlay.js';
import { edgesOf } from '../../geometry/rings.js';
import type { DomainShape, Polygons, Shape } from '../../geometry/shape.js';
import { geometryOf, hasInterior } from '../../geometry/shapes/geometry-of.js';
import { spaceOf } from '../../geometry/space.js';
import { curveOf, standInAt } from '../../geometry/stand-in.js';
import { straighten } from '../../geometry/straighten.js';
import { dot, norm } from '../../geometry/vector.js';
import type { Field } from '../field.js';
import type { ZoneInput } from '../input.js';
import { LIMITS } from '../limits.js';
import type { Domain, Zone } from '../problem.js';
import { place } from '../wording.js';
import { inputOfShape } from './built-in-shapes.js';
import { checkArea } from './check-domain.js';
import { checkPosition } from './check-places.js';
import { polygonsOf } from './check-polygons.js';
import type { Reading } from './reading.js';

export interface CheckedZone {
  /** As given, so that a parameter set means the same on any domain. */
  input: ZoneInput;
  zone: Zone;
}

/** The zones that ask for more than `k`, in a fixed order. Of zones in one place, the one that asks most is kept. */
export function checkZones(field: Field, domain: Domain, k: number, reading: Reading): CheckedZone[] {
  const byPlace = new Map<string, CheckedZone>();
  for (const item of field.items('zones', 0, LIMITS.zones)) {
    const checked = checkZone(item, domain, reading);
    const key = JSON.stringify(checked.input.area ?? checked.input.point);
    if (checked.zone.k <= k) {
      reading.warnings.push(`${item.label}: dropped, as its k of ${checked.zone.k} is not above the domain's ${k}.`);
    } else if (checked.zone.k > (byPlace.get(key)?.zone.k ?? 0)) byPlace.set(key, checked);
  }
  return [...byPlace.keys()].sort().map((key) => byPlace.get(key) as CheckedZone);
}

function checkZone(field: Field, domain: Domain, reading: Reading): CheckedZone {
  const members = field.members(['area', 'point', 'k']);
  if (members.area.given === members.point.given) field.fail('takes exactly one of area and point.');
  const k = members.k.whole(1, LIMITS.k);

  if (members.point.given) {
    const point = checkPosition(members.point, domain.space);
    if (!spaceOf(domain.space).contains(standInAt(domain.shape, 'outer', [{ center: point }]), point)) {
      members.point.fail(`lies outside the domain, at ${place(point)}. Move it inside.`, 'OUTSIDE_DOMAIN', point);
    }
    return { input: { point, k }, zone: { point, k } };
  }
  const area = checkArea(members.area, reading, domain.space);
  // Points are in a zone or not, so one polygon that sorts them serves coverings and bounds alike.
  const seen = curveOf(area) && domain.shape.type === 'points' ? standInAt(area, 'outer', placesOf(domain)) : area;
  const shape =
    clip(members.area, seen, domain.shape) ??
    members.area.fail('does not overlap the domain. Give it in the same coordinates.', 'OUTSIDE_DOMAIN');
  const isCurved = curveOf(seen) ?? curveOf(domain.shape);
  return { input: { area: inputOfShape(area, domain.space), k }, zone: { shape, k, ...(isCurved && { area }) } };
}

/** The area's part in the domain where that is a `Shape`, else the whole area; null if it plainly lies outside. */
export function clip(field: Field, area: Shape, domain: DomainShape): Shape | null {
  if (!hasInterior(domain)) {
    const [a, b] = [boxOf(area), boxOfDomain(domain)];
    return a.low.every((low, axis) => low <= b.high[axis] && a.high[axis] >= b.low[axis]) ? area : null;
  }
  if (area.type === 'polygons' && domain.type === 'polygons') {
    const { low, high } = boxOf(area);
    // Most of many zones lie clear of the domain's outline, which then need not be swept for each.
    if (!outlineIndexOf(domain).collides(low[0], low[1], high[0], high[1])) {
      return locatorOf(domain)(low[0], low[1]) === 'inside' ? area : null;
    }
    const polygons = straighten(polygonsOf(field, intersect(area.polygons, domain.polygons)));
    return polygons.length > 0 ? { type: 'polygons', polygons } : null;
  }
  if ('radius' in area && 'radius' in domain) return area.radius < domain.radius ? area : domain;
  return liesOutside(area, domain) || liesOutside(domain, area) ? null : area;
}

const placesOf = memoize(({ input }: Domain) => input.points!.map(({ position }) => ({ center: position })));
const boxOfDomain = memoize(boxOf);
const outlineIndexOf = memoize((shape: Polygons) => indexEdges(edgesOf(shape.polygons.flat())));

function liesOutside(a: Shape, b: Shape): boolean {
  if (a.type === 'polygons' && b.type === 'disc') return -geometryOf(a).depth([0, 0]) >= b.radius;
  if (a.type !== 'polytope') return false;
  if (b.type === 'polytope') {
    return halfSpacesOf(b).some(({ normal, offset }) => a.vertices.every((vertex) => dot(normal, vertex) >= offset));
  }
  const { low, high } = boxOf(a);
  return b.type === 'ball' && norm(low.map((value, axis) => Math.max(value, -high[axis], 0))) >= b.radius;
}
