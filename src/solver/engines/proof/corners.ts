import type { Point, Shape } from '../../../geometry/shape.js';
import { verticesOf } from '../../../verifier/claims/outline.js';

/** The vertices of a shape; of very many, an even choice. */
export function cornersOf(shape: Shape, most: number): Point[] {
  const vertices = verticesOf(shape);
  const stride = Math.ceil(vertices.length / most);
  return vertices.filter((_, index) => index % stride === 0);
}
