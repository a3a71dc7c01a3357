import type { Steps } from '../../search/engine.js';
import type { Relaxed, Relaxer } from '../network/relax.js';
import type { Placed } from '../terrain.js';
import { type Allowance, Moves } from './moves.js';

/** A hop is taken if it raises the tension by less than about this share. */
const TEMPERATURE = Number(process.env.TEMP ?? 0.02);
/** A gain of less than this share is the same arrangement found again. */
const PROGRESS = 0.01;
export const STATS: Record<string, number[]> = {};

export interface Hopped {
  /** The arrangement of least tension. */
  best: Relaxed;
  /** That arrangement as a covering, if it is one. */
  covering: Placed[] | null;
}

/** Basin hopping: changes a few circles, lets all come to rest, and keeps the result if it is no worse. */
export class Hopper {
  private readonly moves: Moves;

  constructor(
    private readonly relaxer: Relaxer,
    allowance: Allowance,
    private readonly random: () => number,
  ) {
    this.moves = new Moves(relaxer.patch.terrain, allowance, random);
  }

  /** An arrangement with as few changes as bring it within the allowance. */
  trim(from: Relaxed): Relaxed {
    return this.relaxer.relax(this.moves.trim(from))!;
  }

  /** An arrangement with what the allowance has left spent on its worst gaps. */
  extend(from: Relaxed): Relaxed {
    return this.relaxer.relax(this.moves.extend(from))!;
  }

  /** Hops until it has a covering, or `patience` hops in a row have brought no progress. */
  *search(start: Relaxed, patience: number): Steps<Hopped> {
    const { relaxer } = this;
    let best = start;
    let current = start;
    let covering = relaxer.release(start);
    yield relaxer.takeWork();
    for (let idle = 0; !covering && idle < patience; idle++) {
      const rival = current.tension * (1 - TEMPERATURE * Math.log(1 - this.random()));
      const before = current.tension;
      current = relaxer.relax(this.moves.hop(current), rival) ?? current;
      const stat = (STATS[this.moves.last] ??= [0, 0, 0, 0]);
      stat[0]++;
      if (current.tension < before * 0.98) stat[1]++;
      if (current.tension < best.tension * 0.99) stat[2]++;
      if (current.tension < best.tension) {
        if (current.tension < (1 - PROGRESS) * best.tension) idle = -1;
        best = current;
        if (idle < 0) covering = relaxer.release(best);
      }
      const work = relaxer.takeWork();
      stat[3] += work;
      yield work;
    }
    return { best, covering };
  }
}
