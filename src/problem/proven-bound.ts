import type { Claim } from './certificate.js';
import { cutsOf, fractionalCost } from './cuts.js';
import { cheapestMixes, cheapestMixFrom, costFloor, statedCost } from './mixes.js';
import type { Problem } from './problem.js';

/** The cost that checked claims prove no covering to go below; Infinity if they prove that none exists. */
export function provenBound(problem: Problem, claims: Claim[]): number {
  const stated = statedCost(claims);
  const fractional = cutsOf(problem, claims).reduce((cost, cut) => Math.max(cost, fractionalCost(problem, cut)), 0);
  if (fractional === Infinity) return Infinity;
  const query = { from: costFloor(problem, claims), below: Infinity, most: 1 };
  const { mixes, complete } = cheapestMixes(problem, claims, query);
  const counted = complete ? (mixes[0]?.cost ?? Infinity) : fractional;
  return stated > counted ? cheapestMixFrom(problem, stated) : counted;
}
