import { spaceOf } from '../../geometry/space.js';
import { mostCost } from '../../problem/questions/partial.js';
import { solutionOf } from '../../problem/solution.js';
import { ACCEPTED, verifyCovering } from '../../verifier/index.js';
import type { EngineContext, Steps } from '../engine/engine.js';
import { ballsEngine } from '../engines/balls/engine.js';

/** A share below this is reached with far fewer balls than all is. */
const HIGH_SHARE = 0.7;

/** A covering of all of a volume is a plan too, and the checker proves it where it could only bound a part. */
export function* wholeAsPlanEngine(context: EngineContext): Steps {
  const { domain, parameters } = context.problem;
  const { circles = Infinity, share = 1, kinds, k, existing } = parameters;
  const [budget, { circleMeasure }] = [mostCost(context.problem), spaceOf(domain.space)];
  const most = [
    ...kinds.map(
      ({ radius, cost, limit }) => Math.min(circles, limit, budget / cost || Infinity) * circleMeasure(radius),
    ),
    ...existing.map(({ radius }) => circleMeasure(radius)),
  ].reduce((sum, volume) => sum + volume);
  if (share < HIGH_SHARE || most < k * domain.measure) return;
  const problem = { domain, parameters: { ...parameters, circles: undefined, budget: undefined, share: undefined } };
  const known = { ...context.known(), solution: null, claims: [], boundCost: 0 };
  yield* ballsEngine({
    ...context,
    problem,
    known: () => known,
    offerCovering(covering) {
      if (covering.length === 0) return verifyCovering(problem, covering);
      const best = context.known().solution;
      const { cost } = solutionOf(problem, covering);
      const isEnough = best && (parameters.share !== undefined || best.uncovered === 0);
      // One that is too dear still leads the search on, and is not worth a check.
      const isOfUse = covering.length <= circles && cost <= budget && !(isEnough && cost >= best.cost);
      return isOfUse ? context.offerPlan(covering) : ACCEPTED;
    },
  });
}
