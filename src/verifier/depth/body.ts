import { boxOf } from '../../geometry/bounds.js';
import { halfSpacesOf, type HalfSpace } from '../../geometry/half-spaces.js';
import type { Point, SolidShape } from '../../geometry/shape.js';
import { dot, minus, norm } from '../../geometry/vector.js';

/** The common part of convex solids. Its coordinates count from `origin`, so a far shift costs no precision. */
export class Body {
  readonly origin: Point;
  readonly low: Point;
  readonly high: Point;
  /** The radius of the ball about the origin that clips it; Infinity where there is none. */
  readonly rim: number;
  faces: HalfSpace[] = [];
  vertices: Point[] = [];
  /** A point within the last of the solids. */
  private readonly middle: Point = [0, 0, 0];

  constructor(shapes: SolidShape[]) {
    const boxes = shapes.map(boxOf);
    this.rim = Math.min(...shapes.map((shape) => (shape.type === 'ball' ? shape.radius : Infinity)));
    const origin = (this.origin = this.rim < Infinity ? [0, 0, 0] : boxes[0].low);
    this.low = origin.map((from, axis) => Math.max(...boxes.map((box) => box.low[axis])) - from);
    this.high = origin.map((from, axis) => Math.min(...boxes.map((box) => box.high[axis])) - from);
    for (const shape of shapes) {
      if (shape.type === 'ball') continue;
      const vertices = shape.vertices.map((vertex) => minus(vertex, origin));
      this.faces = this.faces.concat(halfSpacesOf({ ...shape, vertices }));
      this.vertices = this.vertices.concat(vertices);
      this.middle = origin.map((_, axis) => vertices.reduce((sum, vertex) => sum + vertex[axis], 0) / vertices.length);
    }
  }

  contains(point: Point, margin: number): boolean {
    return (
      norm(point) <= this.rim + margin &&
      this.faces.every(({ normal, offset }) => dot(normal, point) <= offset + margin)
    );
  }

  /** The point itself or, if it is outside, where its way to the middle meets the surface of a single solid. */
  pullIn(point: Point): Point {
    const way = minus(point, this.middle);
    let share = Math.min(1, this.rim / norm(way));
    for (const { normal, offset } of this.faces) {
      if (dot(normal, point) > offset) share = Math.min(share, (offset - dot(normal, this.middle)) / dot(normal, way));
    }
    return share >= 1 ? point : this.middle.map((from, axis) => from + share * way[axis]);
  }
}
