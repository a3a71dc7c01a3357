import type { Point } from './problem.js';

// Every check of the core returns if what it checks is true, and throws a Fault otherwise.

/** `UNDECIDED` is a check that ran out of work or precision: no acceptance, and no proof of a fault. */
export type FaultCode = 'UNCOVERED' | 'CONSTRAINT' | 'INVALID_PROOF' | 'WRONG_FIGURE' | 'UNDECIDED';

export class Fault extends Error {
  constructor(
    readonly code: FaultCode,
    message: string,
    readonly point?: Point,
  ) {
    super(message);
  }
}

export function insist(holds: boolean, message: string, code: FaultCode = 'INVALID_PROOF'): asserts holds {
  if (!holds) throw new Fault(code, message);
}

/** With enough digits to find a gap as small as the tolerance. */
export function placeText(point: Point): string {
  return `(${point.map((value) => Number(value.toPrecision(12))).join(', ')})`;
}

/** The work that one claim may cause. A unit is one test of a point against a cell: some nanoseconds. */
export class Budget {
  private left: number;

  constructor(weightCount: number) {
    this.left = Math.min(4e7 + 1e5 * weightCount, 1e10);
  }

  spend(work: number): void {
    this.left -= work;
    insist(this.left >= 0, 'The claim takes more work to check than its size allows.', 'UNDECIDED');
  }
}
