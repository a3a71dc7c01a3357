import type { Point, Shape } from '../../../geometry/shape.js';
import { geometryOf } from '../../../geometry/shapes/geometry-of.js';

/** The vertices of a shape; of very many, an even choice. */
export function cornersOf(shape: Shape, most: number): Point[] {
  const vertices = geometryOf(shape).corners();
  const stride = Math.ceil(vertices.length / most);
  return vertices.filter((_, index) => index % stride === 0);
}
