import { dot, power, type Ball } from '../core/covering/ball.js';
import { pulledIn, type Body, type SolidGuide } from '../core/covering/solid.js';
import type { Point } from '../core/problem.js';
import { cornersOf } from '../core/region.js';

/** Looks for a thin point among the body's vertices and each cell's corners, and halves until the work is spent. */
export function solidGuide(circleCount: number, k: number, recount: (point: Point) => void): SolidGuide {
  const mostCells = 3e6 + 5000 * k * circleCount;
  let cells = 0;
  return (cell, body) => {
    const looksThin = (point: Point): boolean => sureDepth(cell.balls, point, 0) < cell.need;
    const pulled = cornersOf(cell).flatMap((corner) => (looksThin(corner) ? [pulledIn(body, corner)] : []));
    for (const probe of cells++ === 0 ? [...body.vertices, ...pulled] : pulled)
      if (looksThin(probe) && contains(body, probe)) recount(probe.map((value, axis) => value + body.origin[axis]));
    return cells <= mostCells;
  };
}

/** How many circles hold the position for sure. */
export function sureDepth(balls: Ball[], positions: number[], at: number): number {
  let depth = 0;
  for (const ball of balls) if (power(ball, positions, at, ball.sure) <= 0) depth += ball.copies;
  return depth;
}

function contains({ rim, faces, margin }: Body, point: Point): boolean {
  const isBelow = ({ normal, offset }: Body['faces'][number]): boolean => dot(normal, point) <= offset + margin / 16;
  return Math.hypot(...point) <= rim + margin / 16 && faces.every(isBelow);
}
