import type { Point } from '../../../../geometry/shape.js';
import { minus, norm } from '../../../../geometry/vector.js';
import type { Steps } from '../../../engine/engine.js';
import { metered } from '../../../engine/steps.js';
import { countsOf } from '../../../kernels/layout.js';
import { between, type Random } from '../../../kernels/sampling.js';
import { workOf } from '../../../kernels/work.js';
import { type Covering, Descent } from '../descent/descent.js';
import { Buckets } from '../diagram/buckets.js';
import type { Goal } from '../goal.js';
import { type Body, centersOf, depthIn, layoutOf, type Scene, workToVerify } from '../scene.js';

/** How many balls move in a window at first and at most, in three dimensions. */
const [FIRST_WINDOW, LAST_WINDOW] = [8, 160];
/** A pass ends after this many failures in a row, and the next has larger windows. */
const MOST_FAILURES = 40;
const SOFTNESS = 0.003;
/** The covering is verified after this many times the work that this takes. */
const WORK_PER_OFFER = 2;
const REMOVED = -1;

/**
 * Saves balls from a large covering of depth 1, the most crowded first, which are those along the boundary: one goes or
 * shrinks, and a window of its neighbours closes the gap while all others stay. A try takes no longer for more balls.
 */
export class Thinning {
  private readonly descent: Descent;
  private readonly widest: number;
  private kinds: number[] = [];
  private counts: number[] = [];
  private centers: Point[] = [];
  private cost = Infinity;
  /** Where the centers were when they were last sorted into buckets, and the farthest that one has moved since. */
  private sorted: Point[] = [];
  private buckets!: Buckets;
  private drift = 0;
  private debt = 0;

  constructor(
    private readonly goal: Goal,
    private readonly random: Random,
  ) {
    this.descent = new Descent(goal.scene);
    this.widest = goal.scene.existing.reduce((most, { radius }) => Math.max(most, radius), goal.scene.radii[0]);
  }

  *run(): Steps {
    const { goal } = this;
    for (let size = FIRST_WINDOW; ; size = size < LAST_WINDOW ? Math.ceil(1.6 * size) : 3 * FIRST_WINDOW) {
      if (goal.cost < this.cost) this.adopt(goal.best!);
      let failures = 0;
      for (const ball of yield* this.byCrowding()) {
        const isSaved = yield* metered(this.save(ball, size), (work) => (this.debt -= work));
        failures = isSaved ? 0 : failures + 1;
        if (this.debt <= 0 && this.cost < goal.cost) this.offer();
        if (failures > MOST_FAILURES || goal.cost < this.cost) break;
      }
    }
  }

  private adopt(covering: Covering): void {
    const { scene } = this.goal;
    this.kinds = [...covering.layout.kinds];
    this.counts = countsOf(covering.layout, scene.radii.length);
    this.centers = centersOf(scene, covering.layout);
    this.cost = this.goal.costOf(covering.layout);
    this.debt = WORK_PER_OFFER * workToVerify(scene, this.kinds.length);
  }

  private offer(): void {
    const { goal, kinds } = this;
    const layout = layoutOf(
      kinds.filter((kind) => kind !== REMOVED),
      this.centers.filter((_, ball) => kinds[ball] !== REMOVED),
    );
    this.debt = WORK_PER_OFFER * workToVerify(goal.scene, kinds.length);
    // A covering that is refused gives way to the last that stood.
    this.cost = goal.offer({ layout, scale: 1 }) ? goal.costOf(layout) : Infinity;
  }

  /** By how much of a ball its neighbours and the outside take, roughly, with some noise. */
  private *byCrowding(): Steps<number[]> {
    const { kinds, centers, random } = this;
    const { radii, domain, dimension, existing } = this.goal.scene;
    this.sorted = [...centers, ...existing.map(({ center }) => center)];
    this.buckets = new Buckets(layoutOf([], this.sorted).centers, dimension, 2 * radii[0]);
    this.drift = 0;
    const balls = [...kinds.keys()].filter((ball) => kinds[ball] !== REMOVED);
    const crowding = new Float64Array(kinds.length);
    for (const ball of balls) {
      const radius = radii[kinds[ball]];
      let shared = Math.max(0, 1 - depthIn(domain, centers[ball]) / radius) ** 2 / 2;
      for (const other of this.near(centers[ball], 2 * radius)) {
        const overlap = (radius + this.radiusOf(other) - norm(minus(this.centerOf(other), centers[ball]))) / radius;
        if (other !== ball && overlap > 0) shared += (overlap / 2) ** 3;
      }
      crowding[ball] = shared * between(0.9, 1.1, random);
      if (ball % 2048 === 0) yield workOf('neighbourSearch', Math.min(2048, balls.length));
    }
    return balls.sort((a, b) => crowding[b] - crowding[a]);
  }

  private *save(ball: number, size: number): Steps<boolean> {
    const { kinds, centers, descent, goal } = this;
    const { radii, costs, dimension } = goal.scene;
    const spot = centers[ball];
    const kind = this.cheaperKind(kinds[ball]);
    const distances = new Map<number, number>();
    const reach = radii[kinds[ball]] * Math.max(2, 1.2 * size ** (1 / dimension));
    for (const other of this.near(spot, reach))
      if (other < kinds.length) distances.set(other, norm(minus(centers[other], spot)));
    const window = [...distances.keys()].sort((a, b) => distances.get(a)! - distances.get(b)!).slice(0, size + 1);
    const moved = window.filter((other) => other !== ball || kind !== REMOVED);
    yield workOf('neighbourSearch', 4 * size);
    if (moved.length === 0 || !window.includes(ball)) return false;
    descent.scene = this.sceneAbout(spot, window);
    const start = layoutOf(
      moved.map((other) => (other === ball ? kind : kinds[other])),
      moved.map((other) => centers[other]),
    );
    const basin = yield* descent.relax(start, 1 - SOFTNESS, goal.aims);
    const found: Covering[] = [];
    if (basin) yield* descent.settle(basin, goal.aims, (covering) => found.push(covering));
    const covering = found.find(({ scale }) => scale <= goal.aims.enough);
    if (!covering) return false;
    centersOf(goal.scene, covering.layout).forEach((center, index) => {
      centers[moved[index]] = center;
      this.drift = Math.max(this.drift, norm(minus(center, this.sorted[moved[index]])));
    });
    this.cost -= costs[kinds[ball]] - (costs[kind] ?? 0);
    this.counts[kinds[ball]]--;
    if (kind !== REMOVED) this.counts[kind]++;
    kinds[ball] = kind;
    return true;
  }

  /** Half the time the next cheaper kind that is left, if there is one. */
  private cheaperKind(kind: number): number {
    const { costs, limits } = this.goal.scene;
    const next = costs.findIndex((cost, other) => cost < costs[kind] && this.counts[other] < limits[other]);
    return next >= 0 && this.random() < 0.5 ? next : REMOVED;
  }

  /** The balls about a window stand as existing ones. A gap can open only beside those that touch it, so they come first. */
  private sceneAbout(spot: Point, window: number[]): Scene {
    const { scene } = this.goal;
    const { radii, separation, domain } = scene;
    const inside = new Set(window);
    const touching = (balls: number[]): number[] =>
      balls.flatMap((ball) =>
        this.near(this.centerOf(ball), this.radiusOf(ball) + this.widest).filter((other) => {
          if (inside.has(other)) return false;
          const isTouching =
            norm(minus(this.centerOf(other), this.centerOf(ball))) < this.radiusOf(ball) + this.radiusOf(other);
          return isTouching && inside.add(other);
        }),
      );
    const first = touching(window);
    const fixed = [...first, ...touching(first)];
    const keptAway = fixed.flatMap((ball): Body[] => {
      const reach = separation && ball < this.kinds.length ? Math.max(...separation[this.kinds[ball]]) : 0;
      return reach > 0 ? [{ faces: [], middle: this.centers[ball], reach, round: true }] : [];
    });
    const span = Math.max(...[...inside].map((ball) => norm(minus(this.centerOf(ball), spot)))) + radii[0];
    return {
      ...scene,
      existing: fixed.map((ball) => ({ center: this.centerOf(ball), radius: this.radiusOf(ball) })),
      bordering: first.length,
      demands: [{ body: domain, k: 1 }],
      forbidden: [...scene.forbidden.filter((area) => depthIn(area, spot) > -span), ...keptAway],
    };
  }

  /** At least the balls whose centers are within reach. Existing ones are numbered after the new. */
  private near(point: Point, reach: number): number[] {
    const { buckets, kinds } = this;
    const balls: number[] = [];
    for (let item = buckets.search(point, 0, reach + this.drift) - 1; item >= 0; item--)
      if (kinds[buckets.found[item]] !== REMOVED) balls.push(buckets.found[item]);
    return balls;
  }

  private centerOf(ball: number): Point {
    return this.centers[ball] ?? this.sorted[ball];
  }

  private radiusOf(ball: number): number {
    const { radii, existing } = this.goal.scene;
    return ball < this.kinds.length ? radii[this.kinds[ball]] : existing[ball - this.kinds.length].radius;
  }
}
