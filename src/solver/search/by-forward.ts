import type { Circle, SearchState } from '../../problem/result.js';
import { scaleProblem } from '../../problem/scale-problem.js';
import { solutionOf } from '../../problem/solution.js';
import { verifyCovering } from '../../verifier/index.js';
import { WAITING, type EngineContext, type Steps } from '../engine/engine.js';
import { largeEngine } from '../engines/large/engine.js';

/** The work of the first forward search, and the factor once no ambition is met with it. */
const [FIRST_WORK, GROWTH] = [150, 4];
/** The most and the least by which a trial undercuts the best scale, beyond what spare circles promise. */
const AMBITION = { most: 0.012, least: 0.0012 };

/**
 * The inverse question for many circles of one radius, by the forward search at falling scales, which knows lattices
 * and windows. `polish` takes each covering that it finds.
 */
export function* byForwardSearch(
  context: EngineContext,
  count: number,
  polish: (circles: Circle[], scale: number) => Steps,
): Steps {
  const { radius } = context.problem.parameters.kinds[0];
  while (!context.known().solution) yield WAITING;
  const best = (): number => context.known().solution!.circles[0].radius / radius;
  for (let [scale, work, ambition] = [best(), FIRST_WORK, AMBITION.most]; ;) {
    const circles = yield* fewestAt(context, scale, count, work);
    if (circles && circles.length <= count && context.offerScaledCovering(scale, circles).accepted) {
      yield* polish(circles, scale);
      scale = Math.min(best() * (1 - ambition), scale * Math.sqrt(circles.length / count));
    } else {
      // What it needed here tells the scale at which as much work would do.
      const enough = circles ? scale * Math.sqrt(circles.length / count) : Infinity;
      ambition /= 2;
      if (ambition < AMBITION.least) [ambition, work] = [AMBITION.most / 2, work * GROWTH];
      scale = Math.min(best() * (1 - ambition), Math.max(enough, scale * (1 + AMBITION.least)));
    }
  }
}

/** Stops at a covering of `enough` circles. */
function* fewestAt(context: EngineContext, scale: number, enough: number, work: number): Steps<Circle[] | undefined> {
  const problem = scaleProblem(context.problem, scale);
  const known: SearchState & { boundCost: number } = { solution: null, claims: [], solverBound: null, boundCost: 0 };
  const forward = largeEngine({
    ...context,
    problem,
    counts: null,
    options: { ...context.options, goal: 'COVERING' },
    lane: 0,
    lanes: 1,
    known: () => known,
    offerCovering(circles) {
      const verdict = verifyCovering(problem, circles);
      if (verdict.accepted && circles.length < (known.solution?.circles.length ?? Infinity))
        known.solution = solutionOf(problem, circles);
      return verdict;
    },
    explain: () => {},
    share: () => {},
    inbox: () => [],
  });
  for (const step of forward) {
    yield step;
    if ((known.solution?.circles.length ?? Infinity) <= enough || (work -= Math.max(step, 1)) < 0) break;
  }
  return known.solution?.circles;
}
