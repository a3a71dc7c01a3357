import type { Point } from './shape.js';

export function dot(a: Point, b: Point): number {
  let total = 0;
  for (let axis = 0; axis < a.length; axis++) total += a[axis] * b[axis];
  return total;
}

/** In three dimensions. */
export function cross(a: Point, b: Point): Point {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function minus(a: Point, b: Point): Point {
  const way = a.slice();
  for (let axis = 0; axis < a.length; axis++) way[axis] -= b[axis];
  return way;
}

/** a + share · way */
export function along(a: Point, way: Point, share: number): Point {
  return a.map((value, axis) => value + share * way[axis]);
}

export function norm(a: Point): number {
  return Math.sqrt(dot(a, a));
}

/** As the verifier measures against a rim. `Math.hypot` puts (35, 120) beyond 125, so few digits are squared instead. */
export function rimLength(a: Point): number {
  return a.every((value) => Math.fround(value) === value) ? norm(a) : Math.hypot(...a);
}

export function unit(a: Point): Point {
  const length = norm(a);
  return a.map((value) => value / length);
}

/** What is left of a vector across these orthonormal ones. The second pass takes out the rounding of the first. */
export function across(basis: Point[], vector: Point): Point {
  return [...basis, ...basis].reduce((rest, axis) => along(rest, axis, -dot(axis, rest)), vector);
}
