import { accumulate } from '../../../../problem/grid/spans.js';
import type { Constraints } from './constraints.js';

export interface SafeBound {
  /** No solution that keeps to the open columns costs less. */
  bound: number;
  /** A solution that uses a column costs at least `bound` plus this. */
  surcharges: Float64Array;
}

/** Far more than the rounding of these sums, relative to their terms. */
const ROUNDING = 1e-11;

/**
 * What any weights on rows prove, by weak duality. It is worked out from the program itself and trusts nothing of the
 * simplex method, whose errors can therefore weaken a bound but never falsify it.
 *
 * @param mostCopies How often a column is used at most, which limits the harm of one that costs nothing.
 */
export function safeBound(
  constraints: Constraints,
  weighted: { rows: number[]; weights: number[] },
  { costs, closed, mostCopies }: { costs: Float64Array; closed: Uint8Array; mostCopies: number },
): SafeBound {
  const held = new Float64Array(costs.length + 1);
  let total = 0;
  let magnitude = 0;
  weighted.rows.forEach((row, index) => {
    const weight = Math.max(0, weighted.weights[index]);
    constraints.stampRow(held, row, weight);
    total += weight * constraints.rightSide(row);
    magnitude += weight * (1 + Math.abs(constraints.rightSide(row)));
  });
  accumulate(held);
  const noise = ROUNDING * magnitude;
  let overload = 1;
  for (let column = 0; column < costs.length; column++) {
    if (closed[column] || held[column] + noise <= costs[column]) continue;
    if (costs[column] > 0) overload = Math.max(overload, (held[column] + noise) / costs[column]);
    else total -= (held[column] + noise) * mostCopies;
  }
  for (let column = 0; column < costs.length; column++)
    held[column] = costs[column] - (held[column] + noise) / overload;
  return { bound: (total - noise) / overload || 0, surcharges: held };
}
