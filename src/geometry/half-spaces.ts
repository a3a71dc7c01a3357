import { memoize } from './memoize.js';
import type { Point, Polytope } from './shape.js';
import { dot, minus, norm, triangleNormal, unit } from './vector.js';

/** Inside, normal · p ≤ offset. The normal has length 1. */
export interface HalfSpace {
  normal: Point;
  offset: number;
}

const SAME_DIRECTION = 1e-12;

/** One half-space for each plane of the surface. Each holds every vertex, rounding included. */
export const halfSpacesOf = memoize(({ vertices, faces }: Polytope): HalfSpace[] => {
  const normals: Point[] = [];
  for (const [a, b, c] of faces) {
    const normal = unit(triangleNormal(vertices[a], vertices[b], vertices[c]));
    // A face too thin to have a direction cuts nothing off.
    if (Number.isNaN(normal[0])) continue;
    if (normals.every((known) => norm(minus(known, normal)) > SAME_DIRECTION)) normals.push(normal);
  }
  return normals.map((normal) => ({ normal, offset: Math.max(...vertices.map((vertex) => dot(normal, vertex))) }));
});
