import { minus } from '../../../geometry/vector.js';
import { isRefuted, mixCost } from '../../../problem/mixes.js';
import { TOLERANCE } from '../../../problem/problem.js';
import type { Solution } from '../../../problem/result.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import { offerAt, type ScalableCircles } from '../../engine/scaled-offer.js';
import { countsOf, kindsOf } from '../../kernels/layout.js';
import { type Covering, Descent } from './descent/descent.js';
import { Goal } from './goal.js';
import { refit } from './hopping/moves.js';
import { centersOf, deepestOf, layoutOf, type Scene, sceneOf, workToVerify } from './scene.js';
import { MOST_RELAXED, search } from './search.js';

/** Far from the origin, rounding the centers can open gaps, so a scale is offered with these additions in turn. */
const ALLOWANCES = [0, 1e-8, 1e-6];
/** A covering from elsewhere is relaxed this share below its scale. */
const SOFTNESS = 0.005;

/** Coverings with free centers in three and more dimensions, at the least cost or, with counts, at the least scale. */
export function* ballsEngine(context: EngineContext): Steps {
  const { problem, counts, options } = context;
  if (options.goal === 'BOUND') return;
  if (!counts && problem.parameters.existing.length > 0 && context.offerCovering([]).accepted) return;
  const scene = sceneOf(problem, counts);
  let verified = 0;
  const goal = new Goal(scene, counts !== null, (covering) => {
    verified += covering.layout.kinds.length;
    return deliver(context, scene, covering);
  });
  const isOpen = (mix: number[]): boolean => {
    const { boundCost, claims } = context.known();
    return mixCost(problem, mix) >= boundCost * (1 - TOLERANCE) && !isRefuted(problem, claims, mix);
  };
  let heard: Solution | null = null;
  const listen = (): void => {
    const { solution } = context.known();
    if (solution !== heard && solution?.covers === 'DOMAIN' && solution.circles.length > 0)
      goal.learn(coveringOf(scene, solution));
    heard = solution;
  };
  listen();
  for (const work of search(goal, context.random, isOpen)) {
    yield work + workToVerify(scene, verified);
    verified = 0;
    listen();
  }
}

/** For the inverse question, makes the most of a covering from elsewhere that has about the right counts. */
export function* takeUp(context: EngineContext, { kinds, centers }: ScalableCircles, scale: number): Steps {
  const scene = sceneOf(context.problem, context.counts);
  if (kinds.length === 0 || kinds.length * deepestOf(scene) > MOST_RELAXED) return;
  const goal = new Goal(scene, true, (covering) => deliver(context, scene, covering));
  goal.learn(coveringOf(scene, context.known().solution!));
  const [descent, target] = [new Descent(scene), scale * (1 - SOFTNESS)];
  const layout = layoutOf(
    kinds,
    centers.map((center) => minus(center, scene.origin)),
  );
  const given = yield* descent.relax(layout, target, { enough: 0, cutoff: 0 });
  const basin = given && (yield* descent.relax(refit(scene, given, scene.limits, context.random), target, goal.aims));
  if (basin) yield* descent.settle(basin, goal.aims, (covering) => goal.offer(covering));
}

function deliver(context: EngineContext, scene: Scene, { layout, scale }: Covering): boolean {
  const { origin, radii, limits, separation } = scene;
  const centers = centersOf(scene, layout).map((center) => center.map((value, axis) => value + origin[axis]));
  if (!context.counts)
    return context.offerCovering(centers.map((center, ball) => ({ center, radius: radii[layout.kinds[ball]] })))
      .accepted;
  // A lattice may not need all the balls that were asked for. The rest stand on others, where they may.
  const spare = separation ? [] : kindsOf(countsOf(layout, limits.length).map((count, kind) => limits[kind] - count));
  const all = {
    kinds: [...layout.kinds, ...spare],
    centers: [...centers, ...spare.map((_, ball) => centers[ball % centers.length])],
  };
  return ALLOWANCES.some((allowance) => offerAt(context, all, scale * (1 + allowance)).accepted);
}

/** A solution lists its kinds as the scene does, at whatever scale. */
function coveringOf({ origin, radii }: Scene, { circles, counts }: Solution): Covering {
  const asked = radii.reduce((sum, radius, kind) => sum + radius * counts[kind], 0);
  const scale = circles.reduce((sum, { radius }) => sum + radius, 0) / asked;
  const kindOf = (radius: number): number => radii.findIndex((other) => Math.abs((scale * other) / radius - 1) < 1e-9);
  const kinds = circles.map(({ radius }) => kindOf(radius));
  return {
    layout: layoutOf(
      kinds,
      circles.map(({ center }) => minus(center, origin)),
    ),
    scale,
  };
}
