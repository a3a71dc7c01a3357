import { TOLERANCE } from '../../../../problem/problem.js';
import type { Steps } from '../../../engine/engine.js';
import { Objective } from '../../../kernels/deficit/objective.js';
import { countsOf, kindsOf, type Layout, sortedByKind } from '../../../kernels/layout.js';
import { between, earlyRank, type Random } from '../../../kernels/sampling.js';
import { type Scene, typicalRadius } from '../../../kernels/scene.js';
import { Basin } from '../hopping/moves.js';
import { Walk } from '../hopping/walk.js';
import { PolishQuota } from '../polish/polish.js';
import {
  costOf,
  dominates,
  exchangedMix,
  filledMix,
  type MixBudget,
  randomMix,
  totalOf,
} from '../../../kernels/mixes.js';
import { refit } from './refit.js';
import { mostOfUse, withoutIdle } from './idle-circles.js';

/** No mix with more circles is tried. */
export const MOST_CIRCLES = 300;
const POOL_SIZE = 30;
/** The share of steps that try a mix near a good one. The rest hop within a mix. */
const EXCHANGE_SHARE = 0.25;
/** Layouts that lack less than this share of the radius are polished: they may be tight coverings. */
const NEARLY = 2e-4;

interface Candidate {
  counts: number[];
  walk: Walk;
}

/** Looks for a covering by any mix that is cheaper than the best, giving most time to those that come closest. */
export class MixSearch {
  /** The cheapest covering known. */
  best: Layout | null = null;
  bestCost = Infinity;
  private bestBasin: Basin | null = null;
  private pool: Candidate[] = [];
  private stepsSinceBest = 0;
  /** How many circles the first step after a new best takes away. It grows while that step keeps succeeding. */
  private shedding = 1;
  private readonly costs: number[];
  private readonly limits: number[];
  private readonly quota = new PolishQuota();

  constructor(
    readonly scene: Scene,
    private readonly random: Random,
    private readonly isOpen: (counts: number[]) => boolean = () => true,
  ) {
    this.costs = scene.kinds.map((kind) => kind.cost);
    this.limits = scene.kinds.map(({ limit }, kind) => Math.min(limit, mostOfUse(scene, kind)));
  }

  /** Takes a covering as the one to beat, if it is the cheapest yet. */
  learn(covering: Layout): void {
    const cost = costOf(countsOf(covering, this.costs.length), this.costs);
    if (cost >= this.bestCost) return;
    const { kinds, centers } = (this.best = sortedByKind(covering));
    this.bestCost = cost;
    this.bestBasin = kinds.length <= MOST_CIRCLES ? new Basin(new Objective(this.scene, kinds), centers, 0) : null;
    this.shedding = this.stepsSinceBest === 1 ? this.shedding + 1 : 1;
    this.stepsSinceBest = 0;
    this.review();
  }

  /** Drops the mixes that are no longer worth trying. */
  review(): void {
    this.pool = this.pool.filter(({ counts }) => this.isWorthTrying(counts));
  }

  /** Whether it has a mix to work on. Without one, steps only look for one. */
  get busy(): boolean {
    return this.pool.length > 0;
  }

  /** One descent. Returns a cheaper covering if that finds one. */
  *step(): Steps<Layout | null> {
    const early = this.stepsSinceBest++ < 2 * this.costs.length;
    if (early || !this.busy || this.random() < EXCHANGE_SHARE / (this.pool.length > 1 ? 1 : 4))
      return yield* this.exchange();
    return yield* this.conclude(this.someCandidate().walk.step());
  }

  /** Descends from a layout if its mix is worth trying. Returns a cheaper covering if that finds one. */
  *tryFrom(layout: Layout): Steps<Layout | null> {
    const candidate = this.candidateFor(countsOf(layout, this.costs.length), true);
    if (!candidate) return null;
    const { centers } = sortedByKind(layout);
    return candidate.walk.objective.holds(centers) ? layout : yield* this.conclude(candidate.walk.tryFrom(centers));
  }

  private *exchange(): Steps<Layout | null> {
    const { random } = this;
    const fromBest = this.stepsSinceBest === 1 || !this.busy || random() < 0.3;
    const parent = fromBest ? this.bestBasin : this.someCandidate().walk.best;
    const candidate = this.candidateFor(this.propose(parent), this.stepsSinceBest === 1);
    if (!candidate) return null;
    const { walk, counts } = candidate;
    return yield* this.conclude(parent ? walk.tryFrom(refit(parent, counts, random).centers) : walk.step());
  }

  private propose(parent: Basin | null): number[] {
    const { random, scene } = this;
    if (parent === this.bestBasin && parent && this.stepsSinceBest === 1) return this.thinned(parent);
    const parentCounts = parent && countsOf(parent.layout, this.costs.length);
    const mixBudget = this.budgetFor(parentCounts);
    const mix =
      parentCounts && random() < 0.7 ? exchangedMix(parentCounts, mixBudget, random) : randomMix(mixBudget, random);
    // Under a separation, a mix may fail where a part of it covers.
    return scene.separation && random() < 0.3 ? mix : filledMix(mix, mixBudget, random);
  }

  /** A covering that is far from the best sheds whole circles, rather than creeping down the mixes just below it. */
  private thinned({ objective, byUsefulness }: Basin): number[] {
    const kinds = byUsefulness.map((i) => objective.kinds[i]);
    const kept = [
      ...kinds.filter((kind) => this.costs[kind] === 0),
      ...kinds.filter((kind) => this.costs[kind] > 0).slice(this.shedding),
    ];
    return countsOf({ kinds: kept }, this.costs.length);
  }

  private budgetFor(parentCounts: number[] | null): MixBudget {
    const { scene, random } = this;
    const { limits } = this;
    const mostCircles = parentCounts ? Math.min(MOST_CIRCLES, 2 * totalOf(parentCounts) + 12) : MOST_CIRCLES;
    if (this.best) return { costs: this.costs, limits, mostCircles, budget: this.bestCost * (1 - TOLERANCE) };
    // Until something covers, price is no object: mixes are sized by their area.
    const areas = scene.kinds.map((_, kind) => Math.PI * Math.min(typicalRadius(scene, kind), 1) ** 2);
    const demand = totalOf([
      ...scene.areas.map(({ region, k }) => k * (region.area + areas[0])),
      ...scene.points.map(({ k }) => k * areas[0]),
    ]);
    const grown = parentCounts && random() < 0.7 && costOf(parentCounts, areas) + areas[0] * random();
    const budget = grown ? grown * between(0.9, 1.3, random) : demand * between(0.7, 2, random);
    return { costs: areas, limits, mostCircles, budget };
  }

  private isWorthTrying(counts: number[]): boolean {
    const allowed =
      totalOf(counts) <= MOST_CIRCLES && counts.every((count, kind) => count <= this.scene.kinds[kind].limit);
    return (
      allowed &&
      costOf(counts, this.costs) <= this.bestCost * (1 - TOLERANCE) &&
      this.bestCost > 0 &&
      this.isOpen(counts)
    );
  }

  /** The pool keeps only mixes that no other dominates, as those are the likeliest to cover. */
  private candidateFor(counts: number[], evenIfDominated: boolean): Candidate | null {
    const known = this.pool.find((other) => other.counts.every((count, kind) => count === counts[kind]));
    if (known) return known;
    if (totalOf(counts) === 0 || !this.isWorthTrying(counts)) return null;
    const dominated = !this.scene.separation && this.pool.some((other) => dominates(other.counts, counts));
    if (dominated && !evenIfDominated) return null;
    const candidate = { counts, walk: new Walk(new Objective(this.scene, kindsOf(counts)), this.random) };
    if (dominated) return candidate;
    if (!this.scene.separation) this.pool = this.pool.filter((other) => !dominates(counts, other.counts));
    this.pool = [...this.ranked().slice(0, POOL_SIZE - 1), candidate];
    return candidate;
  }

  private ranked(): Candidate[] {
    const valueOf = ({ walk }: Candidate): number => walk.best?.value ?? 0;
    return this.pool.sort((a, b) => valueOf(a) - valueOf(b));
  }

  private someCandidate(): Candidate {
    return this.ranked()[earlyRank(this.pool.length, this.random)];
  }

  private *conclude({ objective, centers, value }: Basin): Steps<Layout | null> {
    const nearly = objective.shortfall(value) < NEARLY;
    const covers = nearly && objective.holds(centers);
    yield this.quota.earn(objective.takeWork());
    if (covers) return withoutIdle(objective, centers);
    if (!nearly) return null;
    const polished = yield* this.quota.polish(objective, centers, { enough: 1, cutoff: 1 + NEARLY }, this.random);
    return polished && objective.holds(polished.centers) ? withoutIdle(objective, polished.centers) : null;
  }
}
