import { isPartial } from '../../../problem/questions/partial.js';
import type { Circle } from '../../../problem/result.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import { settingOf } from '../../kernels/stands/setting.js';
import { costBound } from './bounds/cost-bound.js';
import { coverageBound } from './bounds/coverage-bound.js';
import { CoverAll } from './full/cover-all.js';
import { growth } from './partial/growth.js';
import { Planner } from './partial/planner.js';

/** Moves circles to where they hold the most weight: for a part of any flat domain, or for all of points or lines. */
export function placingEngine(context: EngineContext): Steps {
  const setting = settingOf(context.problem);
  return isPartial(context.problem.parameters)
    ? new Planner(context, setting).run()
    : new CoverAll(context, setting).run();
}

/** Bounds the same questions, by the most weight that one circle can hold. */
export function* loadsEngine(context: EngineContext): Steps {
  const { problem, lane, lanes, options } = context;
  if (lane !== lanes - 1 || options.goal === 'COVERING') return;
  yield* (isPartial(problem.parameters) ? coverageBound : costBound)(context, settingOf(problem));
}

/** Offers the best that can be made at once of plans with a few circles more or fewer. */
export function adaptPlans(context: EngineContext, plans: Circle[][]): Steps {
  return new Planner(context, settingOf(context.problem)).adapt(plans);
}

/** As many circles as the problem allows, of which every first few are a good plan too. */
export function* growPlan({ problem }: EngineContext): Steps<Circle[]> {
  const setting = settingOf(problem);
  return setting.circlesOf(yield* growth(setting, problem.parameters.circles!));
}
