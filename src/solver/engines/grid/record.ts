import { CLOSED_GAP } from '../../../problem/gap.js';
import type { GridProgram, Selection } from './program/grid-program.js';

/** What one thread knows of one program. The local search and the provers work on it in turns. */
export class ProgramRecord {
  best: Selection | null = null;
  cost = Infinity;
  /** No solution costs less. Infinity where there is none. */
  bound = 0;
  /** Counts of the kinds at which a cheaper solution may yet be found, where a prover can tell. */
  openMixes: number[][] = [];
  /** Mixes, as `counts.join()`, that a search has shown to have no solution, nor any with fewer of the last kind. */
  readonly refuted = new Set<string>();

  constructor(readonly program: GridProgram) {}

  /** A solution is an improvement if it costs less than this. */
  get target(): number {
    return this.cost * (1 - CLOSED_GAP);
  }

  get solved(): boolean {
    return this.bound >= this.target;
  }

  /** Keeps a selection if it is a solution, and the cheapest yet. */
  offer(offered: Selection): boolean {
    const selection = offered.filter((column) => this.program.isAllowed(column));
    const cost = this.program.costOf(selection);
    if (cost >= this.target || !this.program.isSolution(selection)) return false;
    this.best = selection;
    this.cost = cost;
    return true;
  }

  raise(bound: number): void {
    this.bound = Math.max(this.bound, Math.min(bound, this.cost));
  }
}
