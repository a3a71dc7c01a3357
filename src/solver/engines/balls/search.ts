import { ballMeasure } from '../../../geometry/shapes/ball.js';
import type { Steps } from '../../engine/engine.js';
import { inTurns, type Subtask } from '../../engine/scheduler.js';
import { totalOf } from '../../kernels/mixes.js';
import type { Random } from '../../kernels/sampling.js';
import { Descent } from './descent/descent.js';
import type { Goal } from './goal.js';
import { Hopping } from './hopping/hopping.js';
import { MixPool } from './hopping/mix-pool.js';
import { Starts } from './hopping/starts.js';
import { frameOf } from './lattices/frame.js';
import { LatticeSearch } from './lattices/lattice-search.js';
import { layerGoal } from './layers.js';
import { Thinning } from './repair/thinning.js';
import { deepestOf } from './scene.js';

/** Up to this many balls, hopping is the main method in three dimensions; up to the next, all may still move at once. */
const MOST_HOPPED = 120;
export const MOST_RELAXED = 4000;
/** The work after which a method's share of the turns has halved: one that seldom pays for long, and one that may. */
const [SHORT_SPAN, LONG_SPAN] = [150, 3000];
/** A lattice is offered at once if it takes no more work to verify. */
const MOST_PROMPT_WORK = 1500;

/** Lays the best lattice, and then runs by turns the methods that suit the number of balls. */
export function* search(goal: Goal, random: Random, isOpen: (counts: number[]) => boolean = () => true): Steps {
  const { scene, isInverse } = goal;
  const frame = frameOf(scene.domain);
  const deepest = deepestOf(scene);
  const lattices = new LatticeSearch(goal, frame, random);
  const tools = { descent: new Descent(scene), lattices, starts: new Starts(scene, frame, random), random };
  const hopping = new Hopping(goal, tools, new MixPool(goal, MOST_RELAXED, isOpen, random));
  const expected = isInverse ? totalOf(scene.limits) : expectedCount(goal);
  // Each dimension adds to the neighbours that a window of the thinning must draw.
  const few = MOST_HOPPED * 2.5 ** (scene.dimension - 3);
  const canHop = expected * deepest <= MOST_RELAXED;
  if (deepest > 1) {
    const { k } = scene.demands[0];
    const isFew = expected <= few;
    const block = k % 3 === 0 ? 3 : 2;
    const tasks: Subtask[] = [
      {
        steps: search(layerGoal(goal, 1), random),
        span: (isFew && k < 4) || scene.separation ? 3 * SHORT_SPAN : LONG_SPAN,
      },
    ];
    if (k > block + 1 && (expected * block) / k <= few)
      tasks.push({ steps: search(layerGoal(goal, block), random), delay: SHORT_SPAN });
    if (scene.separation && !isInverse) yield* lattices.interleave();
    if (canHop || scene.separation) tasks.push({ steps: hopping.run(), delay: SHORT_SPAN });
    return yield* inTurns(tasks, () => false);
  }

  yield* lattices.cover(canHop ? MOST_PROMPT_WORK : Infinity);
  // A lattice that takes long to verify waits until the search has had as long to do without it.
  const late = (): Subtask => ({ steps: lattices.coverLate(), delay: lattices.lateWork / 2 });
  if (!goal.best) {
    const tasks = [{ steps: hopping.run() }, { steps: lattices.relax(), span: SHORT_SPAN }, late()];
    yield* inTurns(tasks, () => goal.best !== null);
  }
  const count = goal.best!.layout.kinds.length;
  const isFew = (isInverse ? expected : count) <= few;
  const tasks = [late()];
  if (count <= MOST_RELAXED) tasks.push({ steps: lattices.relax(), span: isFew ? SHORT_SPAN : LONG_SPAN });
  if (!isFew && !isInverse) tasks.push({ steps: new Thinning(goal, random).run() });
  // A lattice of many equal balls gains more by thinning. A mix has nothing else, nor a count just short of a pattern's.
  if (expected <= 3 * few || (canHop && (scene.radii.length > 1 || (isInverse && lattices.fitsBox))))
    tasks.push({ steps: hopping.run(), span: expected <= few ? Infinity : LONG_SPAN / 3 });
  yield* inTurns(tasks, () => false);
}

function expectedCount({ scene: { dimension, volume, radii, demands } }: Goal): number {
  return ((dimension - 1) * demands[0].k * volume) / ballMeasure(dimension, radii[0]);
}
