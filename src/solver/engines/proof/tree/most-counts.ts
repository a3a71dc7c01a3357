import { spaceOf } from '../../../../geometry/space.js';
import type { Problem } from '../../../../problem/problem.js';
import { centersOf } from '../centers.js';
import { tooClose } from '../crowding.js';
import { metricOf } from '../../../kernels/loads/metric.js';

/** No degree of longitude or latitude is longer. */
const LONGEST_DEGREE = 111_700;

/**
 * Per kind, at least the number of circles that a covering needs to have: its limit or, under a separation, the number
 * of cells too small for two centers that fill the box of all useful centers. Infinity where there is neither.
 */
export function mostCounts(problem: Problem): number[] {
  const metric = metricOf(problem);
  const { low, high } = centersOf(problem, Array<number>(spaceOf(problem.domain.space).dimension).fill(0), []).box;
  const unit = problem.domain.space === 'globe' ? LONGEST_DEGREE : 1;
  return problem.parameters.kinds.map(({ limit }, kind) => {
    const side = tooClose(problem, metric, kind, kind) / Math.sqrt(low.length);
    if (side <= 0) return limit;
    const cells = low.reduce((product, value, axis) => product * Math.ceil(((high[axis] - value) * unit) / side), 1);
    return Math.min(limit, cells);
  });
}
