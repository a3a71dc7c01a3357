import type { Point } from '../../geometry/shape.js';
import { refuse, type Refusal } from '../verdict.js';

/** Ends the check of a claim. */
export class Fault extends Error {
  readonly refusal: Refusal;

  constructor(code: 'INVALID_PROOF' | 'UNDECIDED', message: string, point?: Point) {
    super(message);
    this.refusal = refuse(code, message, point);
  }
}

export function insist(holds: boolean, message: string): asserts holds {
  if (!holds) throw new Fault('INVALID_PROOF', message);
}

// A unit of work is one test of a point against a cell: some nanoseconds.
const BASE_WORK = 4e7;
const WORK_PER_WEIGHT = 1e5;
const MOST_WORK = 1e10;

/** The work that one claim may cause, which grows with its size up to a cap. */
export class Budget {
  private left: number;

  constructor(weightCount: number) {
    this.left = Math.min(BASE_WORK + WORK_PER_WEIGHT * weightCount, MOST_WORK);
  }

  spend(work: number): void {
    this.left -= work;
    if (this.left < 0) throw new Fault('UNDECIDED', 'The claim takes more work to check than its size allows.');
  }
}
