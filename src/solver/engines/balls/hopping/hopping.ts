import type { Point } from '../../../../geometry/shape.js';
import { ballMeasure } from '../../../../geometry/shapes/ball.js';
import { TOLERANCE } from '../../../../problem/problem.js';
import { type Steps } from '../../../engine/engine.js';
import { countsOf, kindsOf, type Layout } from '../../../kernels/layout.js';
import {
  costOf,
  dominates,
  exchangedMix,
  filledMix,
  type MixBudget,
  randomMix,
  totalOf,
} from '../../../kernels/mixes.js';
import { between, earlyRank, pick, type Random, shuffled } from '../../../kernels/sampling.js';
import type { Basin, Covering, Descent } from '../descent/descent.js';
import type { Goal } from '../goal.js';
import type { LatticeSearch } from '../lattices/lattice-search.js';
import { centersOf, deepestOf, layoutOf } from '../scene.js';
import { hop, refit, shaken } from './moves.js';
import type { Starts } from './starts.js';

/** A descent aims this share below the scale to beat. */
const SOFTNESS = 0.02;
/** A walk takes the best of this many starts. */
const STARTS = 5;
const MOST_WALKS = 16;
/** Beyond this many balls only lattices are good starts. */
const MOST_STREWN = 120;
/** A hop may end higher than it began by up to this share of the scale, over the number of balls. */
const TEMPERATURE = 0.05;
/** After this many diagrams in a row that are too large to draw, the search gives up. */
const MOST_UNDRAWN = 3;

/** The search for one mix. */
interface Walk {
  counts: number[];
  current: Basin | null;
  best: Basin | null;
  /** The lowest estimate since it last began again, and the steps since that and since it began. */
  record: number;
  stale: number;
  age: number;
}

/** Basin hopping: on the counts of the inverse question, or on a pool of mixes that cost less than the best covering. */
export class Hopping {
  private walks: Walk[] = [];
  /** Estimates of basins that were settled in vain. */
  private settled: number[] = [];
  private undrawn = 0;
  /** With no covering yet, the density that mixes are given. It grows as they fail. */
  private hope = 2;
  private unpolished: Covering | null = null;

  constructor(
    private readonly goal: Goal,
    private readonly tools: { descent: Descent; lattices: LatticeSearch; starts: Starts; random: Random },
    private readonly mostBalls: number,
    private readonly isOpen: (counts: number[]) => boolean,
  ) {}

  *run(): Steps {
    while (this.undrawn < MOST_UNDRAWN) {
      yield* this.polishBest();
      const walk = this.nextWalk();
      if (walk) yield* this.step(walk);
      yield 0.05;
    }
  }

  /** The least scale may have come from a lattice, or while the polish had no credit. */
  private *polishBest(): Steps {
    const { goal, tools } = this;
    const { best } = goal;
    if (!goal.isInverse || !best || best.polished || best === this.unpolished) return;
    if (!tools.descent.canPolish(best.layout)) return;
    this.unpolished = best;
    const covering = yield* tools.descent.polish(best.layout, best.scale, goal.aims);
    if (covering) goal.offer(covering);
  }

  /** The walk with the r-th lowest estimate gets about 1/r of the best one's steps. */
  private nextWalk(): Walk | undefined {
    const { goal } = this;
    const { random } = this.tools;
    const walkOf = (counts: number[]): Walk => ({ counts, current: null, best: null, record: 0, stale: 0, age: 0 });
    if (goal.isInverse) return (this.walks[0] ??= walkOf(goal.scene.limits));
    const budget = this.budget();
    const estimateOf = ({ best }: Walk): number => best?.estimate ?? Infinity;
    this.walks = this.walks
      .filter(({ counts }) => costOf(counts, budget.costs) <= budget.budget && this.isOpen(counts))
      .sort((a, b) => estimateOf(a) - estimateOf(b) || 0)
      .slice(0, goal.best ? MOST_WALKS : 1);
    const chosen = this.walks[earlyRank(this.walks.length, random)];
    if (chosen && random() < 0.7) return chosen;
    const parent =
      chosen && random() < 0.5 ? chosen.counts : goal.best && countsOf(goal.best.layout, budget.costs.length);
    const mix = parent && random() < 0.8 ? exchangedMix(parent, budget, random) : randomMix(budget, random);
    const counts = filledMix(mix, budget, random);
    // Under a separation more balls can be worse.
    const covers = (other: number[]): boolean =>
      goal.scene.separation ? `${other}` === `${counts}` : dominates(other, counts);
    if (totalOf(counts) === 0 || !this.isOpen(counts) || this.walks.some((walk) => covers(walk.counts))) return chosen;
    this.walks.push(walkOf(counts));
    return this.walks.at(-1);
  }

  private budget(): MixBudget {
    const { best, cost, scene } = this.goal;
    const { costs, limits, radii, dimension, volume, demands } = scene;
    if (best) return { costs, limits, budget: cost * (1 - 2 * TOLERANCE), mostCircles: this.mostBalls };
    this.hope = this.hope > 4 ** dimension ? 1 : this.hope * 1.02;
    const count = (demands[0].k * volume) / ballMeasure(dimension, radii[0]);
    const budget = Math.max(...costs) * Math.max(this.hope * count, (this.hope / 2) * deepestOf(scene));
    return {
      costs,
      limits,
      budget,
      mostCircles: Math.min(this.mostBalls, Math.ceil(budget / Math.min(...costs)) || 1),
    };
  }

  private *step(walk: Walk): Steps {
    const { goal } = this;
    const { descent, random } = this.tools;
    const total = totalOf(walk.counts);
    if (walk.stale > 10 + Math.min(2 * total, 200)) Object.assign(walk, { current: null, stale: 0, age: 0 });
    const { current } = walk;
    const target = (1 - SOFTNESS) * this.referenceOf(walk);
    const isHop = current && walk.age >= STARTS;
    const start = isHop ? hop(goal.scene, current, random) : yield* this.start(walk, target);
    const rival = (current?.estimate ?? Infinity) * (1 + (isHop ? (TEMPERATURE * random()) / total : 0));
    const cutoff = Math.max(rival, goal.aims.cutoff);
    const basin = start && (yield* descent.relax(start, target, { ...goal.aims, cutoff }));
    this.undrawn = basin || total < deepestOf(goal.scene) ? 0 : this.undrawn + 1;
    walk.age++;
    walk.stale++;
    if (!basin) return;
    if (!current || basin.estimate < walk.record * (1 - 1e-4))
      Object.assign(walk, { record: basin.estimate, stale: 0 });
    if (basin.estimate < rival) walk.current = basin;
    if (basin.estimate < (walk.best?.estimate ?? Infinity)) walk.best = basin;
    if (basin.estimate > goal.aims.cutoff * (1 + SOFTNESS / 10)) return;
    if (this.settled.some((estimate) => Math.abs(estimate / basin.estimate - 1) < 1e-6)) return;
    const covering = yield* descent.settle(basin, goal.aims);
    if (!covering || !goal.offer(covering)) this.settled = [basin.estimate, ...this.settled.slice(0, 50)];
  }

  /** The scale to beat, or a guess at the least one. */
  private referenceOf({ counts, best }: Walk): number {
    const { radii, dimension, volume, demands } = this.goal.scene;
    const { cutoff } = this.goal.aims;
    if (!this.goal.isInverse) return cutoff;
    const held = counts.reduce((sum, count, kind) => sum + count * ballMeasure(dimension, radii[kind]), 0);
    return Math.min(
      cutoff,
      best?.estimate ?? ((2 ** (dimension - 1) * demands[0].k * volume) / held) ** (1 / dimension),
    );
  }

  /** A layout of the walk's mix. One of another mix is relaxed first, to show which balls can go and where gaps are. */
  private *start(walk: Walk, target: number): Steps<Layout | null> {
    const { scene, aims } = this.goal;
    const { descent, random } = this.tools;
    const neighbour = pick(this.walks, random)?.best;
    if (neighbour && neighbour !== walk.best && random() < 0.4) return refit(scene, neighbour, walk.counts, random);
    const layout = yield* this.someLayout(walk, target);
    if (`${countsOf(layout, walk.counts.length)}` === `${walk.counts}`) return layout;
    const basin = yield* descent.relax(layout, target, { ...aims, enough: 0, cutoff: 0 });
    return basin && refit(scene, basin, walk.counts, random);
  }

  private *someLayout({ counts, best }: Walk, target: number): Steps<Layout> {
    const { scene, best: covering } = this.goal;
    const { lattices, starts, random } = this.tools;
    const total = totalOf(counts);
    const stirred = (points: Point[]): Point[] =>
      points.map((point) => shaken(point, 0.01 * target * scene.radii[scene.radii.length - 1], random));
    if (covering && covering.layout.kinds.length <= 2 * total + 2 && (!best || random() < 0.15))
      return layoutOf(covering.layout.kinds, stirred(centersOf(scene, covering.layout)));
    const { k } = scene.demands[0];
    const choice = random();
    const points: Point[] = [];
    if (choice < 0.35 || total > MOST_STREWN) {
      const count = Math.max(1, Math.round((total / k) * (random() < 0.5 ? 1 : between(1, 1 + total ** -0.5, random))));
      for (let layer = 0; layer < k; layer++) points.push(...stirred(yield* lattices.start(count)));
    } else if (choice < 0.5 && total <= 3 * scene.dimension) points.push(...stirred(starts.regular(total)));
    if (points.length < deepestOf(scene)) points.push(...starts.strewn(total - points.length, choice > 0.6));
    const kinds = choice > 0.6 ? kindsOf(counts) : shuffled(kindsOf(counts), random);
    return layoutOf(
      points.map((_, ball) => kinds[ball % total]),
      points,
    );
  }
}
