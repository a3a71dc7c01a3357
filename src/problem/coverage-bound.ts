import { isPartialClaim, type Claim } from './certificate.js';
import type { Problem } from './problem.js';

/** The most that checked claims leave an allowed choice of circles to cover. */
export function mostCovered({ domain }: Problem, claims: Claim[]): number {
  return Math.min(domain.measure, ...boundsOf(claims));
}

/** The cost that checked claims prove the share to need; Infinity if it is out of reach. */
export function leastShareCost(_problem: Problem, claims: Claim[]): number {
  return Math.max(0, ...boundsOf(claims));
}

function boundsOf(claims: Claim[]): number[] {
  return claims.filter(isPartialClaim).map(({ bound }) => bound ?? Infinity);
}
