import type { Steps } from '../../../engine/engine.js';
import type { LocalMinimum, LocalOptimizer } from '../../../kernels/gap-penalty/local-optimizer.js';
import type { Placed } from '../../../kernels/gap-penalty/prepared-scene.js';
import type { Allowance } from './allowance.js';
import { Moves } from './moves.js';

/** A gain of less than this share of the penalty is the same arrangement found again. */
const PROGRESS = 0.005;

export interface HoppingResult {
  /** The arrangement of least penalty. */
  best: LocalMinimum;
  /** That arrangement as a covering, if it is one. */
  covering: Placed[] | null;
}

/** Basin hopping: changes a few circles, lets all come to rest, and keeps the result if its penalty is lower. */
export class BasinHopping {
  private readonly moves: Moves;

  constructor(
    private readonly optimizer: LocalOptimizer,
    allowance: Allowance,
    random: () => number,
  ) {
    this.moves = new Moves(optimizer.patch.prepared, allowance, random);
  }

  /** The best of some tries to bring an arrangement within the allowance by as few changes as will do. */
  trim(from: LocalMinimum, tries = 1): LocalMinimum {
    let best = this.optimizer.minimize(this.moves.trim(from));
    for (let tried = 1; tried < tries; tried++)
      best = this.optimizer.minimize(this.moves.trim(from), best.penalty) ?? best;
    return best;
  }

  /** An arrangement with what the allowance has left spent on its worst gaps. */
  extend(from: LocalMinimum): LocalMinimum {
    return this.optimizer.minimize(this.moves.extend(from));
  }

  /** Part of one arrangement with the rest of another, or null if its penalty is not below `rival`. */
  splice(first: LocalMinimum, second: LocalMinimum, rival: number): LocalMinimum | null {
    return this.optimizer.minimize(this.moves.splice(first, second), rival);
  }

  /** Hops until it has a covering, or `patience` hops in a row have brought no progress. */
  *search(start: LocalMinimum, patience: number): Steps<HoppingResult> {
    const { optimizer } = this;
    let best = start;
    let covering = optimizer.release(start);
    yield optimizer.meter.take();
    for (let idle = 0; !covering && idle < patience; idle++) {
      const next = optimizer.minimize(this.moves.hop(best), (1 - PROGRESS) * best.penalty);
      if (next) [best, covering, idle] = [next, optimizer.release(next), -1];
      yield optimizer.meter.take();
    }
    return { best, covering };
  }
}
