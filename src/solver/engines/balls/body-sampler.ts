import type { Box, Point, SolidShape } from '../../../geometry/shape.js';
import { geometryOf } from '../../../geometry/shapes/geometry-of.js';
import { dot, minus, norm } from '../../../geometry/vector.js';
import { between, type Random } from '../../kernels/sampling.js';

/** A convex body with cheap ways to draw points from it and to keep them in it. */
export class BodySampler {
  readonly corners: Point[];
  private readonly middle: Point;
  private readonly box: Box;
  private readonly reach: number;
  /** Each face's normal over its distance from the middle. */
  private readonly slopes: Point[];

  constructor(shape: SolidShape) {
    const solid = geometryOf(shape);
    this.box = solid.box();
    this.reach = solid.reach();
    this.corners = solid.corners();
    this.middle = this.box.low.map((_, axis) =>
      this.corners.reduce((sum, corner) => sum + corner[axis] / this.corners.length, 0),
    );
    const faces = solid.halfSpaces();
    this.slopes = faces.map(({ normal, offset }) => normal.map((value) => value / (offset - dot(normal, this.middle))));
  }

  get faceCount(): number {
    return this.slopes.length;
  }

  /** The point itself if it is inside, else a near one on the surface. */
  clamp(point: Point): Point {
    let offset = minus(point, this.middle);
    let [gauge, slope] = this.gaugeOf(offset);
    if (gauge <= 1) return point;
    // Dropping onto one face after another reaches edges and corners, where coverings are often thinnest.
    for (let drop = 0; drop < 3 && slope && gauge > 1; drop++) {
      const face = slope;
      const excess = (gauge - 1) / dot(face, face);
      offset = offset.map((value, axis) => value - excess * face[axis]);
      [gauge, slope] = this.gaugeOf(offset);
    }
    return offset.map((value, axis) => this.middle[axis] + value / Math.max(1, gauge));
  }

  /** A point of the box, grown by a share of its sides, clamped. The more growth, the more land on the surface. */
  randomPoint(growth: number, random: Random): Point {
    const { low, high } = this.box;
    return this.clamp(low.map((from, axis) => from + (high[axis] - from) * between(-growth, 1 + growth, random)));
  }

  /** By what factor the body must grow about its middle to hold a point, and the face that then meets it. */
  private gaugeOf(offset: Point): [number, Point | null] {
    if (this.slopes.length === 0) return [norm(offset) / this.reach, null];
    const slope = this.slopes.reduce((most, other) => (dot(other, offset) > dot(most, offset) ? other : most));
    return [dot(slope, offset), slope];
  }
}
