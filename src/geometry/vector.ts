import type { Point } from './shape.js';

// Vectors in three dimensions.

export function dot(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Point, b: Point): Point {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function minus(a: Point, b: Point): Point {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function norm(a: Point): number {
  return Math.sqrt(dot(a, a));
}

export function unit(a: Point): Point {
  const length = norm(a);
  return [a[0] / length, a[1] / length, a[2] / length];
}

/** Points to the side from which the triangle is counterclockwise, and is as long as twice its area. */
export function triangleNormal(a: Point, b: Point, c: Point): Point {
  return cross(minus(b, a), minus(c, a));
}
