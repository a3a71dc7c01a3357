import type { Options } from '../../problem/problem.js';

/** With a very short limit, a first covering is worth this many milliseconds more. */
export const OVERTIME = 1000;

/** Milliseconds on a clock that all threads share and that never goes back. */
export function now(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

/** What a run may spend: milliseconds of the clock or, under a work limit, the engines' own units. */
export class Budget {
  private work = 0;

  constructor(
    private readonly options: Options,
    private readonly startedAt: number,
  ) {}

  get counted(): boolean {
    return this.options.workLimit !== undefined;
  }

  get used(): number {
    return this.counted ? this.work : now() - this.startedAt;
  }

  get spent(): number {
    return Math.min(1, this.used / (1000 * (this.options.workLimit ?? this.options.timeLimit)));
  }

  get secondsLeft(): number {
    return this.counted ? Infinity : Math.max(0, this.options.timeLimit - this.used / 1000);
  }

  charge(work: number): void {
    this.work += work;
  }
}
