import type { Problem } from '../../../problem/problem.js';

/** The paper defines PN, and its test, for two radii in the plane at the cost of area. */
export function hasPaperBound({ domain, parameters }: Problem): boolean {
  return domain.space === 'plane' && parameters.kinds.length <= 2 && !parameters.priced && !parameters.sites;
}

/**
 * The paper's test (15). PN is a bound unless giving up p of its large circles for q small ones costs less at the true
 * radii, though no less at the grown ones.
 */
export function isPaperBoundValid([large, small]: number[], alpha: number, largeCount: number): boolean {
  if (small === undefined) return true;
  const trueRatio = (small / large) ** 2;
  const grownRatio = ((small + alpha) / (large + alpha)) ** 2;
  for (let p = 1; p <= largeCount; p++) {
    const q = Math.ceil((p / grownRatio) * (1 - 1e-12));
    if (q * trueRatio < p * (1 - 1e-12)) return false;
  }
  return true;
}
