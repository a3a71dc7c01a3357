import type { Outcome } from './result.js';

/** A relative gap under this is closed. */
export const CLOSED_GAP = 1e-9;

export interface Gap {
  outcome: Outcome;
  densityGap: number | null;
  relativeGap: number | null;
}
