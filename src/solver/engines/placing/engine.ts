import { isPartial } from '../../../problem/questions/partial.js';
import type { Circle } from '../../../problem/result.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import { inTurns } from '../../engine/scheduler.js';
import { settingOf } from '../../kernels/stands/setting.js';
import { costBound } from './bounds/cost-bound.js';
import { coverageBound } from './bounds/coverage-bound.js';
import { CoverAll } from './full/cover-all.js';
import { growth } from './partial/growth.js';
import { Planner } from './partial/planner.js';
import type { Pool } from './search/recombine.js';

/**
 * Moves circles to where they hold the most weight: for a part of any domain, or for all of points or lines. Where
 * centers are free, one thread also bounds the answer, by the most weight that one circle can hold.
 */
export function* placingEngine(context: EngineContext): Steps {
  const { problem, lane, lanes, options } = context;
  const setting = settingOf(problem);
  const pool: Pool = { choices: [] };
  const isPart = isPartial(problem.parameters);
  const searcher = isPart ? new Planner(context, setting, pool) : new CoverAll(context, setting, pool);
  const search = searcher.run();
  if (lane !== lanes - 1 || options.goal === 'COVERING' || problem.parameters.sites) return yield* search;
  // The bound starts best from an answer.
  for (let step; !searcher.hasTried && !(step = search.next()).done;) yield step.value;
  const bound = (isPart ? coverageBound : costBound)(context, setting, pool);
  yield* inTurns([{ steps: search }, { steps: bound, delay: 50 }], () => false);
}

/** Offers the best that can be made at once of plans with a few circles more or fewer. */
export function adaptPlans(context: EngineContext, plans: Circle[][]): Steps {
  return new Planner(context, settingOf(context.problem), { choices: [] }).adapt(plans);
}

/** As many circles as the problem allows, of which every first few are a good plan too. */
export function* growPlan({ problem }: EngineContext): Steps<Circle[]> {
  const setting = settingOf(problem);
  return setting.circlesOf(yield* growth(setting, problem.parameters.circles!));
}
