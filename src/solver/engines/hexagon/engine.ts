import { isFlat } from '../../../geometry/space.js';
import type { ConvexClaim, HexagonClaim } from '../../../problem/certificate.js';
import { cutsOf, fractionalCost } from '../../../problem/cuts.js';
import type { Problem } from '../../../problem/problem.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import { uninterrupted } from '../../engine/steps.js';
import { bestSlopes, convexClaim, hexagonClaim } from './claims.js';

/** A rough measure comes at once, and a finer one where it can still add a circle to the bound. */
const EFFORTS = [4000, 40_000];
/** The area is an estimate, so a claim that the checker does not confirm is offered again for less. */
const DISCOUNTS = [0, 0.002, 0.01, 0.05];
/** The work of checking a claim, for each step of its effort. */
const WORK_PER_STEP = 0.01;
/** Where other threads are covering, the first claim keeps this one for up to so much work. */
const FIRST_CLAIM_WORK = 300;

/** Bounds by the hexagon inequalities, which hold at any size and whatever else constrains the centers. */
export function* hexagonEngine(context: EngineContext): Steps {
  const { problem, lane, lanes } = context;
  if (lane !== lanes - 1) return;
  let isOffered = false;
  const steps = hexagonClaims(problem, (claim) => {
    isOffered = true;
    return fractionalCost(problem, claim) > bestCost(context) && offer(context, claim);
  });
  yield* lanes > 1 ? uninterrupted(steps, () => isOffered, FIRST_CLAIM_WORK) : steps;
}

/** Hands over ever better claims. `take` says whether it has gained by one. */
export function* hexagonClaims(problem: Problem, take: (claim: ConvexClaim | HexagonClaim) => boolean): Steps {
  const { kinds } = problem.parameters;
  if (!isFlat(problem.domain.space) || kinds.every((kind) => kind.limit === 0)) return;
  const slopes = yield* bestSlopes(problem);
  const convex = convexClaim(problem, slopes);
  const hasConvex = convex !== null && take(convex);
  yield WORK_PER_STEP * EFFORTS[0];
  // No inset leaves more than the whole domain.
  if (hasConvex && convex.demand >= convex.order * problem.domain.measure) return;
  for (const effort of EFFORTS) {
    const claim = yield* hexagonClaim(problem, slopes, effort);
    const gained = claim !== null && take(claim);
    yield WORK_PER_STEP * effort;
    if (!gained || claim.demand < 300 * claim.capacities[slopes.kinds[0]]) return;
  }
}

function offer(context: EngineContext, claim: ConvexClaim | HexagonClaim): boolean {
  const discounts = claim.type === 'hexagon' ? DISCOUNTS : [0];
  return discounts.some((discount) => context.offerClaim({ ...claim, demand: claim.demand * (1 - discount) }).accepted);
}

function bestCost({ problem, known }: EngineContext): number {
  return Math.max(0, ...cutsOf(problem, known().claims).map((cut) => fractionalCost(problem, cut)));
}
