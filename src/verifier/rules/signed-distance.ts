import type { Point, Shape, SolidShape, SpaceName } from '../../geometry/shape.js';
import { minus, norm } from '../../geometry/vector.js';
import { Body } from '../depth/body.js';
import { outlineOf } from '../depth/outline.js';
import { MOST_METRES_PER_DEGREE } from '../depth/surface.js';

/** How far a point is outside a shape, or minus how far inside. Beyond `within`, only the sign is told: ±Infinity. */
export type SignedDistance = (point: Point, within: number) => number;

/** Its lengths are never too short, whether outside or inside. */
export function signedDistanceTo(space: SpaceName, shape: Shape): SignedDistance {
  if (shape.type === 'disc' || shape.type === 'ball') return (point) => Math.hypot(...point) - shape.radius;
  if (shape.type === 'polytope') return outsideOf(shape);
  const outline = outlineOf(shape);
  const [left, bottom] = outline.origin;
  const flat: SignedDistance = ([x, y], within) =>
    (outline.contains(x - left, y - bottom) ? -1 : 1) * outline.distance(x - left, y - bottom, within);
  if (space !== 'globe') return flat;

  // The map's own edges are no boundary where the shape goes on across the antimeridian, or all round a pole.
  function spansMapEdge([longitude, latitude]: Point, degrees: number): boolean {
    const step = 2 * degrees;
    if (Math.abs(latitude) > 90 - step) {
      const crossings = outline.crossings(Math.sign(latitude) * (90 - step) - bottom);
      return crossings.length === 2 && Math.abs(crossings[0] - crossings[1]) === 360;
    }
    const isDeep = (beside: number): boolean => flat([beside, latitude], degrees) === -Infinity;
    return Math.abs(Math.abs(longitude) - 180) < step && isDeep(180 - step) && isDeep(step - 180);
  }

  return ([longitude, latitude], within) => {
    const degrees = within / MOST_METRES_PER_DEGREE;
    if (spansMapEdge([longitude, latitude], degrees)) return -Infinity;
    const here = flat([longitude, latitude], degrees);
    const wrapped = here > 0 ? flat([longitude - 360 * Math.sign(longitude), latitude], degrees) : here;
    return MOST_METRES_PER_DEGREE * Math.min(here, wrapped);
  };
}

/** No solid is ever forbidden, so the depth of a point inside is not needed. */
function outsideOf(shape: SolidShape): SignedDistance {
  const body = new Body([shape]);
  return (point) => {
    const shifted = minus(point, body.origin);
    return norm(minus(shifted, body.pullIn(shifted))) || -Infinity;
  };
}
