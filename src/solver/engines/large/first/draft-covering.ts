import type { FlatCircle } from '../../../../geometry/chart.js';
import type { Steps } from '../../../engine/engine.js';
import { paced } from '../../../engine/steps.js';
import type { Violation } from '../../../kernels/gap-penalty/gap-penalty.js';
import { wholePatch } from '../../../kernels/gap-penalty/patch.js';
import type { Placed, PreparedScene } from '../../../kernels/gap-penalty/prepared-scene.js';
import { workOf } from '../../../kernels/work.js';
import type { Pose } from '../lattice/lay-pattern.js';
import type { Pattern } from '../lattice/patterns.js';
import type { Placement } from '../placement.js';
import { layPlacement } from './lay-placement.js';
import { Repairer } from './repair.js';

/** The gaps that a moved circle leaves are looked for within this many of its radii. */
const REPAIR_REACH = 1.5;

export interface Draft {
  /** Every center is allowed and keeps its separation. A kind may be over its limit. */
  placement: Placement;
  /** The gaps that no further circle could close. */
  stuck: Violation[];
}

/** A pattern, less the circles that it does without unless `hasty`, and with those in the wrong place replaced. */
export function* draftCovering(prepared: PreparedScene, pattern: Pattern, pose: Pose, hasty: boolean): Steps<Draft> {
  const { placement, extras } = layPlacement(prepared, pattern, pose);
  yield workOf('item', 3 * placement.size);
  const repairer = new Repairer(placement);
  const irregular = [...prepared.boundary.stretches, ...wholePatch(prepared).existing];
  const suspects = new Set([...extras, ...irregular.flatMap((place) => placement.near(place, place.radius))]);
  yield* paced(hasty ? [] : suspects, repairer.meter, (circle) => repairer.prune(circle));

  const { vacated, moved } = moveMisplaced(placement, suspects);
  yield workOf('item', 3 * (placement.size + 20 * vacated.length));
  const points = prepared.scene.points.map((point) => ({ ...point, radius: prepared.unit }));
  const stuck: Violation[] = [];
  yield* paced([...vacated, ...points], repairer.meter, (window: FlatCircle & { k?: number }) => {
    const filled = repairer.fill(window, window.k);
    moved.push(...filled.added);
    if (filled.stuck) stuck.push(filled.stuck);
  });
  const crowded = new Set(moved.flatMap(({ disc }) => placement.near(disc, disc.radius / 2)));
  yield* paced(hasty ? [] : crowded, repairer.meter, (circle) => repairer.prune(circle));
  const isSurplus = ({ kind }: Placed): boolean => placement.spare(kind) < 0;
  const hasSpares = (): boolean => placement.counts.some((_, kind) => placement.spare(kind) > 0);
  yield* paced(placement.withinLimits ? [] : placement.all(), repairer.meter, (circle) => {
    if (isSurplus(circle) && hasSpares()) repairer.substitute(circle);
  });
  return { placement, stuck };
}

/** Moves each circle that breaks a rule to the nearest place where it does not, or removes it. */
function moveMisplaced(placement: Placement, suspects: Set<Placed>): { vacated: FlatCircle[]; moved: Placed[] } {
  const { prepared } = placement;
  // Far from the boundary a center is in the domain, but it may be in a forbidden area or too near another.
  const anywhere = prepared.scene.forbidden.length > 0 || prepared.widestSeparation > 0;
  const misplaced: Placed[] = [];
  for (const circle of anywhere ? new Set([...suspects, ...placement.all()]) : suspects) {
    if (!placement.has(circle) || (prepared.centerConstraints.allow(circle) && placement.keepsApart(circle))) continue;
    placement.remove(circle);
    misplaced.push(circle);
  }
  const moved: Placed[] = [];
  for (const { kind, disc, ...center } of misplaced) {
    const spot = prepared.centerConstraints.nearestAllowed(center, disc.radius);
    const circle = spot && prepared.place(kind, spot.x, spot.y);
    if (!circle || !placement.keepsApart(circle)) continue;
    placement.add(circle);
    moved.push(circle);
  }
  return { vacated: misplaced.map(({ disc }) => ({ ...disc, radius: REPAIR_REACH * disc.radius })), moved };
}
