import type { AreaClaim } from '../../../problem/certificate.js';
import type { Problem } from '../../../problem/problem.js';
import { measureToCover } from '../../../verifier/claims/area-bound.js';

/** The bound that every problem has: circles cover no more than their own area. */
export function areaClaim(problem: Problem): AreaClaim {
  // Eased, so that it still holds on a machine whose sines and powers round the other way.
  return { type: 'area', measure: measureToCover(problem) * (1 - 1e-11) };
}
