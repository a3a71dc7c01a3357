import { ballMeasure } from '../../../geometry/shapes/ball.js';
import type { Steps } from '../../engine/engine.js';
import { inTurns, type Subtask } from '../../engine/scheduler.js';
import { totalOf } from '../../kernels/mixes.js';
import type { Random } from '../../kernels/sampling.js';
import { Descent } from './descent/descent.js';
import { Goal } from './goal.js';
import { Hopping } from './hopping/hopping.js';
import { Starts } from './hopping/starts.js';
import { frameOf } from './lattices/frame.js';
import { LatticeSearch } from './lattices/lattice-search.js';
import { layerGoal } from './layers.js';
import { Thinning } from './repair/thinning.js';
import { deepestOf } from './scene.js';

/** Up to this many balls, hopping is the main method; up to the next, all balls may still move at once. */
const MOST_HOPPED = 120;
const MOST_RELAXED = 4000;
/** The work after which a lesser method's share of the turns has halved. */
const SIDE_SPAN = 100;
/** The work of the first forward search that serves the inverse question. Each next gets half as much again. */
const FIRST_FORWARD_WORK = 500;

/** Lays the best lattice, and then runs by turns the methods that suit the number of balls. */
export function* search(goal: Goal, random: Random, isOpen: (counts: number[]) => boolean = () => true): Steps {
  const { scene, isInverse } = goal;
  const frame = frameOf(scene.domain);
  const isFlat = deepestOf(scene) === 1;
  const lattices = new LatticeSearch(goal, frame, new Descent(scene), random);
  if (isFlat) yield* lattices.cover();
  const count = isInverse ? totalOf(scene.limits) : (goal.best?.layout.kinds.length ?? expectedCount(goal));
  const isFew = count <= MOST_HOPPED;
  const tasks: Subtask[] = [];
  if (!isFlat) tasks.push({ steps: search(layerGoal(goal), random), span: isFew ? 3 * SIDE_SPAN : Infinity });
  if (isFlat && count <= MOST_RELAXED)
    tasks.push({ steps: lattices.relax(), span: isFew ? SIDE_SPAN : 30 * SIDE_SPAN });
  if (isFlat && !isFew)
    tasks.push({
      steps: isInverse ? byForwardSearch(goal, random) : new Thinning(goal, random).run(),
      span: count <= MOST_RELAXED ? 30 * SIDE_SPAN : Infinity,
    });
  if (count * deepestOf(scene) <= MOST_RELAXED) {
    const tools = { descent: new Descent(scene), lattices, starts: new Starts(scene, frame, random), random };
    const steps = new Hopping(goal, tools, MOST_RELAXED, isOpen).run();
    tasks.push({ steps, delay: isFlat ? 0 : 100, span: isFew || !goal.best ? Infinity : 10 * SIDE_SPAN });
  }
  yield* inTurns(tasks, () => false);
}

function expectedCount({ scene: { dimension, volume, radii, demands } }: Goal): number {
  return ((dimension - 1) * demands[0].k * volume) / ballMeasure(dimension, radii[0]);
}

/** The inverse question for many balls: how few a forward search needs at one scale tells the next to try. */
function* byForwardSearch(goal: Goal, random: Random): Steps {
  const { scene } = goal;
  while (!goal.best) yield 1;
  let { scale } = goal.best;
  for (let allowance = FIRST_FORWARD_WORK; ; allowance *= 1.5) {
    const kind = Math.max(...new Set(goal.best.layout.kinds));
    const offered = scene.limits.flatMap((count, other) => Array<number>(other <= kind ? count : 0).fill(other));
    const separation = scene.separation && [[Math.max(...scene.separation.flat())]];
    const single = { ...scene, radii: [scale * scene.radii[kind]], costs: [1], limits: [Infinity], separation };
    const forward: Goal = new Goal(single, false, ({ layout: { kinds, centers } }) => {
      if (kinds.length <= offered.length)
        goal.offer({ layout: { kinds: offered.slice(0, kinds.length), centers }, scale });
      return true;
    });
    let spent = 0;
    for (const work of search(forward, random)) {
      yield work;
      if ((spent += work) > allowance && forward.best) break;
    }
    const reached = scale * (forward.cost / offered.length) ** (1 / scene.dimension);
    scale = Math.min(reached, goal.best.scale * (1 - 0.3 / offered.length));
  }
}
