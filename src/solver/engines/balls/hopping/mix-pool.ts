import { ballMeasure } from '../../../../geometry/shapes/ball.js';
import { TOLERANCE } from '../../../../problem/problem.js';
import { countsOf } from '../../../kernels/layout.js';
import {
  costOf,
  dominates,
  exchangedMix,
  filledMix,
  type MixBudget,
  randomMix,
  totalOf,
} from '../../../kernels/mixes.js';
import { earlyRank, type Random } from '../../../kernels/sampling.js';
import type { Basin } from '../descent/descent.js';
import type { Goal } from '../goal.js';
import { deepestOf } from '../scene.js';

const MOST_WALKS = 16;
/** The density at which mixes begin, and the budget's growth at a step, which follows how far they fall short. */
const [FIRST_DENSITY, LEAST_GROWTH, MOST_GROWTH] = [1.5, 1.04, 1.4];
/** After a better covering, the budget starts again from this share of its cost. */
const LEAP = 0.88;

/** The search for one mix. */
export class Walk {
  current: Basin | null = null;
  best: Basin | null = null;
  /** The lowest estimate since it last began again, and the steps since that and since it began. */
  record = Infinity;
  stale = 0;
  age = 0;

  /** Its parent is a basin of a near mix, and its first start. */
  constructor(
    readonly counts: number[],
    readonly parent: Basin | null = null,
  ) {}
}

/**
 * The mixes that are worth a walk. Their budget climbs to just below the best covering's cost, since few balls are
 * quickly tried, and in many dimensions a lattice may have tens of times more than are needed.
 */
export class MixPool {
  walks: Walk[] = [];
  private readonly firstBudget: number;
  private budget: number;
  private bestCost = Infinity;

  constructor(
    private readonly goal: Goal,
    private readonly mostBalls: number,
    private readonly isOpen: (counts: number[]) => boolean,
    private readonly random: Random,
  ) {
    const { costs, radii, dimension, volume, demands } = goal.scene;
    const layers = (FIRST_DENSITY * demands[0].k * volume) / ballMeasure(dimension, radii[0]);
    this.budget = this.firstBudget = (costs[0] || Math.max(...costs)) * Math.max(layers, deepestOf(goal.scene));
  }

  get isClimbing(): boolean {
    return !this.goal.isInverse && this.budget < this.goal.cost;
  }

  /** The walk with the r-th lowest estimate gets about 1/r of the best one's steps. */
  next(): Walk | undefined {
    const { goal, random } = this;
    if (goal.isInverse) return (this.walks[0] ??= new Walk(goal.scene.limits));
    const budget = this.nextBudget();
    const estimateOf = ({ best }: Walk): number => best?.estimate ?? Number.MAX_VALUE;
    this.walks = this.walks
      .filter(({ counts }) => costOf(counts, budget.costs) <= budget.budget && this.isOpen(counts))
      .sort((a, b) => estimateOf(a) - estimateOf(b))
      .slice(0, MOST_WALKS);
    const chosen = this.walks[earlyRank(this.walks.length, random)];
    if (chosen && !this.isClimbing && random() < 0.7) return chosen;
    const known = goal.best && countsOf(goal.best.layout, budget.costs.length);
    const parent = chosen && random() < 0.5 ? chosen.counts : known;
    const mix = parent && random() < 0.8 ? exchangedMix(parent, budget, random) : randomMix(budget, random);
    const counts = filledMix(mix, budget, random);
    if (totalOf(counts) === 0 || !this.isOpen(counts)) return chosen;
    if (this.walks.some((walk) => this.standsFor(walk.counts, counts))) return chosen;
    this.walks = [...this.walks.filter((walk) => !this.standsFor(counts, walk.counts)), new Walk(counts, chosen?.best)];
    return this.walks.at(-1);
  }

  /** Under a separation more balls can be worse. */
  private standsFor(counts: number[], other: number[]): boolean {
    return dominates(counts, other) && (!this.goal.scene.separation || dominates(other, counts));
  }

  private nextBudget(): MixBudget {
    const { best, cost, scene } = this.goal;
    const { costs, limits, dimension, radii } = scene;
    if (cost < this.bestCost) this.budget = Math.min(this.budget, LEAP * cost);
    this.bestCost = cost;
    const shortfall = Math.min(...this.walks.map((walk) => walk.best?.estimate ?? Infinity)) ** (0.7 * dimension);
    const growth = shortfall < Infinity ? Math.min(MOST_GROWTH, Math.max(LEAST_GROWTH, shortfall)) : LEAST_GROWTH;
    this.budget = Math.min(cost, this.budget * growth);
    if (!best && this.budget > 3 ** (dimension - 1) * this.firstBudget) this.budget = this.firstBudget / FIRST_DENSITY;
    // No budget bounds balls that cost nothing.
    const ample = deepestOf(scene) * (2 + (2 ** dimension * scene.volume) / ballMeasure(dimension, radii.at(-1)!));
    const most = costs.includes(0) ? Math.ceil(ample) : Infinity;
    return { costs, limits, budget: this.budget * (1 - 2 * TOLERANCE), mostCircles: Math.min(this.mostBalls, most) };
  }
}
