import type { Point } from '../../../../geometry/shape.js';
import { minus, norm } from '../../../../geometry/vector.js';
import type { Steps } from '../../../engine/engine.js';
import { countsOf, joinLayouts } from '../../../kernels/layout.js';
import type { Covering, Descent } from '../descent/descent.js';
import { FULL_SCALE, type Goal } from '../goal.js';
import { allowedPoint, obey } from '../rules.js';
import { centersOf, layoutOf } from '../scene.js';

const MOST_ROUNDS = 30;
const MOST_ADDED = 1000;

/**
 * A covering of depth 1 whose centers may break the rules, with these moved or dropped. The gaps that this opens get
 * balls of their own, or a larger scale. Null where that fails.
 */
export function* mend(goal: Goal, descent: Descent, covering: Covering): Steps<Covering | null> {
  const { scene } = goal;
  const { home, domain, forbidden, radii, limits } = scene;
  if (forbidden.length === 0 && (!home || home === domain)) return covering;
  const allowed = centersOf(scene, covering.layout).map((center) => allowedPoint(scene, center, covering.scale));
  let layout = layoutOf(
    covering.layout.kinds.filter((_, ball) => allowed[ball]),
    allowed.filter((center) => center !== null),
  );
  if (layout.kinds.length === 0) return null;
  if (goal.isInverse) return yield* descent.measure(layout, covering.scale);
  const { peaks } = descent;
  for (let round = 0; round < MOST_ROUNDS && obey(scene, layout, 1) && (yield* peaks.draw(scene, layout, 1)); round++) {
    if (peaks.need <= FULL_SCALE) return { layout, scale: 1 };
    const counts = countsOf(layout, radii.length);
    const [kinds, centers]: [number[], Point[]] = [[], []];
    for (const gap of peaks.worst(Infinity, FULL_SCALE)) {
      if (centers.length === MOST_ADDED) break;
      if (centers.some((center, ball) => norm(minus(center, gap)) < radii[kinds[ball]])) continue;
      const center = allowedPoint(scene, gap, 1);
      const distance = center ? norm(minus(center, gap)) : Infinity;
      const kind = radii.findLastIndex((radius, other) => radius >= distance && counts[other] < limits[other]);
      if (kind < 0) return null;
      counts[kind]++;
      kinds.push(kind);
      centers.push(center!);
    }
    layout = joinLayouts([layout, layoutOf(kinds, centers)]);
  }
  return null;
}
