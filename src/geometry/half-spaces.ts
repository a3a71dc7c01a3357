import { memoize } from './memoize.js';
import type { Point, Polytope } from './shape.js';
import { dot } from './vector.js';

/** Inside, normal · p ≤ offset. The normal has length 1. */
export interface HalfSpace {
  normal: Point;
  offset: number;
}

/** One half-space for each face. Each holds every vertex, rounding included. */
export const halfSpacesOf = memoize(({ vertices, normals }: Polytope): HalfSpace[] =>
  normals.map((normal) => ({
    normal,
    offset: vertices.reduce((most, vertex) => Math.max(most, dot(normal, vertex)), -Infinity),
  })),
);
