import type { Result } from '../result.js';
import { objectiveOf } from './index.js';
import { coverageOfPlan } from './partial.js';

/** A curve's result as if no more than so many circles had been asked for. Without such a point it stays as it is. */
export function pickedFrom(result: Result, circles: number): Result {
  const point = result.curve?.points.find((each) => each.circles === circles);
  if (!point || circles === result.parameters.circles) return result;
  const { solution, bound, evidence, certificate } = point;
  const coverage = { ...coverageOfPlan({ domain: result }, solution), bound, evidence, certificate };
  const picked = { ...result, parameters: { ...result.parameters, circles }, solution, coverage };
  const objective = objectiveOf(picked.parameters);
  return { ...picked, ...objective.gapOf(solution, objective.boundIn(picked)) };
}
