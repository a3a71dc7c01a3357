import { boxOf } from '../../geometry/bounds.js';
import { DEGREE, EQUATORIAL_RADIUS } from '../../geometry/ellipsoid.js';
import { memoize } from '../../geometry/memoize.js';
import { forEachEdge } from '../../geometry/rings.js';
import type { DomainShape, Polygons, SpaceName } from '../../geometry/shape.js';
import { spaceOf } from '../../geometry/space.js';
import { widthIn } from './check-extent.js';

/** Of the thinnest lattice coverings: hexagonal in the plane, body-centered cubic in space, and its kin beyond. */
const LATTICE_DENSITY = { 2: 1.21, 3: 1.47, 4: 1.77, 5: 2.13, 6: 2.56, 7: 3.06, 8: 3.67 };

/** As a function of the radius, roughly how many equal circles cover a shape once. For limits, never for bounds. */
export function circleEstimator(space: SpaceName, shape: DomainShape): (radius: number) => number {
  const { dimension, circleMeasure, measure } = spaceOf(space);
  const size = measure(shape);
  if (shape.type === 'lines') return (radius) => Math.max(1, size / (2 * radius));
  const width = widthIn(space, shape);
  const { low, high } = boxOf(shape);
  const sides = low.map((value, axis) => (space === 'globe' ? width : high[axis] - value)).sort((a, b) => b - a);

  /** What a thin shape needs however little it fills. */
  function forOutline(radius: number): number {
    if (shape.type === 'points') return 0;
    if (shape.type === 'polygons') return (space === 'globe' ? globePerimeter : flatPerimeter)(shape) / (4 * radius);
    const across = (count: number): number =>
      sides.slice(0, count).reduce((balls, side, axis) => (balls * side) / (2 * radius * (axis + 1)), 1);
    return Math.max(...sides.slice(1).map((_, axis) => across(axis + 1)));
  }

  return (radius) => {
    const forBulk =
      shape.type === 'points' ? shape.weights.length : (LATTICE_DENSITY[dimension] * size) / circleMeasure(radius);
    // A ragged outline is long, but never needs more than its whole box.
    const forBox = sides.reduce((cells, side) => cells * Math.ceil((side * Math.sqrt(dimension)) / (2 * radius)), 1);
    return Math.max(1, Math.min(forBulk + forOutline(radius), forBox));
  };
}

const flatPerimeter = memoize((shape: Polygons) => perimeter(shape, () => 1));

const globePerimeter = memoize(
  (shape: Polygons) => perimeter(shape, (lat) => Math.cos(lat * DEGREE)) * DEGREE * EQUATORIAL_RADIUS,
);

function perimeter({ polygons }: Polygons, xScaleAt: (y: number) => number): number {
  let length = 0;
  for (const ring of polygons.flat()) {
    forEachEdge(ring, (x0, y0, x1, y1) => (length += Math.hypot((x1 - x0) * xScaleAt((y0 + y1) / 2), y1 - y0)));
  }
  return length;
}
