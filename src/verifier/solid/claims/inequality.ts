import type { Fact } from '../../core/claims/schema.js';
import { insist } from '../../core/fault.js';
import { Metric } from '../../core/metric.js';
import { sum, type Problem } from '../../core/problem.js';

export type Inequality = { demand: number; capacities: number[] };

/**
 * Given that the balls of any covering hold `total` in all, and that `keeps` says when a ball of some reach, wherever it
 * lies, holds no more than a capacity. Zones and the rules for centers can only rule coverings out, so they are ignored.
 */
export function checkInequality(
  problem: Problem,
  { demand, capacities }: Inequality,
  total: number,
  keeps: (reach: number, capacity: number) => boolean,
): Fact {
  const { kinds, existing } = problem.parameters;
  // An existing ball counts as one of the smallest kind that is as large.
  const held = sum(existing, (ball) => capacities[kinds.findLastIndex(({ radius }) => radius >= ball.radius)] ?? total);
  const left = total - held * (1 + 1e-9);
  insist(demand <= left, `Only ${Math.max(left, 0)} is shown to be needed, not ${demand}.`);
  const metric = new Metric(problem);
  kinds.forEach(({ radius }, kind) =>
    insist(
      keeps(metric.reach(radius), capacities[kind]),
      `A ball of radius ${radius} may hold more than the claim allows.`,
    ),
  );
  return { demand, capacities };
}
