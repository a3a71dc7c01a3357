import type { Point } from '../../../../geometry/shape.js';
import { minus, norm } from '../../../../geometry/vector.js';
import type { Steps } from '../../../engine/engine.js';
import { countsOf, joinLayouts, type Layout } from '../../../kernels/layout.js';
import type { Random } from '../../../kernels/sampling.js';
import { workOf } from '../../../kernels/work.js';
import type { Covering, Descent } from '../descent/descent.js';
import { Buckets } from '../diagram/buckets.js';
import { FULL_SCALE, type Goal } from '../goal.js';
import { shaken } from '../hopping/moves.js';
import { allowedPoint, closePairs, hasRules } from '../rules.js';
import { centersOf, layoutOf, type Scene } from '../scene.js';

const MOST_ROUNDS = 30;
/** Balls that are added in one round, and places that are tried for each. */
const [MOST_ADDED, TRIES] = [2000, 30];

/**
 * A covering whose centers may break the rules, with these moved or dropped. The gaps that this opens get balls of their
 * own, or a larger scale. Null where that fails.
 */
export function* mend(goal: Goal, descent: Descent, covering: Covering, random: Random): Steps<Covering | null> {
  const { scene } = goal;
  const { peaks } = descent;
  if (!hasRules(scene)) return covering;
  let layout = obeying(scene, covering);
  if (layout.kinds.length === 0) return null;
  if (goal.isInverse) return yield* descent.measure(layout, covering.scale);
  for (let round = 0; round < MOST_ROUNDS && (yield* peaks.draw(scene, layout, 1)); round++) {
    if (peaks.need <= FULL_SCALE) return { layout, scale: 1 };
    const added = yield* ballsFor(scene, layout, peaks.worst(10 * MOST_ADDED, FULL_SCALE), random);
    if (added.kinds.length === 0) break;
    layout = joinLayouts([layout, added]);
  }
  return null;
}

function obeying(scene: Scene, { layout, scale }: Covering): Layout {
  const subset = (from: Layout, centers: (Point | null)[]): Layout =>
    layoutOf(
      from.kinds.filter((_, ball) => centers[ball]),
      centers.filter((center) => center !== null),
    );
  const allowed = subset(
    layout,
    centersOf(scene, layout).map((center) => allowedPoint(scene, center, scale)),
  );
  const centers: (Point | null)[] = centersOf(scene, allowed);
  for (const { ball, other } of closePairs(scene, allowed, 0)) if (centers[ball]) centers[other] = null;
  return subset(allowed, centers);
}

/** For each gap that is still open, the smallest ball that holds it from an allowed place, if one turns up. */
function* ballsFor(scene: Scene, layout: Layout, gaps: Point[], random: Random): Steps<Layout> {
  const { radii, limits, separation, dimension } = scene;
  const counts = countsOf(layout, radii.length);
  const apart = Math.max(0, ...(separation?.flat() ?? []));
  const buckets = new Buckets(layout.centers, dimension, radii[0]);
  const [kinds, centers]: [number[], Point[]] = [[], []];
  const isClear = (point: Point): boolean =>
    !separation ||
    (buckets.search(point, 0, apart) === 0 && centers.every((other) => norm(minus(other, point)) > apart));
  for (const gap of gaps) {
    if (centers.length === MOST_ADDED) break;
    yield workOf('deficitTerm', 50 + 2 * centers.length);
    if (centers.some((center, ball) => norm(minus(center, gap)) < radii[kinds[ball]])) continue;
    for (let attempt = 0; attempt < TRIES; attempt++) {
      const center = allowedPoint(scene, shaken(gap, (radii[0] * attempt) / TRIES, random), 1);
      const distance = center && isClear(center) ? norm(minus(center, gap)) : Infinity;
      const kind = radii.findLastIndex((radius, other) => radius > distance && counts[other] < limits[other]);
      if (kind < 0) continue;
      counts[kind]++;
      kinds.push(kind);
      centers.push(center!);
      break;
    }
  }
  return layoutOf(kinds, centers);
}
