import type { FlatCircle } from '../../../../geometry/chart.js';
import type { Placed } from '../../../kernels/gap-penalty/prepared-scene.js';
import { squaredDistance } from '../../../kernels/spot.js';
import { Repairer } from '../first/repair.js';
import type { Placement } from '../placement.js';

/** In units: centers this close are the same one, having gone to the user's coordinates and back. */
const SAME_PLACE = 1e-6;

/** A change within one window. It is plain data, so that it can go to the other threads. */
export interface Edit {
  window: FlatCircle;
  removed: Placed[];
  added: Placed[];
}

/** Makes an edit unless the placement has since changed in a way that spoils it. Returns whether it did. */
export function applyEdit(placement: Placement, { window, removed, added }: Edit): boolean {
  const tolerance = (SAME_PLACE * placement.prepared.unit) ** 2;
  const own = new Set<Placed>();
  for (const circle of removed) {
    const twin = placement
      .near(circle.disc, 0)
      .find((other) => other.kind === circle.kind && !own.has(other) && squaredDistance(other, circle) < tolerance);
    if (!twin) return false;
    own.add(twin);
  }
  const spareBefore = placement.counts.map((_, kind) => Math.min(0, placement.spare(kind)));
  placement.replace([...own], added);
  const fits =
    spareBefore.every((spare, kind) => placement.spare(kind) >= spare) &&
    added.every((circle) => placement.keepsApart(circle)) &&
    !new Repairer(placement).hasGap(window);
  if (!fits) placement.replace(added, [...own]);
  return fits;
}
