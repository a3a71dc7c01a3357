import type { Plan } from './plan.js';

/** What a plan may spend, and the coverage past which more is of no use. Infinity where there is no such figure. */
export interface Allowance {
  circles: number;
  budget: number;
  target: number;
}

/** The dearest site that one more circle of a kind may stand on; negative if there is no room for one. */
export function priceLeft({ setting, circles, counts, cost }: Plan, allowance: Allowance, kind: number): number {
  const { limit, cost: own } = setting.kinds[kind];
  return circles.length < allowance.circles && counts[kind] < limit ? allowance.budget - cost - own : -1;
}

export function exceeds({ circles, cost }: Plan, allowance: Allowance): boolean {
  return circles.length > allowance.circles || (cost > allowance.budget && circles.length > 0);
}

/** How far cost counts in choosing circles, as its exponent: not at all where only their number is limited. */
export function thriftOf({ circles, budget, target }: Allowance, whole: number): number {
  if (circles === Infinity) return 1;
  return budget === Infinity && target >= whole ? 1e-9 : 0.5;
}

/** Gain for cost. What costs nothing comes first, by its gain. */
export function merit(plan: Plan, gain: number, cost: number, thrift: number): number {
  return gain / (cost || 1e-9 * (plan.setting.kinds[0].cost || 1)) ** thrift;
}
