import type { EngineContext, Steps } from '../search/engine.js';
import { ScaleSearch } from './scale-search.js';
import { sceneOf } from './scene.js';

/** The smallest scale of the radii at which the given counts of circles cover. */
export function* inverseEngine(context: EngineContext): Steps {
  const { problem, counts } = context;
  if (!counts || problem.domain.space === 'solid' || problem.parameters.sites) return;
  yield* new ScaleSearch(context, sceneOf(problem), counts).run();
}
