import { unite } from '../../geometry/overlay.js';
import { pointsOf } from '../../geometry/rings.js';
import type { FlatShape, Ring, Shape } from '../../geometry/shape.js';
import { geometryOf } from '../../geometry/shapes/geometry-of.js';
import type { Problem } from '../../problem/problem.js';
import { usefulBox } from './loads/useful-box.js';

/** A disc's polygon exceeds it by a few millionths, so it is drawn for a disc that is smaller by this share. */
const INSCRIBED = 1e-5;

/**
 * A flat problem with one more forbidden area in place of `within`: all else that is near enough to matter.
 * Its coverings are the problem's. A disc becomes a polygon inside it, so its bounds need not be.
 */
export function withoutWithin(problem: Problem): Problem {
  const { within, ...parameters } = problem.parameters;
  if (!within) return problem;
  const { low, high } = usefulBox(problem);
  const margins = low.map((value, axis) => (high[axis] - value) / 16);
  const edges = problem.domain.space === 'globe' ? [180, 90] : [Infinity, Infinity];
  const [west, south] = low.map((value, axis) => Math.max(value - margins[axis], -edges[axis]));
  const [east, north] = high.map((value, axis) => Math.min(value + margins[axis], edges[axis]));
  const inner = within.type === 'disc' ? { ...within, radius: within.radius * (1 - INSCRIBED) } : (within as FlatShape);
  const holes = geometryOf(inner).polygonsAbout().flat().map(reversed);
  const outside = unite([[Float64Array.of(west, south, east, south, east, north, west, north), ...holes]]);
  if ('fault' in outside)
    throw new Error(`The area for centers could not be cut out near (${outside.fault.join(', ')}).`);
  const added: Shape[] = outside.polygons.length > 0 ? [{ type: 'polygons', polygons: outside.polygons }] : [];
  return { ...problem, parameters: { ...parameters, forbidden: [...parameters.forbidden, ...added] } };
}

function reversed(ring: Ring): Ring {
  return Float64Array.from(pointsOf(ring).reverse().flat());
}
