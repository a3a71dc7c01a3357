import type { Point } from '../core/problem.js';

export function dot(a: Point, b: Point): number {
  let total = 0;
  for (let axis = 0; axis < a.length; axis++) total += a[axis] * b[axis];
  return total;
}

export function minus(a: Point, b: Point): Point {
  const way = a.slice();
  for (let axis = 0; axis < a.length; axis++) way[axis] -= b[axis];
  return way;
}

export const times = (a: Point, factor: number): Point => a.map((value) => value * factor);
