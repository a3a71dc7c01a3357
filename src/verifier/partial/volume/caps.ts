import type { Point } from '../../core/problem.js';
import { dot } from '../../solid/vector.js';

/** Keeps the points with normal · p ≤ offset. The normal has length 1. */
export type Cut = { normal: Point; offset: number };

/** The true figure lies between these. */
export type Bracket = { low: number; high: number };

const SWEEPS = 12;

/** The share of the unit ball beyond a plane, right to a few roundings of the whole ball. */
export function capShare(dimension: number, offset: number): number {
  if (Math.abs(offset) >= 1) return Number(offset < 0);
  const squared = (1 - offset) * (1 + offset);
  // The reduction formula for the integral of sinⁿ, each divided by its integral over the half turn.
  const isOdd = dimension % 2 === 1;
  let share = isOdd ? (1 - offset) / 2 : Math.acos(offset) / Math.PI;
  let [whole, power] = isOdd ? [2, squared] : [Math.PI, Math.sqrt(squared)];
  for (let n = isOdd ? 3 : 2; n <= dimension; n += 2, power *= squared) {
    whole *= (n - 1) / n;
    share -= (offset * power) / (n * whole);
  }
  return Math.max(0, share);
}

/** The volume of the unit ball of one dimension fewer, over that of this one. */
export function sectionShare(dimension: number): number {
  return dimension === 1 ? 1 / 2 : dimension / (2 * Math.PI * sectionShare(dimension - 1));
}

/** Whether the caps that two planes cut off the unit ball have nothing in common, or next to nothing. */
export function liesApart(a: Cut, b: Cut): boolean {
  const sines = Math.sqrt((1 - a.offset ** 2) * (1 - b.offset ** 2));
  return a.offset + b.offset >= 0 && dot(a.normal, b.normal) <= a.offset * b.offset - sines + 1e-15;
}

/** What the cuts leave of the unit ball: it loses at most all their caps, and at least any that lie apart. */
export function shareByCaps(dimension: number, cuts: Cut[]): Bracket {
  const apart: Cut[] = [];
  const share = { low: 1, high: 1 };
  for (const cut of cuts) {
    const cap = capShare(dimension, cut.offset);
    share.low -= cap;
    if (!apart.every((other) => liesApart(cut, other))) continue;
    apart.push(cut);
    share.high -= cap;
  }
  return share;
}

/** False only if the dual of Hildreth's method for the cell's nearest point shows that it misses the unit ball. */
export function mayMeetBall(walls: Cut[]): boolean {
  const point = walls[0].normal.map(() => 0);
  const pushes = walls.map(() => 0);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    let [moved, dual] = [0, 0];
    for (let at = walls.length - 1; at >= 0; at--) {
      const { normal, offset } = walls[at];
      const push = Math.max(-pushes[at], dot(normal, point) - offset);
      if (push !== 0) for (let axis = 0; axis < point.length; axis++) point[axis] -= push * normal[axis];
      dual -= (pushes[at] += push) * offset;
      moved += Math.abs(push);
    }
    if (dual > Math.sqrt(dot(point, point)) + 1e-12) return false;
    if (moved < 1e-3) break;
  }
  return true;
}
