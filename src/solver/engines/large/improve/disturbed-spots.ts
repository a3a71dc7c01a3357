import { Outline } from '../outline.js';
import type { Board } from '../board.js';
import { wholePatch } from '../patch.js';
import { ringAround, type Spot } from '../spot.js';

/** Where a board's pattern meets something, from left to right: elsewhere there is nothing to save. */
export function disturbedSpots(board: Board): Spot[] {
  const { scene, outline, unit } = board.terrain;
  const forbidden = scene.forbidden.map((region) => ({ region, k: 0 }));
  const fences = forbidden.length > 0 ? new Outline(forbidden, unit).stretches : [];
  const rims = wholePatch(board).existing.flatMap((disc) =>
    ringAround(disc, disc.radius, Math.min(board.size, Math.ceil((3 * disc.radius) / unit))),
  );
  const inland = [...fences, ...rims, ...seams(board)].filter(({ x, y }) => scene.domain.contains(x, y));
  return [...outline.stretches, ...scene.points, ...inland].sort((a, b) => a.x - b.x);
}

/** The circles of a kind that has run out, where they meet another kind. */
function seams(board: Board): Spot[] {
  const isScarce = (kind: number): boolean => board.spare(kind) < board.counts[kind] / 10;
  return board
    .all()
    .filter(({ kind, disc }) => isScarce(kind) && board.near(disc, disc.radius).some((other) => other.kind !== kind));
}
