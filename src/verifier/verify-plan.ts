import { memoize } from '../geometry/memoize.js';
import type { CircleInput } from '../problem/input.js';
import type { Problem } from '../problem/problem.js';
import type { Solution } from '../problem/result.js';
import { planOf, solutionOf } from '../problem/solution.js';
import { relaxed } from '../problem/stand-ins.js';
import { isPartial } from './core/problem.js';
import { checkTrueDepth, checkTrueRules, measured } from './curved.js';
import { coveredBy, type Aids } from './partial/covered.js';
import { checkPlan } from './partial/plan.js';
import { neededCircles } from './share/needed-circles.js';
import { verdictOf, type Refusal } from './verdict.js';
import { verifyCovering } from './verify-covering.js';

export type Answer = { accepted: true; solution: Solution } | Refusal;

export const aids: Aids = {
  thin: neededCircles,
  checkRules: checkTrueRules,
  checkDepth: checkTrueDepth,
  measured,
  relaxed,
};

const coveredBefore = memoize((problem: Problem) => coveredBy(problem, [], aids));

/** Whether these circles answer what the problem asks, be it all of the domain or a part, and their figures if so. */
export function verifyAnswer(problem: Problem, circles: CircleInput[]): Answer {
  if (!isPartial(problem)) {
    const verdict = verifyCovering(problem, circles);
    return verdict.accepted ? { accepted: true, solution: solutionOf(problem, circles) } : verdict;
  }
  let covered = 0;
  const verdict = verdictOf(() => ({ covered } = checkPlan(problem, circles, aids)));
  if (!verdict.accepted) return verdict;
  const before = problem.parameters.existing.length > 0 ? coveredBefore(problem) : undefined;
  return { accepted: true, solution: planOf(problem, circles, covered, before) };
}
