import type { Point } from '../geometry/shape.js';
import type { CircleInput } from '../problem/input.js';
import type { Problem } from '../problem/problem.js';
import { checkNodes, reachesOf, reachOf } from './core/covering/depth.js';
import { checkTrueDepth, checkTrueRules } from './curved.js';
import { verdictOf, type Verdict } from './verdict.js';

/** Whether these circles, with the existing ones, cover every point as often as it needs and meet every constraint. */
export function verifyCovering(problem: Problem, circles: CircleInput[]): Verdict {
  return verdictOf(() => checkTrueDepth(problem, reachesOf(problem, checkTrueRules(problem, circles))));
}

/** The same for these points alone. It says nothing of the rest of the domain. */
export function verifyNodeCovering(problem: Problem, circles: CircleInput[], nodes: Point[]): Verdict {
  return verdictOf(() => checkNodes(problem, reachesOf(problem, checkTrueRules(problem, circles)), nodes));
}

/** The depth alone, for circles of any radii that need meet no constraint. */
export function verifyDepth(problem: Problem, circles: CircleInput[]): Verdict {
  const reaches = [...circles, ...problem.parameters.existing].map((circle) => reachOf(circle));
  return verdictOf(() => checkTrueDepth(problem, reaches));
}

/** All but the depth. */
export function verifyRules(problem: Problem, circles: CircleInput[]): Verdict {
  return verdictOf(() => checkTrueRules(problem, circles));
}
