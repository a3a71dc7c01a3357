import type { Problem } from '../../problem/problem.js';
import { spaceOf } from '../../geometry/space.js';
import { loadHighs } from '../highs.js';
import type { EngineContext, Steps } from '../search/engine.js';
import { GridRun } from './run/grid-run.js';
import { isSupporting, scheduleOf } from './run/schedule.js';
import { coverByLattice } from './solid-lattice.js';

/** With more circles than this, a grid that AUTO can afford on the side is too coarse to help. */
const MOST_SUPPORTED_CIRCLES = 100;

/** The paper's method. Under AUTO it lends coverings to the other engines, and in 3D it stands in for them. */
export async function gridEngine(context: EngineContext): Promise<Steps> {
  const { problem, options } = context;
  if (options.method === 'AUTO') return supportAuto(context);
  return new GridRun(context, scheduleOf(problem, options), await loadHighs()).run();
}

function* supportAuto(context: EngineContext): Steps {
  const { problem, options } = context;
  const flat = isSupporting(problem, options);
  if (flat && (problem.parameters.sites || fewestCircles(problem) > MOST_SUPPORTED_CIRCLES)) return;
  if (!flat && !problem.parameters.sites && options.goal !== 'BOUND' && context.lane === 0)
    yield* coverByLattice(context);
  const schedule = scheduleOf(problem, options);
  if (schedule.tracks.length > 0) yield* new GridRun(context, schedule, null).run();
}

function fewestCircles({ domain, parameters }: Problem): number {
  return (parameters.k * domain.measure) / spaceOf(domain.space).circleMeasure(parameters.kinds[0].radius);
}
