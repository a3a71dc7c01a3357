import { Fault, type FaultCode } from './core/fault.js';
import { admitSolids } from './core/solids.js';
import { solidGuide } from './guides/solid-guide.js';
import { solidsWith } from './solid/index.js';

// Every check runs through this module.
admitSolids(solidsWith(solidGuide));

export type Verdict = { accepted: true } | Refusal;

export interface Refusal {
  accepted: false;
  /** `UNDECIDED` is a check that ran out of work or precision: no acceptance, and no proof of a fault. */
  code: FaultCode;
  message: string;
  /** A point that is covered too few times, or a center that breaks a rule. */
  point?: number[];
}

export const ACCEPTED: Verdict = { accepted: true };

/** Runs one of the core's checks. */
export function verdictOf(check: () => unknown): Verdict {
  try {
    check();
    return ACCEPTED;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return { accepted: false, code: error.code, message: error.message, ...(error.point && { point: error.point }) };
  }
}
