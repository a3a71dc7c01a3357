import type { Point } from '../../../../geometry/shape.js';
import { ballMeasure } from '../../../../geometry/shapes/ball.js';
import { type Steps } from '../../../engine/engine.js';
import { countsOf, kindsOf, type Layout } from '../../../kernels/layout.js';
import { totalOf } from '../../../kernels/mixes.js';
import { between, pick, type Random, shuffled } from '../../../kernels/sampling.js';
import type { Covering, Descent } from '../descent/descent.js';
import type { Goal } from '../goal.js';
import type { LatticeSearch } from '../lattices/lattice-search.js';
import { centersOf, deepestOf, layoutOf } from '../scene.js';
import type { MixPool, Walk } from './mix-pool.js';
import { hop, refit, shaken } from './moves.js';
import type { Starts } from './starts.js';

/** A descent aims this share below the scale to beat. */
const SOFTNESS = 0.02;
/** A walk takes the best of this many starts. */
const STARTS = 5;
/** Beyond this many balls only lattices are good starts. */
const MOST_STREWN = 120;
/** A hop may end higher than it began by up to this share of the scale, over the number of balls. */
const TEMPERATURE = 0.05;
/** After this many diagrams in a row that are too large to draw, the search gives up. */
const MOST_UNDRAWN = 3;

/** Basin hopping: on the counts of the inverse question, or on a pool of mixes that cost less than the best covering. */
export class Hopping {
  /** Estimates of basins that were settled in vain. */
  private settled: number[] = [];
  private undrawn = 0;
  private unpolished: Covering | null = null;

  constructor(
    private readonly goal: Goal,
    private readonly tools: { descent: Descent; lattices: LatticeSearch; starts: Starts; random: Random },
    private readonly pool: MixPool,
  ) {}

  *run(): Steps {
    while (this.undrawn < MOST_UNDRAWN) {
      yield* this.polishBest();
      const walk = this.pool.next();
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
    const cutoff = this.pool.isClimbing ? goal.aims.cutoff : Math.max(rival, goal.aims.cutoff);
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
    const before = goal.best;
    yield* descent.settle(basin, goal.aims, (covering) => goal.offer(covering));
    if (goal.best === before) this.settled = [basin.estimate, ...this.settled.slice(0, 50)];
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
    if (walk.parent && !walk.best && random() < 0.7) return refit(scene, walk.parent, walk.counts, random);
    const neighbour = pick(this.pool.walks, random)?.best;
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
    if (covering && covering.layout.kinds.length <= 1.2 * total + 2 && (!best || random() < 0.15))
      return layoutOf(covering.layout.kinds, stirred(centersOf(scene, covering.layout)));
    const { k } = scene.demands[0];
    const choice = random();
    const points: Point[] = [];
    if (choice < 0.35 || total > MOST_STREWN) {
      const count = Math.max(1, Math.round((total / k) * (random() < 0.5 ? 1 : between(1, 1 + total ** -0.5, random))));
      for (let layer = 0; layer < k; layer++) points.push(...stirred(yield* lattices.start(count)));
    }
    if (points.length < deepestOf(scene))
      points.push(...starts.strewn(total - points.length, target * scene.radii[0], choice > 0.6));
    const kinds = choice > 0.6 ? kindsOf(counts) : shuffled(kindsOf(counts), random);
    return layoutOf(
      points.map((_, ball) => kinds[ball % total]),
      points,
    );
  }
}
