import type { Steps } from '../../../engine/engine.js';
import type { Board } from '../board.js';
import type { Pattern } from '../lattice/patterns.js';
import { type Relaxed, Relaxer } from '../network/relax.js';
import { wholePatch } from '../patch.js';
import { type Allowance, tighterAllowance } from './allowance.js';
import { Hopper } from './hopper.js';
import { latticeStart, START_WORK } from './lattice-start.js';

/** An episode tries up to this many poses of a pattern, and hops until this many hops in a row have failed. */
const MOST_STARTS = 24;
const MOST_PATIENCE = 50;
const SPLICES = 16;
const TRIMS = 3;
const POPULATION = 6;
/** Arrangements whose tensions differ by less than this share are taken to be the same. */
const SAME_TENSION = 0.01;

/**
 * Improves a board of up to a few hundred circles, moving all at once. It keeps a few arrangements that are cheaper
 * than the board and nearly cover, and works on them by hopping, by splicing two, and by new lattices.
 */
export class WholeSearch {
  private readonly relaxer: Relaxer;
  /** Least tension first. */
  private population: Relaxed[] = [];

  constructor(
    private readonly board: Board,
    private readonly patterns: Pattern[],
    private readonly random: () => number,
  ) {
    this.relaxer = new Relaxer(wholePatch(board));
  }

  /** It never ends. */
  *run(): Steps {
    for (;;) yield* this.improve();
  }

  /** Returns once the board is cheaper, whoever made it so. */
  private *improve(): Steps {
    const { board, relaxer } = this;
    const { revision } = board;
    const allowance = tighterAllowance(board, board.all());
    const hopper = new Hopper(relaxer, allowance, this.random);
    // The best of the last population has become the board.
    const elders = this.population.slice(1);
    this.population = [];
    for (let episode = 0; board.revision === revision; episode++) {
      let start: Relaxed;
      if (episode === 0) start = hopper.trim(relaxer.relax(board.all()), TRIMS);
      else if (episode % 3 === 1 && this.patterns.length > 0)
        start = yield* this.bestStart(allowance, Math.min(MOST_STARTS, 8 * episode));
      else if (elders.length > 0) start = hopper.trim(elders.shift()!, TRIMS);
      else start = episode % 3 === 2 ? yield* this.bestSplice(hopper) : this.pick();
      const { best, covering } = yield* hopper.search(start, Math.min(MOST_PATIENCE, 8 + 6 * episode));
      if (covering && board.revision === revision) board.replace(board.all(), covering);
      this.admit(best, start);
    }
  }

  private *bestStart(allowance: Allowance, count: number): Steps<Relaxed> {
    const { board, patterns, relaxer, random } = this;
    let best: Relaxed | null = null;
    for (let start = 0; start < count; start++) {
      const pattern = patterns[Math.floor(random() ** 2 * patterns.length)];
      const circles = latticeStart(board.terrain, pattern, allowance, random);
      best = best ? (relaxer.relax(circles, best.tension) ?? best) : relaxer.relax(circles);
      yield relaxer.takeWork() + START_WORK * circles.length;
    }
    return best!;
  }

  /** Lobes and islands are covered almost independently, so the best of each may be in different arrangements. */
  private *bestSplice(hopper: Hopper): Steps<Relaxed> {
    const { population, relaxer } = this;
    let best: Relaxed | null = null;
    for (let splice = 0; splice < SPLICES && population.length > 1; splice++) {
      const first = this.pick();
      const second = this.pick(population.filter((other) => other !== first));
      const child: Relaxed | null = hopper.splice(first, second, best?.tension ?? Number.MAX_VALUE);
      if (child && !population.some((other) => areAlike(other, child))) best = child;
      yield relaxer.takeWork();
    }
    return best ?? this.pick();
  }

  /** The better ones are likelier. */
  private pick(among = this.population): Relaxed {
    return among[Math.floor(this.random() ** 2 * among.length)];
  }

  private admit(arrangement: Relaxed, parent: Relaxed): void {
    const others = this.population.filter((other) => other !== parent && !areAlike(other, arrangement));
    this.population = [...others, arrangement].sort((a, b) => a.tension - b.tension).slice(0, POPULATION);
  }
}

function areAlike(a: Relaxed, b: Relaxed): boolean {
  return Math.abs(a.tension - b.tension) <= SAME_TENSION * a.tension;
}
