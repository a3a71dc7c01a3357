import { boxOf, magnitudeOf, widthOf } from '../../geometry/bounds.js';
import { fromSphere, toSphere } from '../../geometry/conformal-sphere.js';
import { EQUATORIAL_RADIUS, geodesicDistance } from '../../geometry/ellipsoid.js';
import { angleBetween, enclosingCap, outlineOnSphere, type GlobeShape } from '../../geometry/enclosing-cap.js';
import { locatorOf } from '../../geometry/locate.js';
import type { DomainShape, Point, Polygons, SpaceName } from '../../geometry/shape.js';
import { hasInterior } from '../../geometry/shapes/geometry-of.js';
import { spaceOf } from '../../geometry/space.js';
import { dot, minus } from '../../geometry/vector.js';
import type { Field } from '../field.js';
import { LIMITS } from '../limits.js';
import type { Domain } from '../problem.js';
import { figure, place } from '../wording.js';

/** Radians. Nearer to a right angle, the walk that finds the enclosing cap loses its way. */
const WELL_WITHIN_HEMISPHERE = 1.3;
const SAMPLES = 1000;

/** The longest side of a shape's box; on the globe, about its diameter in metres. */
export function widthIn(space: SpaceName, shape: DomainShape): number {
  return space === 'globe' ? 2 * EQUATORIAL_RADIUS * enclosingCap(shape as GlobeShape).angle : widthOf(boxOf(shape));
}

/** The middle of a shape on the globe and the metres to its farthest point, also where no hemisphere holds it. */
function reachOf(shape: Polygons): { middle: Point; reach: number } {
  const cap = enclosingCap(shape);
  if (cap.angle < WELL_WITHIN_HEMISPHERE)
    return { middle: fromSphere(cap.middle), reach: EQUATORIAL_RADIUS * cap.angle };
  const outline = shape.polygons.flat().flatMap(outlineOnSphere);
  const samples = outline.filter((_, i) => i % Math.ceil(outline.length / SAMPLES) === 0);
  const farthestFrom = ([lon, lat]: Point): { middle: Point; point: Point; angle: number } => {
    const [middle, opposite] = [toSphere([lon, lat]), [lon - 180 * (Math.sign(lon) || 1), -lat]];
    const candidates = locatorOf(shape)(opposite[0], opposite[1]) === 'outside' ? samples : [toSphere(opposite)];
    const point = candidates.reduce((a, b) => (dot(a, middle) <= dot(b, middle) ? a : b));
    return { middle: [lon, lat], point, angle: angleBetween(middle, point) };
  };
  // Ever finer grids about the best middle so far.
  let best = farthestFrom([0, 0]);
  for (let step = 20; step > 0.05; step /= 4) {
    const [lon, lat] = best.middle;
    for (let cell = 0; cell < 19 * 19; cell++) {
      const [x, y] = [lon + step * ((cell % 19) - 9), lat + (step / 2) * (Math.floor(cell / 19) - 9)];
      const trial = Math.abs(y) <= 90 && farthestFrom([x - 360 * Math.round(x / 360), y]);
      if (trial && trial.angle < best.angle - 1e-9) best = trial;
    }
  }
  return { middle: best.middle, reach: geodesicDistance(best.middle, fromSphere(best.point)) };
}

/** Refuses an area too large for one chart, or one whose detail its coordinates cannot carry. */
export function checkExtent(field: Field, { space, shape, measure }: Omit<Domain, 'input'>): void {
  const width = widthIn(space, shape);
  const refuse = (complaint: string): never => field.fail(complaint, 'LIMIT_EXCEEDED');
  if (space === 'globe' && hasInterior(shape) && width / 2 > LIMITS.globeReach) {
    const { middle, reach } = reachOf(shape as Polygons);
    refuse(
      `reaches ${figure(Math.ceil(reach / 1000))} km from its middle near ${place(middle.map(Math.round))}, and the limit is ` +
        `${LIMITS.globeReach / 1000} km. Cover remote parts in runs of their own. ` +
        'If these are flat coordinates, use --planar (coordinates: PLANAR).',
    );
  }
  if (shape.type === 'points' && shape.weights.length === 1) return;
  if (width < LIMITS.smallestLength) {
    refuse(`is only ${figure(width)} wide, and the least is ${LIMITS.smallestLength}. Use a smaller unit.`);
  }
  if ((space === 'globe' ? EQUATORIAL_RADIUS : magnitudeOf(boxOf(shape))) > LIMITS.offset * width) {
    refuse(
      `is only ${figure(width)} wide, and lies over ${figure(LIMITS.offset)} times that from the origin, where ` +
        'numbers are too coarse for it. Give it in flat coordinates with a nearer origin.',
    );
  }
  const { dimension, words } = spaceOf(space);
  // Past three dimensions, a box with one long side fills little of a cube without being thin.
  const { low, high } = boxOf(shape);
  const [, ...shorter] = minus(high, low).sort((a, b) => b - a);
  const whole = shorter.slice(0, -2).reduce((product, side) => product * side, width ** Math.min(dimension, 3));
  if (hasInterior(shape) && measure < LIMITS.thinness * whole) {
    field.fail(
      `has next to no ${words.measure}: ${figure(measure)}, at a width of ${figure(width)}. ` +
        `It must fill at least ${LIMITS.thinness} of a ${words.cube} of that width.`,
      'INVALID_GEOMETRY',
    );
  }
}
