import type { Steps } from '../../../engine/engine.js';
import type { Violation } from '../../../kernels/gap-penalty/gap-penalty.js';
import { LocalOptimizer } from '../../../kernels/gap-penalty/local-optimizer.js';
import { type Spot, squaredDistance } from '../../../kernels/spot.js';
import { allowanceOf } from '../improve/allowance.js';
import { BasinHopping } from '../improve/basin-hopping.js';
import { usableKinds } from '../lattice/rank-patterns.js';
import type { Placement } from '../placement.js';

/** In units: the first round's windows, and the widest. */
const FIRST_RADIUS = 5;
const WIDEST_RADIUS = 12;
const MOST_ROUNDS = 12;

/**
 * Closes the gaps on which no circle may be put, as under a separation, by shifting the circles around them.
 * Returns whether the placement then covers and keeps the rules.
 */
export function* mend(placement: Placement, violations: Spot[], random: () => number): Steps<boolean> {
  const { unit } = placement.prepared;
  let open = violations;
  for (let round = 0; round < MOST_ROUNDS && open.length > 0; round++) {
    const radius = Math.min(WIDEST_RADIUS, FIRST_RADIUS + round) * unit;
    const left: Spot[] = [];
    while (open.length > 0) {
      const window = { x: open[0].x, y: open[0].y, radius };
      const isOutside = (spot: Spot): boolean => squaredDistance(spot, window) > radius * radius;
      const optimizer = new LocalOptimizer(placement.patchAt(window));
      const remaining = yield* mendPatch(placement, optimizer, round, random);
      open = open.filter(isOutside);
      left.splice(0, left.length, ...left.filter(isOutside), ...remaining);
    }
    open = left;
  }
  return open.length === 0;
}

/** Leaves the least strained arrangement that it finds, with up to a few more circles. Returns its violations. */
function* mendPatch(
  placement: Placement,
  optimizer: LocalOptimizer,
  round: number,
  random: () => number,
): Steps<Violation[]> {
  const { movable, prepared } = optimizer.patch;
  const { cost, counts } = allowanceOf(placement, movable);
  const dearest = Math.max(...usableKinds(prepared.scene).map((kind) => prepared.scene.kinds[kind].cost));
  let best = optimizer.minimize(movable);
  let covering = optimizer.release(best);
  for (let added = 0; !covering && added <= 3 * prepared.highestDemand; added++) {
    const hopping = new BasinHopping(optimizer, { cost: cost + added * dearest, counts }, random);
    const hopped = yield* hopping.search(hopping.extend(best), 2 + 3 * round);
    if (added > 0 && !hopped.covering && hopped.best.penalty >= best.penalty) break;
    if (hopped.covering || hopped.best.penalty < best.penalty) ({ best, covering } = hopped);
  }
  const circles = covering ?? best.circles;
  placement.replace(movable, circles);
  const { gaps, clashes } = optimizer.inspect(circles);
  yield optimizer.meter.take();
  return [...gaps, ...clashes];
}
