import { typicalRadius } from '../../../kernels/scene.js';
import type { Board } from '../board.js';
import { LEAST_RATIO } from '../lattice/patterns.js';
import type { Placed } from '../terrain.js';

/** Costs that differ by less than this share are equal. */
export const SAME_COST = 1e-10;

/** What the movable circles of a patch may come to. */
export interface Allowance {
  cost: number;
  /** Per kind. */
  counts: number[];
}

/** What may take the place of some of a board's circles at no more cost. No kind goes further over its limit. */
export function allowanceOf(board: Board, circles: Placed[]): Allowance {
  const { scene, unit } = board.terrain;
  const isSpeck = (kind: number): boolean => typicalRadius(scene, kind) < LEAST_RATIO * unit;
  const counts = board.counts.map((_, kind) => (isSpeck(kind) ? 0 : Math.max(0, board.spare(kind))));
  for (const { kind } of circles) counts[kind]++;
  return { cost: board.terrain.costOf(circles) * (1 + SAME_COST), counts };
}

/** What would be an improvement on them: one fewer of a kind that is over its limit, or else any lower cost. */
export function tighterAllowance(board: Board, circles: Placed[]): Allowance {
  const { cost, counts } = allowanceOf(board, circles);
  const surplus = circles.find(({ kind }) => board.spare(kind) < 0);
  if (!surplus) return { cost: cost * (1 - 3 * SAME_COST), counts };
  return { cost: Infinity, counts: counts.with(surplus.kind, counts[surplus.kind] - 1) };
}
