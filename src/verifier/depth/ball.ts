import type { Point } from '../../geometry/shape.js';
import { dot, norm } from '../../geometry/vector.js';

/** A circle as the depth check takes it: `reach` is its radius with the tolerance, `copies` how many coincide. */
export interface Reach {
  center: Point;
  reach: number;
  copies: number;
}

interface Sphere {
  x: number;
  y: number;
  z: number;
  /** A position this close to x, y, z is in the circle, whatever the rounding. */
  sure: number;
}

/** A circle as a ball in three coordinates. On the globe, a circle is nearly where a ball meets the ellipsoid. */
export type Ball = Reach & Sphere;

/** A place that the circles miss, or one of which rounding or the work limit leaves that open. */
export interface ThinPlace {
  point: Point;
  certain: boolean;
}

/**
 * As a share of the domain's size, this exceeds all that rounding can add up to: a cut moves a point off its line by
 * at most four roundings of 2^-53, and no piece is cut more than `MOST_CUTS` times.
 */
export const MARGIN = 2 ** -42;
export const MOST_CUTS = 240;

/** The squared distance of the position at `at` from the ball's center, less the squared radius: at most 0 inside. */
export function power(ball: Sphere, positions: number[], at: number, radius = ball.sure): number {
  const dx = positions[at] - ball.x;
  const dy = positions[at + 1] - ball.y;
  const dz = positions[at + 2] - ball.z;
  return dx * dx + dy * dy + dz * dz - radius * Math.abs(radius);
}

/** A ball is convex, so it holds the hull of whatever it holds. */
export function holdsAll(ball: Sphere, positions: number[], radius = ball.sure): boolean {
  for (let at = 0; at < positions.length; at += 3) if (!(power(ball, positions, at, radius) <= 0)) return false;
  return true;
}

/**
 * Whether the ball holds the part of the positions' hull where a function is at most 0, given its `levels` there.
 * It does if power − λ·level is at most 0 at every position for one λ ≥ 0 that leaves this difference convex:
 * any λ for a linear function, and up to 1 for the power of another ball.
 */
export function holdsWhere(ball: Ball, positions: number[], levels: number[], mostLambda: number): boolean {
  let least = 0;
  let most = mostLambda;
  for (let i = 0; i < levels.length; i++) {
    const excess = power(ball, positions, 3 * i);
    if (levels[i] > 0) least = Math.max(least, excess / levels[i]);
    else if (excess > 0) return false;
    else if (levels[i] < 0) most = Math.min(most, excess / levels[i]);
  }
  return least <= most;
}

/**
 * A test of whether a ball holds the part of the positions' hull that lies within `radius` of `center`, or null
 * where no part does. The rim's power settles a ball that nearly coincides with it, and its tangent any other.
 */
export function withinRim(positions: number[], center: Point, radius: number): ((ball: Ball) => boolean) | null {
  const [x, y, z] = center;
  if (holdsAll({ x, y, z, sure: radius }, positions)) return (ball) => holdsAll(ball, positions);
  const offsets = Array.from({ length: positions.length / 3 }, (_, i) =>
    center.map((from, axis) => positions[3 * i + axis] - from),
  );
  const outward = center.map((_, axis) => offsets.reduce((sum, offset) => sum + offset[axis], 0));
  const length = norm(outward) || 1;
  const beyondTangent = offsets.map((offset) => dot(offset, outward) / length - radius);
  if (beyondTangent.every((level) => level > 0)) return null;
  const powers = offsets.map((offset) => dot(offset, offset) - radius * radius);
  return (ball) => holdsWhere(ball, positions, powers, 1) || holdsWhere(ball, positions, beyondTangent, Infinity);
}

/** How many circles hold the position for sure. */
export function sureDepth(balls: Ball[], positions: number[], at: number): number {
  let depth = 0;
  for (const ball of balls) if (power(ball, positions, at) <= 0) depth += ball.copies;
  return depth;
}
