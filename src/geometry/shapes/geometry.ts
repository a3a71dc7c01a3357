import type { Chart, FlatCircle } from '../chart.js';
import type { HalfSpace } from '../half-spaces.js';
import type { Region } from '../region.js';
import type { Box, Point, Ring } from '../shape.js';

/** What every shape answers for itself. Lengths are those of its own coordinates, which on the globe are degrees. */
export interface Geometry {
  readonly dimension: number;
  /** The smallest box about it. */
  box(): Box;
  /** Its area or volume. */
  measure(): number;
  isConvex(): boolean;
  /** A smooth shape has none. */
  corners(): Point[];
  /** The distance of its farthest point from the origin. */
  reach(): number;
  /** The boundary counts as inside. */
  contains(point: Point): boolean;
  /** The distance to the boundary: positive inside, negative outside, where it may be too near 0. */
  depth(point: Point): number;
  /** The point itself if it is inside. */
  nearestPoint(point: Point): Point;
}

export interface FlatGeometry extends Geometry {
  /** In a working plane. A curve other than a circle is given as rings, with their `slack`. */
  region(chart: Chart): Region;
  /** Polygons that hold it, and exceed it by a few millionths of its size at most. */
  polygonsAbout(): Ring[][];
}

/** Every solid is convex. */
export interface SolidGeometry extends Geometry {
  /** Whether it fills its own box. */
  isBox(): boolean;
  /** One for each flat face. */
  halfSpaces(): HalfSpace[];
  /** In the plane along two axes through a point, by those two coordinates. No rings where that plane misses it. */
  section(axes: number[], through: Point): Ring[] | FlatCircle;
}
