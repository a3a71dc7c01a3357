import { DEGREE } from '../../geometry/ellipsoid.js';
import { angleBetween, enclosingCap, outlineOnSphere } from '../../geometry/enclosing-cap.js';
import { locatorOf } from '../../geometry/locate.js';
import type { FlatShape, Point, Polygons, Shape, SpaceName } from '../../geometry/shape.js';
import { geometryOf } from '../../geometry/shapes/geometry-of.js';
import { isFlat, spaceOf } from '../../geometry/space.js';
import { curveOf } from '../../geometry/stand-in.js';
import type { Field } from '../field.js';
import type { DomainInput } from '../input.js';
import { LIMITS } from '../limits.js';
import type { Domain } from '../problem.js';
import { inputOfShape } from './built-in-shapes.js';
import { checkArea } from './check-domain.js';
import { checkExtent } from './check-extent.js';
import { hasFarSide, OUT_OF_REACH } from './check-places.js';
import { unitePolygons } from './check-polygons.js';
import type { Reading } from './reading.js';

/** Beyond this angle from its middle, a chart stretches outlines without bound. */
const EDGE_OF_CHART = 140 * DEGREE;

/** The union of all polygons, the largest disc and each curved area, or each solid, as far as there are any. */
export function checkForbidden(
  field: Field,
  domain: Domain,
  reading: Reading,
): { input: DomainInput[]; shapes: Shape[] } {
  const { space } = domain;
  const items = field.items('areas', 0, LIMITS.forbiddenAreas);
  const given = items.map((item) => checkArea(item, reading, space));
  if (!isFlat(space)) return distinctSolids(given, space);
  const parts = given.flatMap((shape) => (shape.type === 'polygons' && !shape.curve ? shape.polygons : []));
  const radii = given.flatMap((shape) => (shape.type === 'disc' ? [shape.radius] : []));

  const shapes: FlatShape[] = [];
  if (parts.length > 0) {
    const shape = unitePolygons(field, parts, space === 'globe');
    checkExtent(field, { space, shape, measure: spaceOf(space).measure(shape) });
    shapes.push(shape);
  }
  if (radii.length > 0) shapes.push({ type: 'disc', radius: Math.max(...radii) });
  const curved = new Map(given.filter(curveOf).map((shape) => [JSON.stringify(curveOf(shape)), shape as Polygons]));
  for (const key of [...curved.keys()].sort()) shapes.push(curved.get(key)!);
  const input = shapes.map((shape) => inputOfShape(shape, space));
  return { input, shapes: space === 'globe' ? shapes.flatMap((shape) => nearSide(field, shape, domain)) : shapes };
}

/** Solids are not united, so a center may lie where two of them touch. */
function distinctSolids(solids: Shape[], space: SpaceName): { input: DomainInput[]; shapes: Shape[] } {
  const byKey = new Map(solids.map((shape) => [JSON.stringify(inputOfShape(shape, space)), shape]));
  const shapes = [...byKey.keys()].sort().map((key) => byKey.get(key)!);
  return { input: shapes.map((shape) => inputOfShape(shape, space)), shapes };
}

/** Whether a point lies in the interior of one of the areas. */
export function isForbidden(space: SpaceName, areas: Shape[], point: Point): boolean {
  const [x, y] = point;
  return areas.some((area) => {
    if (area.type !== 'polygons') return geometryOf(area).depth(point) > 0;
    const locate = locatorOf(area);
    if (space !== 'globe' || Math.abs(x) < 180) return locate(x, y) === 'inside';
    // Where an area was cut at the antimeridian, the cut is no boundary.
    const beside = 180 * (1 - Number.EPSILON);
    return locate(beside, y) === 'inside' && locate(-beside, y) === 'inside';
  });
}

/** Leaves out the parts on the far side of the globe, where no useful center can lie. */
export function nearSide(field: Field, shape: FlatShape, domain: Domain): Polygons[] {
  if (!hasFarSide(domain)) return [shape as Polygons];
  const { middle } = enclosingCap(domain.shape as Polygons);
  const polygons = (shape as Polygons).polygons.filter(([outer]) => {
    const angles = outlineOnSphere(outer).map((point) => angleBetween(middle, point));
    if (angles.every((angle) => angle >= OUT_OF_REACH)) return false;
    if (angles.every((angle) => angle < EDGE_OF_CHART)) return true;
    return field.fail(
      'reaches round to the far side of the globe. Cut it to the region of the domain.',
      'LIMIT_EXCEEDED',
    );
  });
  return polygons.length > 0 ? [{ type: 'polygons', polygons }] : [];
}
