import type { Point } from '../../../../geometry/shape.js';
import { minus, norm } from '../../../../geometry/vector.js';
import { LIMITS } from '../../../../problem/limits.js';
import type { Steps } from '../../../engine/engine.js';
import { joinLayouts, kindsOf, type Layout } from '../../../kernels/layout.js';
import { totalOf } from '../../../kernels/mixes.js';
import { earlyRank, pick, type Random } from '../../../kernels/sampling.js';
import { workOf } from '../../../kernels/work.js';
import { type Covering, Descent } from '../descent/descent.js';
import { Buckets } from '../diagram/buckets.js';
import { FULL_SCALE, type Goal } from '../goal.js';
import { mend } from '../repair/mend.js';
import { layoutOf, workToVerify } from '../scene.js';
import { type BoxPattern, bestPatterns, pointsOf } from './box-patterns.js';
import { type Frame, volumeOf } from './frame.js';
import { type Lattice, meets, type Wish } from './lattice.js';
import { shellsOf } from './shells.js';
import { ThinnestLattice } from './thinnest-lattice.js';

/** Of box patterns in three dimensions. Each further one has fewer, as they take longer. */
const DRAWS = 3000;
/** The work spent on turns and offsets of the thinnest lattice for the first covering, and the most that are tried. */
const [POSING_WORK, MOST_POSES] = [250, 60];
/** A lattice that is relaxed may shrink by about this much, over the number of its layers. */
const MOST_GAIN = 0.8;

/** Coverings by lattices: products of stretched ones that fit the domain's box, and the thinnest at any turn. */
export class LatticeSearch {
  private readonly patterns = new Map<number, BoxPattern[]>();
  /** The share of its frame that the domain fills. */
  private readonly fill: number;
  private readonly descent: Descent;
  private readonly late: Covering[] = [];

  constructor(
    private readonly goal: Goal,
    private readonly frame: Frame,
    private readonly random: Random,
  ) {
    this.descent = new Descent(goal.scene);
    this.fill = Math.min(1, goal.scene.volume / volumeOf(frame) + 1e-9);
  }

  /** Offers the best lattices of each radius as they are, but for those that take more than this work to verify. */
  *cover(mostWork: number): Steps {
    const { goal } = this;
    const { radii, costs } = goal.scene;
    const found: { lattice: Lattice; kind: number; score: number }[] = [];
    for (const [kind, radius] of radii.entries()) {
      const wish = goal.isInverse ? { count: this.mostOf(kind) } : { radius: radius * FULL_SCALE };
      for (const lattice of this.mostOf(kind) > 0 ? yield* this.bestFor(wish, POSING_WORK / radii.length) : [])
        found.push({ lattice, kind, score: goal.isInverse ? lattice.radius / radius : lattice.count * costs[kind] });
    }
    for (const { lattice, kind, score } of found.sort((a, b) => a.score - b.score)) {
      // Laying a lattice drops hardly more of it than lies outside the domain.
      if (goal.isInverse ? score > goal.aims.cutoff : score * this.fill > 1.2 * goal.cost) break;
      const covering = yield* this.lay(lattice, kind);
      if (!covering) continue;
      const isQuick = lattice.isTiling && this.fitsBox;
      if (isQuick || workToVerify(goal.scene, covering.layout.kinds.length) <= mostWork) yield* this.offer(covering);
      else this.late.push(covering);
    }
  }

  /** Whether the domain is its frame, so that the patterns fit it. */
  get fitsBox(): boolean {
    return this.fill === 1;
  }

  get lateWork(): number {
    return workToVerify(this.goal.scene, this.late[0]?.layout.kinds.length ?? 0);
  }

  /** Offers those that were held back. */
  *coverLate(): Steps {
    for (let covering; (covering = this.late.shift());) yield* this.offer(covering);
  }

  /** A first covering of any depth under a separation, which a stack would break: each layer is turned its own way. */
  *interleave(): Steps {
    const { radii, demands } = this.goal.scene;
    const layers: Layout[] = [];
    while (layers.length < demands[0].k) {
      const lattice = yield* this.posed({ radius: radii[0] }, 0);
      const layer = lattice && (yield* this.lay(lattice, 0));
      if (!layer) return;
      layers.push(layer.layout);
    }
    yield* this.offer({ layout: joinLayouts(layers), scale: 1 });
  }

  /** Relaxes lattices that have just too few balls, or too large a radius, to be better as they are. */
  *relax(): Steps {
    const { goal, descent, random } = this;
    const { radii, costs, dimension } = goal.scene;
    const tried = new Set<BoxPattern>();
    for (let round = 0; ; round++) {
      yield 0.1;
      const kind = random() < 0.7 && goal.best ? pick(goal.best.layout.kinds, random) : pick([...radii.keys()], random);
      const affordable = goal.isInverse ? Infinity : Math.ceil((goal.cost / costs[kind]) * (1 - 1e-9)) - 1;
      const count = Math.min(affordable, this.mostOf(kind));
      if (!(count >= 1 && count < Infinity)) continue;
      // In a box the fitted patterns are nearly always the better.
      const isBoxed = round % 4 < (this.fitsBox ? 3 : 1);
      const pattern = isBoxed ? (yield* this.patternsFor(count)).find((other) => !tried.has(other)) : undefined;
      if (pattern) tried.add(pattern);
      const lattice = pattern ? this.latticeOf(pattern) : yield* this.posed({ count }, 0.1 * count);
      const { cutoff } = goal.aims;
      const gain = Math.min(0.5, MOST_GAIN * count ** (-1 / dimension));
      if (!lattice || (lattice.radius / radii[kind]) * (1 - gain) > cutoff) continue;
      const start = yield* this.lay(lattice, kind);
      if (!start) continue;
      const target = 0.99 * Math.min(cutoff, start.scale);
      const basin = yield* descent.relax(start.layout, target, goal.aims);
      if (basin) yield* descent.settle(basin, goal.aims, (covering) => goal.offer(covering));
    }
  }

  /** About this many points of some good lattice. */
  *start(count: number): Steps<Point[]> {
    const patterns = this.random() < 0.7 * this.fill ? yield* this.patternsFor(count) : [];
    const pattern = patterns[earlyRank(patterns.length, this.random)];
    const lattice = pattern ? this.latticeOf(pattern) : yield* this.posed({ count }, 0);
    return lattice?.points().map((point) => this.goal.scene.domain.nearestPoint(point)) ?? [];
  }

  private *offer(covering: Covering): Steps {
    const { goal } = this;
    const mended =
      goal.isBetter(covering.layout.kinds, covering.scale) && (yield* mend(goal, this.descent, covering, this.random));
    if (mended) goal.offer(mended);
  }

  /** How many balls may have this radius or a larger. */
  private mostOf(kind: number): number {
    return totalOf(this.goal.scene.limits.slice(0, kind + 1));
  }

  private *bestFor(wish: Wish, work: number): Steps<Lattice[]> {
    const [pattern] = yield* bestPatterns(this.frame, wish, this.draws, this.random);
    const [tiling] = yield* bestPatterns(this.frame, wish, this.draws / 10, this.random, true);
    const boxed = [pattern, tiling].filter((other) => other?.count <= 4 * LIMITS.circles);
    const posed = yield* this.posed(wish, this.fitsBox ? work / 4 : work);
    const shells = shellsOf(this.goal.scene.domain).filter((shell) => meets(shell, wish));
    return [...shells, ...boxed.map((other) => this.latticeOf(other)), posed].filter((lattice) => lattice !== null);
  }

  private get draws(): number {
    return DRAWS / 1.5 ** (this.goal.scene.dimension - 3);
  }

  private *patternsFor(count: number): Steps<BoxPattern[]> {
    if (!this.patterns.has(count))
      this.patterns.set(count, yield* bestPatterns(this.frame, { count }, this.draws / 4, this.random));
    return this.patterns.get(count)!;
  }

  private latticeOf(pattern: BoxPattern): Lattice {
    return {
      ...pattern,
      isTiling: pattern.groups.length === pattern.steps.length,
      points: () => pointsOf(this.frame, pattern),
    };
  }

  /** The best of the poses that this much work allows, and of one at least. */
  private *posed(wish: Wish, work: number): Steps<Lattice | null> {
    let best: Lattice | null = null;
    for (let pose = 0, spent = 0; pose < MOST_POSES && spent <= work; pose++) {
      const thinnest = new ThinnestLattice(this.goal.scene, this.frame, this.random);
      const lattice = thinnest.fit(wish);
      spent += thinnest.work + 0.05;
      yield thinnest.work + 0.05;
      if (lattice && (!best || lattice.count * lattice.radius < best.count * best.radius)) best = lattice;
    }
    return best;
  }

  /**
   * A center outside moves to the domain's nearest point, from which it covers no less of it. Balls that an existing one
   * holds are left out. Where a kind's limit is reached, the cheapest larger ones fill in; null if they run out too.
   */
  private *lay({ points, radius }: Lattice, kind: number): Steps<Covering | null> {
    const { domain, existing, radii, costs, limits, dimension } = this.goal.scene;
    const widest = existing.reduce((most, ball) => Math.max(most, ball.radius), 0);
    const places = Float64Array.from(existing.flatMap(({ center }) => center));
    const near = widest >= radius ? new Buckets(places, dimension, widest) : null;
    const isHeld = (center: Point): boolean =>
      near !== null &&
      near.found
        .subarray(0, near.search(center, 0, widest))
        .some((ball, item) => Math.sqrt(near.squares[item]) + radius <= existing[ball].radius);
    const centers: Point[] = [];
    for (const [index, point] of points().entries()) {
      const center = domain.nearestPoint(point);
      if ((center === point || norm(minus(center, point)) < radius) && !isHeld(center)) centers.push(center);
      if (index % 4096 === 4095) yield workOf('item', 4096);
    }
    yield workOf('item', centers.length % 4096);
    const counts = radii.map(() => 0);
    for (const other of [...radii.keys()].slice(0, kind + 1).sort((a, b) => costs[a] - costs[b]))
      counts[other] = Math.min(limits[other], centers.length - totalOf(counts));
    if (totalOf(counts) < centers.length || centers.length === 0 || centers.length > LIMITS.circles) return null;
    return { layout: layoutOf(kindsOf(counts), centers), scale: radius / radii[kind] };
  }
}
