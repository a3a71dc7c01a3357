import { boxOf, magnitudeOf, widthOf } from '../../geometry/bounds.js';
import { fromSphere } from '../../geometry/conformal-sphere.js';
import { EQUATORIAL_RADIUS } from '../../geometry/ellipsoid.js';
import { enclosingCap } from '../../geometry/enclosing-cap.js';
import type { Polygons, Shape, SpaceName } from '../../geometry/shape.js';
import type { Field } from '../field.js';
import { LIMITS } from '../limits.js';
import type { Domain } from '../problem.js';
import { figure, place } from '../wording.js';

/** The longest side of a shape's box; on the globe, about its diameter in metres. */
export function widthIn(space: SpaceName, shape: Shape): number {
  return space === 'globe' ? 2 * EQUATORIAL_RADIUS * enclosingCap(shape as Polygons).angle : widthOf(boxOf(shape));
}

/** Refuses a domain too large for one chart, or one whose detail its coordinates cannot carry. */
export function checkExtent(field: Field, { space, shape, measure }: Omit<Domain, 'input'>): void {
  const width = widthIn(space, shape);
  const refuse = (complaint: string): never => field.fail(complaint, 'LIMIT_EXCEEDED');
  if (space === 'globe' && width / 2 > LIMITS.globeReach) {
    const middle = fromSphere(enclosingCap(shape as Polygons).middle).map(Math.round);
    refuse(
      `reaches ${figure(Math.round(width / 2000))} km from its middle near ${place(middle)}, and the limit is ` +
        `${LIMITS.globeReach / 1000} km. Cover remote parts in runs of their own. ` +
        'If these are flat coordinates, use --planar (coordinates: PLANAR).',
    );
  }
  if (width < LIMITS.smallestLength) {
    refuse(`is only ${figure(width)} wide, and the least is ${LIMITS.smallestLength}. Use a smaller unit.`);
  }
  if ((space === 'globe' ? EQUATORIAL_RADIUS : magnitudeOf(boxOf(shape))) > LIMITS.offset * width) {
    refuse(
      `is only ${figure(width)} wide, and lies over ${figure(LIMITS.offset)} times that from the origin, where ` +
        'numbers are too coarse for it. Give it in flat coordinates with a nearer origin.',
    );
  }
  if (measure < LIMITS.thinness * width ** (space === 'solid' ? 3 : 2)) {
    const noun = space === 'solid' ? 'volume' : 'area';
    field.fail(
      `has next to no ${noun}: ${figure(measure)}, at a width of ${figure(width)}. ` +
        `It must fill at least ${LIMITS.thinness} of a ${space === 'solid' ? 'cube' : 'square'} of that width.`,
      'INVALID_GEOMETRY',
    );
  }
}
