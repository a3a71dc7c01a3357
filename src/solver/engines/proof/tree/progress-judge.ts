import { treeKey } from '../../../../problem/checkpoint.js';
import { WAITING, type EngineContext, type Steps } from '../../../engine/engine.js';
import type { Case, Target } from './case-worker.js';

/** The work after which a tree is judged by its progress; less where fractions cover with circles to spare. */
const TRIALS = { tight: 15_000, ample: 1500 };
const AMPLE_SURPLUS = 0.25;
/** A tree that would need this many times the work that is left is taken for a covering not yet found. */
const HOPELESS = 20;
/** The work, with no covering known, after which the search tries to show that there is none. */
const DOUBT = 500;

/** Judges how much of the thread a tree deserves. */
export class ProgressJudge {
  private work = 0;
  /** `settled` counts a leaf at depth d as 2^-d of its tree. */
  private readonly progress = new Map<string, { work: number; settled: number }>();

  constructor(private readonly context: EngineContext) {}

  get doubtsFeasibility(): boolean {
    return this.work > DOUBT;
  }

  /** Yields the work. After work on a hopeless tree it also waits, which leaves most of the thread to coverings. */
  *spend({ target, id, path, surplus }: Case, work: number): Steps {
    this.work += work;
    this.progressOf(target).work += work;
    yield work;
    // A tree from a checkpoint has outlasted a search for coverings, and need not end within this run.
    const isResumed = id.length - id.indexOf(':') <= path.length && surplus <= AMPLE_SURPLUS;
    if (this.context.options.goal === 'BOUND' || isResumed || !this.isHopeless(target, surplus)) return;
    for (let turn = 0; turn < 2 * work; turn++) yield WAITING;
  }

  noteLeaf(target: Target, path: string): void {
    this.progressOf(target).settled += 2 ** -path.length;
  }

  /** The cheapest open mix is all that can raise the bound, so only a tree against all counts is ever given up. */
  givesUp(target: Target): boolean {
    // With no search for coverings, that none is known says little.
    const share = this.context.options.goal === 'BOUND' ? 0.1 : 1;
    return target.type === 'infeasible' && this.progressOf(target).work > share * this.workLeft();
  }

  private isHopeless(target: Target, surplus: number): boolean {
    const { work, settled } = this.progressOf(target);
    return (
      work > (surplus > AMPLE_SURPLUS ? TRIALS.ample : TRIALS.tight) && work > settled * HOPELESS * this.workLeft()
    );
  }

  private workLeft(): number {
    const spent = this.context.spent();
    return (this.work * (1 - spent)) / spent;
  }

  private progressOf(target: Target): { work: number; settled: number } {
    const key = treeKey(target);
    if (!this.progress.has(key)) this.progress.set(key, { work: 0, settled: 0 });
    return this.progress.get(key)!;
  }
}
