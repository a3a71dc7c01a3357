import type { Claim } from './certificate.js';
import type { Problem } from './problem.js';

/** The most that checked claims leave an allowed choice of circles to cover. */
export function mostCovered({ domain }: Problem, _claims: Claim[]): number {
  return domain.measure;
}

/** The cost that checked claims prove the share to need; Infinity if it is out of reach. */
export function leastShareCost(_problem: Problem, _claims: Claim[]): number {
  return 0;
}
