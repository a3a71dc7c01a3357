import type { Cut } from '../../../../problem/cuts.js';
import type { Problem } from '../../../../problem/problem.js';

/** What the existing balls leave of a total. Each counts as one of the smallest kind that is as large. */
export function leftOf({ parameters: { kinds, existing } }: Problem, total: number, capacities: number[]): Cut {
  const heldBy = (radius: number): number => capacities[kinds.findLastIndex((kind) => kind.radius >= radius)] ?? total;
  return { demand: total - existing.reduce((held, { radius }) => held + heldBy(radius), 0) * (1 + 2e-9), capacities };
}
