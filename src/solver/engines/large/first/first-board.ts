import { seededRandom } from '../../../../geometry/random.js';
import type { EngineContext, Steps } from '../../../engine/engine.js';
import type { Board } from '../board.js';
import type { Prospect } from '../lattice/rank-patterns.js';
import type { Publisher } from '../publisher.js';
import type { Terrain } from '../terrain.js';
import { draftCovering } from './draft-covering.js';
import { randomPose } from './lay-board.js';
import { mend } from './mend.js';
import { Repairer } from './repair.js';

/** Where no pose leads to a covering, this many are tried. */
const MOST_ATTEMPTS = 30;

/**
 * The cheapest covering from some poses of a pattern; the first one found is offered at once. Every lane draws the
 * same poses, so that all can work on one board. Null if none leads to a covering.
 */
export function* firstBoard(
  context: EngineContext,
  publisher: Publisher,
  terrain: Terrain,
  { pattern }: Prospect,
  poses: number,
): Steps<Board | null> {
  const random = seededRandom(context.options.seed);
  let best: Board | null = null;
  for (let trial = 0; trial < (best ? poses : MOST_ATTEMPTS); trial++) {
    const pose = randomPose(random, trial % 2 === 0 ? terrain.outline.grain : undefined);
    const { board, stuck } = yield* draftCovering(terrain, pattern, pose);
    const outOfReach = stuck.some((gap) => !new Repairer(board).circleFor(gap, false));
    if (yield* mend(board, stuck, random)) {
      if (!best && context.lane === 0) yield publisher.offer(board);
      if (!best || board.cost < best.cost) best = board;
    } else if (outOfReach || context.known().solution) break;
  }
  return best;
}
