import { place } from '../problem/wording.js';

export type Verdict = { accepted: true } | Refusal;

export interface Refusal {
  accepted: false;
  /** `UNDECIDED` is a check that ran out of work or precision: no acceptance, and no proof of a fault. */
  code: 'UNCOVERED' | 'CONSTRAINT' | 'INVALID_PROOF' | 'WRONG_FIGURE' | 'UNDECIDED';
  message: string;
  /** A point that is covered too few times, or a center that breaks a rule. */
  point?: number[];
}

export const ACCEPTED: Verdict = { accepted: true };

export function refuse(code: Refusal['code'], message: string, point?: number[]): Refusal {
  return { accepted: false, code, message, ...(point && { point }) };
}

/** With enough digits to find a gap as small as the tolerance. */
export function placeText(point: number[]): string {
  return place(point, 12);
}
