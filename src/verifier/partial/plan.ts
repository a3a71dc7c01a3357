import type { Placed } from '../core/covering/rules.js';
import { insist } from '../core/fault.js';
import { isPartial, sum, TOLERANCE, type Circle, type Problem } from '../core/problem.js';
import { coveredBy, type Aids } from './covered.js';

/** Prices such as 0.1 add up to a hair more than their sum. Bounds hold under the same allowance. */
export function mostCost({ parameters: { budget = Infinity } }: Problem): number {
  return budget * (1 + 1e-12);
}

/** What a plan must cover, short of the share by the rounding of the measure. Bounds hold under the same allowance. */
export function neededCoverage({ domain: { shape, measure }, parameters: { share = 0 } }: Problem): number {
  return share * measure * (1 - (shape.type === 'points' ? 1e-14 : TOLERANCE));
}

/** That the circles keep every rule, `circles`, `budget` and `share` among them. */
export function checkPlan(problem: Problem, circles: Circle[], aids: Aids): { placed: Placed[]; covered: number } {
  const { kinds, circles: most = Infinity, budget, share } = problem.parameters;
  insist(isPartial(problem), 'The problem asks for all of the domain.', 'CONSTRAINT');
  const placed = aids.checkRules(problem, circles);
  insist(placed.length <= most, `The plan has ${placed.length} circles, and may have ${most}.`, 'CONSTRAINT');
  const ofKinds = sum(kinds, ({ cost }, kind) => cost * sum(placed, (circle) => Number(circle.kind === kind)));
  const cost = ofKinds + sum(placed, ({ site }) => site?.price ?? 0);
  insist(cost <= mostCost(problem), `The plan costs ${cost}, and the budget is ${budget}.`, 'CONSTRAINT');
  const covered = coveredBy(problem, placed, aids);
  const shortfall = `The plan covers a share of ${covered / problem.domain.measure}, and needs ${share}.`;
  insist(covered >= neededCoverage(problem), shortfall, 'UNCOVERED');
  return { placed, covered };
}
