import type { Box, Point, Points } from '../shape.js';
import { minus, norm } from '../vector.js';
import type { Geometry } from './geometry.js';

export function pointAt({ dimension, coordinates }: Points, index: number): Point {
  const at = dimension * index;
  return dimension === 2
    ? [coordinates[at], coordinates[at + 1]]
    : Array.from(coordinates.subarray(at, at + dimension));
}

/** The index of the point that lies exactly here, or -1. */
export function indexOfPoint({ dimension, coordinates, weights }: Points, point: Point): number {
  let [low, high] = [0, weights.length - 1];
  while (low <= high) {
    const middle = (low + high) >> 1;
    const axis = point.findIndex((value, i) => value !== coordinates[dimension * middle + i]);
    if (axis < 0) return middle;
    if (point[axis] < coordinates[dimension * middle + axis]) high = middle - 1;
    else low = middle + 1;
  }
  return -1;
}

export class PointsGeometry implements Geometry {
  readonly dimension: number;

  constructor(private readonly shape: Points) {
    this.dimension = shape.dimension;
  }

  box(): Box {
    const { coordinates, dimension } = this.shape;
    const [low, high] = [pointAt(this.shape, 0), pointAt(this.shape, 0)];
    for (let at = 0; at < coordinates.length; at++) {
      const axis = at % dimension;
      low[axis] = Math.min(low[axis], coordinates[at]);
      high[axis] = Math.max(high[axis], coordinates[at]);
    }
    return { low, high };
  }

  /** The total weight, by Kahan's summation. */
  measure(): number {
    let [total, lost] = [0, 0];
    for (const weight of this.shape.weights) {
      const next = total + (weight - lost);
      lost = next - total - (weight - lost);
      total = next;
    }
    return total;
  }

  isConvex(): boolean {
    return false;
  }

  corners(): Point[] {
    return Array.from(this.shape.weights, (_, index) => pointAt(this.shape, index));
  }

  reach(): number {
    return this.corners().reduce((most, point) => Math.max(most, norm(point)), 0);
  }

  contains(point: Point): boolean {
    return indexOfPoint(this.shape, point) >= 0;
  }

  depth(point: Point): number {
    return -norm(minus(this.nearestPoint(point), point));
  }

  /** It looks at every point. */
  nearestPoint(point: Point): Point {
    const away = (other: Point): number => norm(minus(other, point));
    return this.corners().reduce((best, other) => (away(other) < away(best) ? other : best));
  }
}
