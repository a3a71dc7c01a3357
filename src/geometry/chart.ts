import type { Point } from './shape.js';

export interface FlatCircle {
  x: number;
  y: number;
  radius: number;
}

/**
 * A conformal map from the user's plane or the globe to a working plane in which the domain is about one unit wide
 * and lies about the origin. Lengths that go in are the user's; lengths that come out are working units.
 */
export interface Chart {
  /** True in the plane: one scale everywhere, and the inner and outer circles are the circle itself. */
  readonly uniform: boolean;
  toPlane(point: Point): [number, number];
  fromPlane(x: number, y: number): Point;
  /** Working units per user's unit at a place. */
  scaleAt(x: number, y: number): number;
  /** A circle inside the image of the true circle whose center maps to (x, y). For coverings. */
  innerCircle(x: number, y: number, radius: number): FlatCircle;
  /** A circle that holds that image. For bounds. */
  outerCircle(x: number, y: number, radius: number): FlatCircle;
}
