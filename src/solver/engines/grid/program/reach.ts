import { TOLERANCE } from '../../../../problem/problem.js';
import { userLength, type Ball } from '../../../../problem/grid/frame.js';
import type { Grid } from '../../../../problem/grid/grid.js';
import { distanceBetween, type PointLines, type Vector } from '../../../../problem/grid/point-lines.js';
import { coversDomain, isRelaxation, type Purpose } from './purpose.js';

/** Which nodes count as covered by each column. */
export interface Reach {
  /** For each kind, no column covers a node farther than this from its place. */
  farthest: number[];
  /** On the globe, x, y and the radius of each column's circle. Elsewhere `farthest` is the radius. */
  circles: Float64Array | null;
}

export function reachOf(grid: Grid, places: PointLines, purpose: Purpose): Reach {
  const { kinds } = grid.problem.parameters;
  if (grid.frame.uniform) {
    return { farthest: kinds.map(({ radius }) => circleAt(grid, [0, 0, 0], radius, purpose).radius), circles: null };
  }
  const circles = new Float64Array(3 * kinds.length * places.count);
  const farthest = kinds.map((kind, index) => {
    let most = -1;
    for (let place = 0; place < places.count; place++) {
      const { center, radius } = circleAt(grid, places.at(place), kind.radius, purpose);
      circles.set([center[0], center[1], radius], 3 * (index * places.count + place));
      most = Math.max(most, radius + distanceBetween(center, places.at(place)) + grid.lattice.snap);
    }
    return most;
  });
  return { farthest, circles };
}

/** How far, in the user's units, a relaxation may have moved a center to bring it to this place. */
export function shiftAt({ problem, frame, lattice, error }: Grid, place: Vector): number {
  return problem.parameters.sites ? 0 : userLength(frame, place, lattice.alpha + error);
}

function circleAt(grid: Grid, place: Vector, radius: number, purpose: Purpose): Ball {
  const { frame, lattice, error } = grid;
  if (isRelaxation(purpose)) {
    const grown = frame.outer(place, radius * (1 + 2 * TOLERANCE) + shiftAt(grid, place));
    return { center: grown.center, radius: grown.radius + error };
  }
  // Half the tolerance decides the ties of round coordinates, and leaves the other half for rounding.
  const ball = frame.inner(place, radius * (1 + TOLERANCE / 2));
  return coversDomain(purpose) ? { center: ball.center, radius: ball.radius - lattice.alpha - error } : ball;
}
