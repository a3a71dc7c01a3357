import type { Steps } from '../../../engine/engine.js';
import type { Relaxed, Relaxer } from '../network/relax.js';
import type { Placed } from '../terrain.js';
import type { Allowance } from './allowance.js';
import { Moves } from './moves.js';

/** A gain of less than this share of the tension is the same arrangement found again. */
const PROGRESS = 0.005;

export interface Hopped {
  /** The arrangement of least tension. */
  best: Relaxed;
  /** That arrangement as a covering, if it is one. */
  covering: Placed[] | null;
}

/** Basin hopping: changes a few circles, lets all come to rest, and keeps the result if its tension is lower. */
export class Hopper {
  private readonly moves: Moves;

  constructor(
    private readonly relaxer: Relaxer,
    allowance: Allowance,
    random: () => number,
  ) {
    this.moves = new Moves(relaxer.patch.terrain, allowance, random);
  }

  /** The best of some tries to bring an arrangement within the allowance by as few changes as will do. */
  trim(from: Relaxed, tries = 1): Relaxed {
    let best = this.relaxer.relax(this.moves.trim(from));
    for (let tried = 1; tried < tries; tried++) best = this.relaxer.relax(this.moves.trim(from), best.tension) ?? best;
    return best;
  }

  /** An arrangement with what the allowance has left spent on its worst gaps. */
  extend(from: Relaxed): Relaxed {
    return this.relaxer.relax(this.moves.extend(from));
  }

  /** Part of one arrangement with the rest of another, or null if its tension is not below `rival`. */
  splice(first: Relaxed, second: Relaxed, rival: number): Relaxed | null {
    return this.relaxer.relax(this.moves.splice(first, second), rival);
  }

  /** Hops until it has a covering, or `patience` hops in a row have brought no progress. */
  *search(start: Relaxed, patience: number): Steps<Hopped> {
    const { relaxer } = this;
    let best = start;
    let covering = relaxer.release(start);
    yield relaxer.takeWork();
    for (let idle = 0; !covering && idle < patience; idle++) {
      const next = relaxer.relax(this.moves.hop(best), (1 - PROGRESS) * best.tension);
      if (next) [best, covering, idle] = [next, relaxer.release(next), -1];
      yield relaxer.takeWork();
    }
    return { best, covering };
  }
}
