import type { ParametersInput } from '../input.js';
import { TOLERANCE, type Problem } from '../problem.js';
import type { PlanCoverage, Solution } from '../result.js';

// What the questions that ask for less than all have in common.

export function isPartial({ circles, budget, share }: Pick<ParametersInput, 'circles' | 'budget' | 'share'>): boolean {
  return (circles ?? budget ?? share) != null;
}

/** The most that a plan may cost: the budget, and the rounding of a sum. */
export function mostCost({ parameters: { budget = Infinity } }: Problem): number {
  return budget * (1 + 1e-12);
}

/** The least that a plan must cover: the share, less the rounding of the measure. */
export function neededCoverage({ domain: { shape, measure }, parameters: { share = 0 } }: Problem): number {
  return share * measure * (1 - (shape.type === 'points' ? 1e-14 : TOLERANCE));
}

/** The same problem with another number of circles. */
export function withCircles({ domain, parameters }: Problem, circles: number): Problem {
  return { domain, parameters: { ...parameters, circles, input: { ...parameters.input, circles } } };
}

export function coverageOfPlan({ domain }: { domain: { measure: number } }, solution: Solution | null): PlanCoverage {
  const { covered = 0, added, circles = [] } = solution ?? {};
  const [taken, stacked] = [new Set<string>(), new Set<string>()];
  for (const place of circles.map(({ center }) => center.join())) (taken.has(place) ? stacked : taken).add(place);
  return {
    covered,
    share: covered / domain.measure,
    ...(added !== undefined && { added }),
    ...(stacked.size > 0 && { stacked: stacked.size }),
  };
}
