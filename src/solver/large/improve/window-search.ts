import type { FlatCircle } from '../../../geometry/chart.js';
import type { Steps } from '../../search/engine.js';
import type { Board } from '../board.js';
import { Relaxer } from '../network/relax.js';
import { patchOf } from '../patch.js';
import type { Spot } from '../spot.js';
import type { Placed } from '../terrain.js';
import { allowanceOf, tighterAllowance } from './allowance.js';
import { applyEdit, type Edit } from './edits.js';
import { Hopper } from './hopper.js';

/** In units, for a single covering: the first sweep's windows, their growth with each sweep, and the widest. */
const FIRST_RADIUS = Number(process.env.R0 ?? 7);
const RADIUS_GROWTH = Number(process.env.RG ?? 1.5);
const WIDEST_RADIUS = Number(process.env.R1 ?? 16);
/** Windows of one sweep lie about this share of their radius apart. */
const SPACING = Number(process.env.SPACING ?? 1.2);

export interface Teamwork {
  lane: number;
  lanes: number;
  random(): number;
  /** Hears of each edit that this lane has made. */
  share(edit: Edit): void;
}

/** Improves a large board in windows where its pattern is disturbed. Each lane takes a strip of them. It never ends. */
export class WindowSearch {
  constructor(
    private readonly board: Board,
    private readonly spots: Spot[],
    private readonly team: Teamwork,
  ) {}

  *run(): Steps {
    const { unit, lowestDemand } = this.board.terrain;
    for (let sweep = 0; ; sweep++) {
      const units = Math.min(WIDEST_RADIUS, FIRST_RADIUS + RADIUS_GROWTH * sweep);
      const radius = unit * (1 + (units - 1) / Math.sqrt(lowestDemand));
      for (const { x, y } of this.spread(SPACING * radius)) {
        yield* this.improve(
          { x, y, radius },
          Math.min(Number(process.env.P1 ?? 40), 1 + Number(process.env.PG ?? 3) * sweep),
        );
      }
      if (process.env.DEBUG) console.log('sweep', sweep, this.board.size, process.cpuUsage().user / 1e6);
      yield 1;
    }
  }

  /** This lane's spots, thinned at random to one in each cell of a grid. */
  private spread(cellWidth: number): Spot[] {
    const { lane, lanes, random } = this.team;
    const { length } = this.spots;
    const own = this.spots.slice(Math.floor((lane * length) / lanes), Math.ceil(((lane + 1) * length) / lanes));
    const chosen: Spot[] = [];
    const taken = new Map<string, Spot>();
    const half = cellWidth / Math.SQRT2;
    const order = own.map((spot) => ({ spot, rank: random() })).sort((a, b) => a.rank - b.rank);
    for (const { spot } of order) {
      const [column, row] = [Math.floor(spot.x / half), Math.floor(spot.y / half)];
      const crowded = [-1, 0, 1].some((right) =>
        [-1, 0, 1].some((up) => {
          const other = taken.get(`${column + right} ${row + up}`);
          return other && Math.hypot(other.x - spot.x, other.y - spot.y) < half;
        }),
      );
      if (crowded) continue;
      taken.set(`${column} ${row}`, spot);
      chosen.push(spot);
    }
    return chosen;
  }

  /** Saves all that it can in a window, and then leaves it with as much room to spare as it can. */
  private *improve(window: FlatCircle, patience: number): Steps {
    const { board } = this;
    const { random } = this.team;
    const relaxer = new Relaxer(patchOf(board, window));
    let circles = relaxer.patch.movable;
    let rested = relaxer.relax(circles);
    if (circles.length === 0) return;
    const loosener = new Hopper(relaxer, allowanceOf(board, circles), random);
    for (let hop = 0; hop < patience * Number(process.env.LOOSE ?? 0); hop++) {
      rested = loosener.hop(rested);
      yield relaxer.takeWork();
    }
    while (circles.length > 0) {
      const saver = new Hopper(relaxer, tighterAllowance(board, circles), random);
      const { best, covering } = yield* saver.search(
        saver.trim(rested, Number(process.env.TRIES ?? 1)),
        patience * Number(process.env.TIGHT ?? 1),
      );
      if (covering) {
        if (!this.commit({ window, removed: circles, added: covering })) break;
        circles = covering;
        rested = best;
        continue;
      }
      const restored = new Hopper(relaxer, allowanceOf(board, circles), random).extend(best);
      const roomier: Placed[] | null = relaxer.release(restored.tension < rested.tension ? restored : rested);
      (STATS.room ??= [0, 0, 0])[roomier ? Number(restored.tension < rested.tension) : 2]++;
      if (roomier) this.commit({ window, removed: circles, added: roomier });
      break;
    }
    yield relaxer.takeWork();
  }

  private commit(edit: Edit): boolean {
    const applied = applyEdit(this.board, edit);
    if (applied) this.team.share(edit);
    const stat = (STATS.commit ??= [0, 0]);
    stat[Number(applied)]++;
    return applied;
  }
}
import { STATS } from './hopper.js';
