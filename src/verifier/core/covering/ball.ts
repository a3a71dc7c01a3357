import type { Point } from '../problem.js';
import type { Place } from '../space.js';

/** A circle as the depth check takes it: `reach` is its radius with the tolerance, `copies` how many coincide. */
export type Reach = { center: Point; reach: number; copies: number };

/** A position within `sure` of x, y, z is in the circle, whatever the rounding. Positions are x, y, z, x, y, z, … */
export type Ball = Reach & Place & { sure: number };

/** As a share of the domain's size: more than all rounding, at four roundings of 2^-53 for each of the most cuts. */
export const MARGIN = 2 ** -42;
export const MOST_CUTS = 240;

/** The squared distance of the position at `at` from the center, less the squared radius: at most 0 inside. */
export function power({ x, y, z }: Place, positions: number[], at: number, radius: number): number {
  return (
    (positions[at] - x) ** 2 + (positions[at + 1] - y) ** 2 + (positions[at + 2] - z) ** 2 - radius * Math.abs(radius)
  );
}

/** A ball is convex, so it holds the hull of whatever it holds. */
export function holdsAll(center: Place, positions: number[], radius: number): boolean {
  for (let at = 0; at < positions.length; at += 3) if (!(power(center, positions, at, radius) <= 0)) return false;
  return true;
}

/**
 * Whether the ball holds the part of the positions' hull where a function is at most 0, given its `levels` there.
 * It does if power − λ·level is at most 0 at every position for one λ ≥ 0 that leaves this difference convex:
 * any λ for a linear function, and up to 1 for the power of another ball.
 */
export function holdsWhere(ball: Ball, positions: number[], levels: number[], mostLambda: number): boolean {
  let [least, most] = [0, mostLambda];
  for (let i = 0; i < levels.length; i++) {
    const excess = power(ball, positions, 3 * i, ball.sure);
    if (levels[i] > 0) least = Math.max(least, excess / levels[i]);
    else if (excess > 0) return false;
    else if (levels[i] < 0) most = Math.min(most, excess / levels[i]);
  }
  return least <= most;
}

export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

/**
 * A test of whether a ball holds the part of the positions' hull that lies within `radius` of `center`, or null
 * where no part does. The rim's power settles a ball that nearly coincides with it, and its tangent any other.
 */
export function withinRim(positions: number[], center: Place, radius: number): ((ball: Ball) => boolean) | null {
  if (holdsAll(center, positions, radius)) return (ball) => holdsAll(ball, positions, ball.sure);
  const offsetAt = (at: number): Point => minus(positions.slice(at, at + 3), [center.x, center.y, center.z]);
  const offsets = Array.from({ length: positions.length / 3 }, (_, i) => offsetAt(3 * i));
  const outward = [0, 1, 2].map((axis) => offsets.reduce((total, offset) => total + offset[axis], 0));
  const length = Math.sqrt(dot(outward, outward)) || 1;
  const beyondTangent = offsets.map((offset) => dot(offset, outward) / length - radius);
  if (beyondTangent.every((level) => level > 0)) return null;
  const powers = offsets.map((offset) => dot(offset, offset) - radius * radius);
  return (ball) => holdsWhere(ball, positions, powers, 1) || holdsWhere(ball, positions, beyondTangent, Infinity);
}

/** Counts off the balls that hold a whole piece, and keeps those that may hold a part of it. */
export function countOff(
  { balls, need }: { balls: Ball[]; need: number },
  middle: number[],
  spread: number,
  holds: (ball: Ball) => boolean,
): { balls: Ball[]; need: number } {
  const kept: Ball[] = [];
  for (const ball of balls) {
    if (power(ball, middle, 0, ball.reach + spread) > 0) continue;
    if (!holds(ball)) kept.push(ball);
    else if ((need -= ball.copies) <= 0) break;
  }
  return { balls: kept, need };
}
