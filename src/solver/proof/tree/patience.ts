import { WAITING, type EngineContext, type Steps } from '../../search/engine.js';
import type { Target } from './case-worker.js';
import { keyOf } from './forest.js';

/** The work after which a tree is judged by its progress. */
const TRIAL = 12_000;
/** A tree that would need this many times the work that is left is taken for a covering not yet found. */
const HOPELESS = 20;
/** The work, with no covering known, after which the search tries to show that there is none. */
const DOUBT = 500;

/** Judges how much of the thread a tree deserves. */
export class Patience {
  private work = 0;
  /** `settled` counts a leaf at depth d as 2^-d of its tree. */
  private readonly progress = new Map<string, { work: number; settled: number }>();

  constructor(private readonly context: EngineContext) {}

  get doubtsFeasibility(): boolean {
    return this.work > DOUBT;
  }

  /** Yields the work. After work on a hopeless tree it also waits, which leaves most of the thread to coverings. */
  *spend(target: Target, work: number): Steps {
    this.work += work;
    this.progressOf(target).work += work;
    yield work;
    if (this.context.options.goal === 'BOUND' || !this.isHopeless(target)) return;
    for (let turn = 0; turn < 2 * work; turn++) yield WAITING;
  }

  noteLeaf(target: Target, path: string): void {
    this.progressOf(target).settled += 2 ** -path.length;
  }

  /** The cheapest open mix is all that can raise the bound, so only a tree against all counts is ever given up. */
  givesUp(target: Target): boolean {
    return target.type === 'infeasible' && this.progressOf(target).work > this.workLeft();
  }

  private isHopeless(target: Target): boolean {
    const { work, settled } = this.progressOf(target);
    return work > TRIAL && work > settled * HOPELESS * this.workLeft();
  }

  private workLeft(): number {
    const spent = this.context.spent();
    return (this.work * (1 - spent)) / spent;
  }

  private progressOf(target: Target): { work: number; settled: number } {
    const key = keyOf(target);
    if (!this.progress.has(key)) this.progress.set(key, { work: 0, settled: 0 });
    return this.progress.get(key)!;
  }
}
