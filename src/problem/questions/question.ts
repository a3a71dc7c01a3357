import type { Curve, Inverse } from '../result.js';

/**
 * What a run is asked, as plain data. An objective's figures stand in the parameters, and so in the problem's identity.
 * A series carries its statement: what was asked and what is found so far, as the result gives it.
 */
export type Question =
  | { type: 'leastCost' }
  | { type: 'mostCoverage' }
  | { type: 'leastCostForShare' }
  | { type: 'curve'; curve: Curve }
  | { type: 'leastRadius'; inverse: Inverse };

/** The members in which results, runs and exports state a series. */
export interface Statement {
  inverse?: Inverse | null;
  curve?: Curve | null;
}
