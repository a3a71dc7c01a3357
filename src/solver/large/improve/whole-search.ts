import type { Steps } from '../../search/engine.js';
import type { Board } from '../board.js';
import type { Pattern } from '../lattice/patterns.js';
import { type Relaxed, Relaxer } from '../network/relax.js';
import { wholePatch } from '../patch.js';
import { tighterAllowance } from './allowance.js';
import { Hopper } from './hopper.js';
import { latticeStart, START_WORK } from './lattice-start.js';
import type { Allowance } from './moves.js';

const STARTS = Number(process.env.STARTS ?? 20);
const PATIENCE = Number(process.env.HOPS ?? 40);

/** Improves a board of up to a few hundred circles, moving all at once. It never ends. */
export class WholeSearch {
  private readonly relaxer: Relaxer;

  constructor(
    private readonly board: Board,
    private readonly patterns: Pattern[],
    private readonly random: () => number,
  ) {
    this.relaxer = new Relaxer(wholePatch(board));
  }

  *run(): Steps {
    for (;;) yield* this.improve();
  }

  /** Returns once the board is cheaper, whoever made it so. */
  private *improve(): Steps {
    const { board, relaxer, random } = this;
    const { revision } = board;
    const allowance = tighterAllowance(board, board.all());
    const hopper = new Hopper(relaxer, allowance, random);
    let champion = hopper.trim(relaxer.relax(board.all()));
    for (let episode = 0; board.revision === revision; episode++) {
      const fresh = episode % Number(process.env.CYCLE ?? 2) !== 0;
      const start = fresh ? yield* this.bestStart(allowance, Math.min(STARTS, 4 * episode)) : champion;
      const { best, covering } = yield* hopper.search(start, Math.min(PATIENCE, 4 + 6 * episode));
      if (process.env.DEBUG)
        console.log(
          board.size - 1,
          fresh,
          ...[start, best, champion].map((s) => ((s.tension / board.terrain.unit ** 2) * 1e3).toFixed(2)),
        );
      if (covering && board.revision === revision) board.replace(board.all(), covering);
      if (best.tension < champion.tension) champion = best;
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
}
