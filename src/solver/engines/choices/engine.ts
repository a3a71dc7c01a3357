import { hasInterior } from '../../../geometry/shapes/geometry-of.js';
import { isFlat } from '../../../geometry/space.js';
import type { Problem } from '../../../problem/problem.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import { inTurns } from '../../engine/scheduler.js';
import { sizesClaim } from '../../kernels/max-cover/claims.js';
import { spotsOf } from '../../kernels/max-cover/spots.js';
import { modelOfCrossings } from './crossings.js';
import { modelOnSites, type Model } from './model.js';
import { Planner } from './planner.js';
import { Prover } from './prover.js';

/** Covers a part by choosing among finitely many circles, and proves how well that can be done. */
export function* choicesEngine(context: EngineContext): Steps {
  const { problem, lane } = context;
  if (lane === 0 && hasInterior(problem.domain.shape)) context.offerClaim(sizesClaim(problem));
  const model = yield* modelOf(problem);
  if (!model) return;
  const planner = new Planner(context, model);
  const search = planner.run();
  if (lane > 0) return yield* search;
  const prover = new Prover(context, model, planner);
  let isOver = false;
  function* prove(): Steps {
    yield* prover.run(true);
    if (planner.goal.target === Infinity) yield* prover.cheapen();
    isOver = true;
  }
  yield* inTurns([{ steps: search }, { steps: prove(), delay: 10 }], () => isOver);
  planner.offer();
  if (problem.parameters.sites) context.finish();
}

function* modelOf(problem: Problem): Steps<Model | null> {
  const { space, shape } = problem.domain;
  const { sites, within, forbidden, separation } = problem.parameters;
  if (shape.type !== 'points') return null;
  if (sites) return yield* modelOnSites(problem, sites, spotsOf(problem));
  if (!isFlat(space) || within || forbidden.length > 0 || separation) return null;
  return yield* modelOfCrossings(problem, spotsOf(problem));
}
