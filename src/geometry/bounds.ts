import type { Box, DomainShape } from './shape.js';
import { geometryOf } from './shapes/geometry-of.js';

/** The smallest box about a shape, in its own coordinates. */
export function boxOf(shape: DomainShape): Box {
  return geometryOf(shape).box();
}

/** The longest side. */
export function widthOf({ low, high }: Box): number {
  return Math.max(...high.map((value, axis) => value - low[axis]));
}

/** The largest coordinate, whatever its sign. Rounding errors grow with it. */
export function magnitudeOf({ low, high }: Box): number {
  return Math.max(...low.map(Math.abs), ...high.map(Math.abs));
}
