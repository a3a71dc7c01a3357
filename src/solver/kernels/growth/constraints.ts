import { grown } from '../grown.js';

/** In place of a second point: the origin. */
export const ORIGIN = -1;

/**
 * Constraints on points and on u, the square of a common factor on radii. With d = point - other, each asks that
 * curvature · |d - vector|² + growth · u + constant <= 0 or, with no curvature, that vector · d + constant <= 0.
 * A violation of 1 is a large one.
 */
export class Constraints {
  count = 0;
  points = new Int32Array(0);
  others = new Int32Array(0);
  curvatures = new Float64Array(0);
  growths = new Float64Array(0);
  constants = new Float64Array(0);
  vectors = new Float64Array(0);

  constructor(readonly dimension: number) {}

  /** `growing` for a radius that the common factor scales. */
  keepWithin(point: number, other: number, shift: ArrayLike<number>, radius: number, growing = false): void {
    this.add(point, other, shift, 1 / (radius * radius), growing ? -1 : 0, growing ? 0 : -1);
  }

  /** Violations are measured against `unit`. */
  keepBeyond(point: number, other: number, shift: ArrayLike<number>, radius: number, unit = radius): void {
    this.add(point, other, shift, -1 / (radius * unit), 0, radius / unit);
  }

  /** Asks that normal · point >= offset, for a normal of length 1; or <=, for a `unit` below 0. */
  keepPast(point: number, normal: ArrayLike<number>, offset: number, unit: number): void {
    this.add(point, ORIGIN, normal, 0, 0, offset / unit);
    for (let axis = 1; axis <= this.dimension; axis++) this.vectors[this.count * this.dimension - axis] /= -unit;
  }

  /** A constraint's value. Its derivative by its point goes into `slopes` from `at`; that by the other is the opposite. */
  measure(index: number, places: Float64Array, u: number, slopes: Float64Array, at: number): number {
    const { dimension, vectors } = this;
    const point = this.points[index] * dimension;
    const other = this.others[index] * dimension;
    const curvature = this.curvatures[index];
    let sum = 0;
    if (curvature === 0) {
      for (let axis = 0; axis < dimension; axis++) {
        slopes[at + axis] = vectors[index * dimension + axis];
        sum += slopes[at + axis] * places[point + axis];
      }
      return sum + this.constants[index];
    }
    for (let axis = 0; axis < dimension; axis++) {
      const offset = places[point + axis] - vectors[index * dimension + axis] - (other < 0 ? 0 : places[other + axis]);
      slopes[at + axis] = 2 * curvature * offset;
      sum += offset * offset;
    }
    return curvature * sum + (this.growths[index] * u + this.constants[index]);
  }

  private add(
    point: number,
    other: number,
    vector: ArrayLike<number>,
    curvature: number,
    growth: number,
    constant: number,
  ): void {
    const index = this.count++;
    if (index === this.points.length) {
      this.points = grown(this.points, index + 64);
      const size = this.points.length;
      this.others = grown(this.others, size);
      this.curvatures = grown(this.curvatures, size);
      this.growths = grown(this.growths, size);
      this.constants = grown(this.constants, size);
      this.vectors = grown(this.vectors, size * this.dimension);
    }
    this.points[index] = point;
    this.others[index] = other;
    this.curvatures[index] = curvature;
    this.growths[index] = growth;
    this.constants[index] = constant;
    for (let axis = 0; axis < this.dimension; axis++) this.vectors[index * this.dimension + axis] = vector[axis];
  }
}
