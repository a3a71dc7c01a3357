import type { Outcome } from './result.js';

/** A relative gap under this is closed. */
export const CLOSED_GAP = 1e-9;

export interface Gap {
  outcome: Outcome;
  densityGap: number | null;
  relativeGap: number | null;
}

/** Bounds allow for the tolerance, and measured lengths and areas do not, so the two never meet more closely. */
export const CLOSED_COVERAGE_GAP = 1e-8;
