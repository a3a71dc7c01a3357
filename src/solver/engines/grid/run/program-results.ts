import { CLOSED_GAP } from '../../../../problem/gap.js';
import type { Circle } from '../../../../problem/result.js';
import type { Selection } from '../program/grid-program.js';
import type { Purpose } from '../program/purpose.js';

/** What is known of one program of one grid, as plain data for other threads. */
export interface ProgramResult {
  step: number;
  purpose: Purpose;
  nodes: number;
  alpha: number;
  /** Every thread builds the same program, so columns have the same numbers on all. */
  best: { selection: Selection; circles: Circle[]; cost: number } | null;
  bound: number;
  refuted: string[];
  /** Why the program has no solution. */
  message: string | null;
}

export function isSolved(entry: ProgramResult | undefined): boolean {
  return entry !== undefined && entry.bound >= (entry.best?.cost ?? Infinity) * (1 - CLOSED_GAP);
}

/** The sum of what all threads have found. */
export class ProgramResults {
  /** Rises with each entry added. */
  version = 0;
  private readonly entries = new Map<string, ProgramResult>();

  get(step: number, purpose: Purpose): ProgramResult | undefined {
    return this.entries.get(`${purpose} ${step}`);
  }

  add(entry: ProgramResult): void {
    const known = this.get(entry.step, entry.purpose) ?? entry;
    this.entries.set(`${entry.purpose} ${entry.step}`, {
      ...entry,
      best: (entry.best?.cost ?? Infinity) < (known.best?.cost ?? Infinity) ? entry.best : known.best,
      bound: Math.max(known.bound, entry.bound),
      refuted: [...new Set([...known.refuted, ...entry.refuted])],
      message: entry.message ?? known.message,
    });
    this.version++;
  }
}
