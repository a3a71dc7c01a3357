import { wholePatch } from '../../../kernels/gap-penalty/patch.js';
import { SegmentedBoundary } from '../../../kernels/power-diagram/segmented-boundary.js';
import { ringAround, type Spot } from '../../../kernels/spot.js';
import type { Placement } from '../placement.js';

/** Where a placement's pattern meets something, from left to right: elsewhere there is nothing to save. */
export function disturbedSpots(placement: Placement): Spot[] {
  const { scene, boundary, unit } = placement.prepared;
  const forbidden = scene.forbidden.map((region) => ({ region, k: 0 }));
  const borders = forbidden.length > 0 ? new SegmentedBoundary(forbidden, unit).stretches : [];
  const rims = wholePatch(placement.prepared).existing.flatMap((disc) =>
    ringAround(disc, disc.radius, Math.min(placement.size, Math.ceil((3 * disc.radius) / unit))),
  );
  const inland = [...borders, ...rims, ...seams(placement)].filter(({ x, y }) => scene.domain.contains(x, y));
  return [...boundary.stretches, ...scene.points, ...inland].sort((a, b) => a.x - b.x);
}

/** The circles of a kind that has run out, where they meet another kind. */
function seams(placement: Placement): Spot[] {
  const isScarce = (kind: number): boolean => placement.spare(kind) < placement.counts[kind] / 10;
  return placement
    .all()
    .filter(
      ({ kind, disc }) => isScarce(kind) && placement.near(disc, disc.radius).some((other) => other.kind !== kind),
    );
}
