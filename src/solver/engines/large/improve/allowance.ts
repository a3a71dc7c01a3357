import type { Placed } from '../../../kernels/gap-penalty/prepared-scene.js';
import { typicalRadius } from '../../../kernels/scene.js';
import { LEAST_RATIO } from '../lattice/patterns.js';
import type { Placement } from '../placement.js';

/** Costs that differ by less than this share are equal. */
export const SAME_COST = 1e-10;

/** What the movable circles of a patch may come to. */
export interface Allowance {
  cost: number;
  /** Per kind. */
  counts: number[];
}

/** What may take the place of some of a placement's circles at no more cost. No kind goes further over its limit. */
export function allowanceOf(placement: Placement, circles: Placed[]): Allowance {
  const { scene, unit } = placement.prepared;
  const isSpeck = (kind: number): boolean => typicalRadius(scene, kind) < LEAST_RATIO * unit;
  const counts = placement.counts.map((_, kind) => (isSpeck(kind) ? 0 : Math.max(0, placement.spare(kind))));
  for (const { kind } of circles) counts[kind]++;
  return { cost: placement.prepared.costOf(circles) * (1 + SAME_COST), counts };
}

/** What would be an improvement on them: one fewer of a kind that is over its limit, or else any lower cost. */
export function tighterAllowance(placement: Placement, circles: Placed[]): Allowance {
  const { cost, counts } = allowanceOf(placement, circles);
  const surplus = circles.find(({ kind }) => placement.spare(kind) < 0);
  if (!surplus) return { cost: cost * (1 - 3 * SAME_COST), counts };
  return { cost: Infinity, counts: counts.with(surplus.kind, counts[surplus.kind] - 1) };
}
