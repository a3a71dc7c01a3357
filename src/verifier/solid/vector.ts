import type { Point } from '../core/problem.js';

export function dot(a: Point, b: Point): number {
  let total = 0;
  for (let axis = 0; axis < a.length; axis++) total += a[axis] * b[axis];
  return total;
}

export const minus = (a: Point, b: Point): Point => a.map((value, axis) => value - b[axis]);
export const times = (a: Point, factor: number): Point => a.map((value) => value * factor);
