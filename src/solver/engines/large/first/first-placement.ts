import { seededRandom } from '../../../../geometry/random.js';
import type { EngineContext, Steps } from '../../../engine/engine.js';
import type { PreparedScene } from '../../../kernels/gap-penalty/prepared-scene.js';
import { fittedPoses } from '../lattice/fitted-poses.js';
import type { PatternEstimate } from '../lattice/rank-patterns.js';
import type { Placement } from '../placement.js';
import type { Publisher } from '../publisher.js';
import { draftCovering } from './draft-covering.js';
import { randomPose } from './lay-placement.js';
import { mend } from './mend.js';
import { Repairer } from './repair.js';

/** Where no pose leads to a covering, this many are tried. */
const MOST_ATTEMPTS = 30;
const FITTED_POSES = 2;

/**
 * The cheapest covering from some poses of a pattern; the first one found is offered at once. Every lane draws the
 * same poses, so that all can work on one placement. Null if none leads to a covering.
 */
export function* firstPlacement(
  context: EngineContext,
  publisher: Publisher,
  prepared: PreparedScene,
  { pattern }: PatternEstimate,
  { poses, hasty = false }: { poses: number; hasty?: boolean },
): Steps<Placement | null> {
  const random = seededRandom(context.options.seed);
  const fitted = fittedPoses(prepared, pattern).slice(0, FITTED_POSES);
  let best: Placement | null = null;
  for (let trial = 0; trial < (best ? poses : MOST_ATTEMPTS); trial++) {
    const pose = fitted[trial] ?? randomPose(random, trial % 2 === 0 ? prepared.boundary.grain : undefined);
    const { placement, stuck } = yield* draftCovering(prepared, pattern, pose, hasty);
    const outOfReach = stuck.some((gap) => !new Repairer(placement).circleFor(gap, false));
    if (yield* mend(placement, stuck, random)) {
      if (!best && context.lane === 0) yield publisher.offer(placement);
      if (!best || placement.cost < best.cost) best = placement;
    } else if (outOfReach || context.known().solution) break;
  }
  return best;
}
