import type { FlatCircle } from '../../../../geometry/chart.js';
import type { Steps } from '../../../engine/engine.js';
import { LocalOptimizer } from '../../../kernels/gap-penalty/local-optimizer.js';
import { type Spot, squaredDistance } from '../../../kernels/spot.js';
import type { Placement } from '../placement.js';
import { allowanceOf, tighterAllowance } from './allowance.js';
import { BasinHopping } from './basin-hopping.js';
import { applyEdit, type Edit } from './edits.js';

/** In units, for a single covering: the first sweep's windows, their growth with each sweep, and the widest. */
const FIRST_RADIUS = 8;
const RADIUS_GROWTH = 2;
const WIDEST_RADIUS = 24;
const NARROWEST_RADIUS = 3;
/** High, since room must be felt across a window whose frame cannot give way. */
const SHRINKAGE = 0.012;
/** Windows of one sweep lie at least this share of their radius apart. */
const SPACING = 1;
/** The hops in a row that may fail in a window: this many more with each sweep, up to the most. */
const PATIENCE_GROWTH = 3;
const MOST_PATIENCE = 60;
/** A window holds at most this many circles for each of its squared units: twice what the main kind would have. */
const CROWDING = 2.4;

export interface LaneShare {
  lane: number;
  lanes: number;
  random(): number;
  /** Hears of each edit that this lane has made. */
  share(edit: Edit): void;
}

/** Improves a large placement in windows where its pattern is disturbed. Each lane takes a strip of them. */
export class WindowSearch {
  /** `spots` are ordered from left to right. */
  constructor(
    private readonly placement: Placement,
    private readonly spots: Spot[],
    private readonly team: LaneShare,
  ) {}

  /** It never ends. */
  *run(): Steps {
    const { unit, lowestDemand } = this.placement.prepared;
    for (let sweep = 0; ; sweep++) {
      const units = Math.min(WIDEST_RADIUS, FIRST_RADIUS + RADIUS_GROWTH * sweep);
      const radius = unit * (1 + (units - 1) / Math.sqrt(lowestDemand));
      const patience = Math.min(MOST_PATIENCE, 1 + PATIENCE_GROWTH * sweep);
      for (const spot of this.spread(SPACING * radius)) yield* this.improve(this.windowAt(spot, radius), patience);
      yield 1;
    }
  }

  /** Some of this lane's spots, in random order and a distance apart. */
  private spread(distance: number): Spot[] {
    const { lane, lanes, random } = this.team;
    const { length } = this.spots;
    const own = this.spots.slice(Math.floor((lane * length) / lanes), Math.ceil(((lane + 1) * length) / lanes));
    const cells = new Map<string, Spot[]>();
    const chosen: Spot[] = [];
    for (const { spot } of own.map((spot) => ({ spot, rank: random() })).sort((a, b) => a.rank - b.rank)) {
      const [column, row] = [Math.floor(spot.x / distance), Math.floor(spot.y / distance)];
      if (cells.get(`${column} ${row}`)?.some((other) => squaredDistance(spot, other) < distance ** 2)) continue;
      chosen.push(spot);
      for (const key of [-1, 0, 1].flatMap((right) => [-1, 0, 1].map((up) => `${column + right} ${row + up}`))) {
        cells.set(key, [...(cells.get(key) ?? []), spot]);
      }
    }
    return chosen;
  }

  /** Narrower where the circles are smaller than the main kind, so that it holds not many more of them. */
  private windowAt({ x, y }: Spot, radius: number): FlatCircle {
    const { unit, lowestDemand } = this.placement.prepared;
    const most = CROWDING * lowestDemand * (radius / unit) ** 2;
    const narrowed = radius * Math.sqrt(most / this.placement.near({ x, y }, radius).length);
    return { x, y, radius: Math.min(radius, Math.max(NARROWEST_RADIUS * unit, narrowed)) };
  }

  /** Saves all that it can in a window, and then leaves it with as much room to spare as it can. */
  private *improve(window: FlatCircle, patience: number): Steps {
    const { placement } = this;
    const { random } = this.team;
    const optimizer = new LocalOptimizer(placement.patchAt(window), SHRINKAGE);
    let circles = optimizer.patch.movable;
    let rested = optimizer.minimize(circles);
    while (circles.length > 0) {
      const saver = new BasinHopping(optimizer, tighterAllowance(placement, circles), random);
      const { best, covering } = yield* saver.search(saver.trim(rested), patience);
      if (!covering) {
        const restored = new BasinHopping(optimizer, allowanceOf(placement, circles), random).extend(best);
        const roomier = optimizer.release(restored.penalty < rested.penalty ? restored : rested);
        if (roomier) this.commit({ window, removed: circles, added: roomier });
        break;
      }
      if (!this.commit({ window, removed: circles, added: covering })) break;
      circles = covering;
      rested = best;
    }
    yield optimizer.meter.take();
  }

  private commit(edit: Edit): boolean {
    const applied = applyEdit(this.placement, edit);
    if (applied) this.team.share(edit);
    return applied;
  }
}
