import type { Steps } from '../../../engine/engine.js';
import { type LocalMinimum, LocalOptimizer } from '../../../kernels/gap-penalty/local-optimizer.js';
import { wholePatch } from '../../../kernels/gap-penalty/patch.js';
import type { Pattern } from '../lattice/patterns.js';
import type { Placement } from '../placement.js';
import { tighterAllowance } from './allowance.js';
import { BasinHopping } from './basin-hopping.js';
import { LatticeStarts } from './lattice-starts.js';

/** An episode tries up to this many poses of a pattern, and hops until this many hops in a row have failed. */
const MOST_STARTS = 24;
const MOST_PATIENCE = 50;
/** A leap aims at these shares of the cost, far below a slack covering, and rises by at least this where it fails. */
const FIRST_AIM = 0.95;
const NEXT_AIM = 0.99;
const AIM_RISE = 1.003;
const LEAP_PATIENCE = 8;
/** Fewer circles are saved one at a time quickly enough. */
const LEAST_LEAPING = 60;
const SPLICES = 16;
const TRIMS = 3;
const POPULATION = 6;
/** Arrangements whose penalties differ by less than this share are taken to be the same. */
const SAME_PENALTY = 0.01;

/**
 * Improves a placement of up to a few hundred circles, moving all at once. It keeps a few arrangements that are cheaper
 * than the placement and nearly cover, and works on them by hopping, by splicing two, and by new lattices.
 */
export class WholeSearch {
  private readonly optimizer: LocalOptimizer;
  /** Least penalty first. */
  private population: LocalMinimum[] = [];
  private readonly starts: LatticeStarts;

  constructor(
    private readonly placement: Placement,
    private readonly patterns: Pattern[],
    private readonly random: () => number,
  ) {
    this.optimizer = new LocalOptimizer(wholePatch(placement.prepared, placement.all()));
    this.starts = new LatticeStarts(this.optimizer, patterns, random);
  }

  /** It never ends. */
  *run(): Steps {
    const { placement, patterns } = this;
    if (patterns.length > 0 && placement.size >= LEAST_LEAPING && placement.withinLimits && placement.cost > 0)
      yield* this.leap();
    for (;;) yield* this.improve();
  }

  /**
   * Taking circles away one by one leaves vacancies, where a pattern laid for the final count has none. This finds that
   * count from below: an arrangement that does not cover shows how much more it would take.
   */
  private *leap(): Steps {
    const { placement, optimizer } = this;
    for (let aim = FIRST_AIM * placement.cost; aim < placement.cost;) {
      const allowance = { ...tighterAllowance(placement, placement.all()), cost: aim };
      const start = yield* this.starts.best(allowance, MOST_STARTS, true);
      const { best, covering } = yield* new BasinHopping(optimizer, allowance, this.random).search(
        start,
        LEAP_PATIENCE,
      );
      if (covering && placement.prepared.costOf(covering) < placement.cost)
        placement.replace(placement.all(), covering);
      // It rises only half of the way, since a better pose may yet turn up.
      if (!covering) aim *= Math.max(AIM_RISE, 1 + optimizer.shortfallOf(best));
      else aim = (best.penalty === 0 ? FIRST_AIM : NEXT_AIM) * Math.min(aim, placement.cost);
    }
  }

  /** Returns once the placement is cheaper, whoever made it so. */
  private *improve(): Steps {
    const { placement, optimizer } = this;
    const { revision } = placement;
    const allowance = tighterAllowance(placement, placement.all());
    const hopping = new BasinHopping(optimizer, allowance, this.random);
    // The best of the last population has become the placement.
    const elders = this.population.slice(1);
    this.population = [];
    for (let episode = 0; placement.revision === revision; episode++) {
      let start: LocalMinimum;
      if (episode === 0) start = hopping.trim(optimizer.minimize(placement.all()), TRIMS);
      else if (episode % 3 === 1 && this.patterns.length > 0)
        start = yield* this.starts.best(allowance, Math.min(MOST_STARTS, 8 * episode), episode === 1);
      else if (elders.length > 0) start = hopping.trim(elders.shift()!, TRIMS);
      else start = episode % 3 === 2 ? yield* this.bestSplice(hopping) : this.pick();
      const { best, covering } = yield* hopping.search(start, Math.min(MOST_PATIENCE, 8 + 6 * episode));
      if (covering && placement.revision === revision) placement.replace(placement.all(), covering);
      this.admit(best, start);
    }
  }

  /** Lobes and islands are covered almost independently, so the best of each may be in different arrangements. */
  private *bestSplice(hopping: BasinHopping): Steps<LocalMinimum> {
    const { population, optimizer } = this;
    let best: LocalMinimum | null = null;
    for (let splice = 0; splice < SPLICES && population.length > 1; splice++) {
      const first = this.pick();
      const second = this.pick(population.filter((other) => other !== first));
      const child: LocalMinimum | null = hopping.splice(first, second, best?.penalty ?? Number.MAX_VALUE);
      if (child && !population.some((other) => areAlike(other, child))) best = child;
      yield optimizer.meter.take();
    }
    return best ?? this.pick();
  }

  /** The better ones are likelier. */
  private pick(among = this.population): LocalMinimum {
    return among[Math.floor(this.random() ** 2 * among.length)];
  }

  private admit(arrangement: LocalMinimum, parent: LocalMinimum): void {
    const others = this.population.filter((other) => other !== parent && !areAlike(other, arrangement));
    this.population = [...others, arrangement].sort((a, b) => a.penalty - b.penalty).slice(0, POPULATION);
  }
}

function areAlike(a: LocalMinimum, b: LocalMinimum): boolean {
  return Math.abs(a.penalty - b.penalty) <= SAME_PENALTY * a.penalty;
}
