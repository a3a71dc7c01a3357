import type { EngineContext, Steps } from '../../../engine/engine.js';
import { offerAt, type ScalableCircles } from '../../../engine/scaled-offer.js';
import { Objective } from '../../../kernels/deficit/objective.js';
import { countsOf, joinLayouts, kindsOf } from '../../../kernels/layout.js';
import { between, type Random } from '../../../kernels/sampling.js';
import { circlesOf, type Scene, sceneOf, typicalRadius } from '../../../kernels/scene.js';
import { workOf } from '../../../kernels/work.js';
import { Basin } from '../hopping/moves.js';
import { Walk } from '../hopping/walk.js';
import { withIslets } from '../islets.js';
import { refit } from '../mixes/refit.js';
import { totalOf } from '../../../kernels/mixes.js';
import { polish, type Polished, PolishQuota } from '../polish/polish.js';
import { sliceOf } from './depth-slice.js';

/** Walks hop this share below the best scale: deep, where basins are few and smooth, or close, where they differ. */
const DEEPEST = 0.03;
const CLOSEST = 3e-4;
/** Layouts that lack less than this share of the best scale are polished: they may be variants that beat it. */
const NEARLY = 1e-4;
const HOPEFUL_DENSITY = 1.3;
/** A covering with this share of its radii to spare is shrunk by descents before it is polished. */
const FIRST_STRIDE = 0.01;
/** More circles get no polish, and descents go on to this share. */
const [MOST_POLISHED, LAST_STRIDE] = [400, 1e-4];
/** Smaller gains are rounding. */
const LEAST_GAIN = 1e-10;
/** In working units, a radius that spans any domain from any allowed center. */
const VAST = 100;
/** Where the circles already there leave almost nothing to cover, the search ends at radii this small. */
const MINUTE = 1e-7;

/** The inverse question with free centers: basin hopping just below the best scale, and a polish of near misses. */
export class FlatSearch {
  private best: Polished | null = null;
  private readonly scene: Scene;
  private readonly copies: number;
  private readonly kinds: number[];
  /** Settles what the walks find, at other scales than theirs. */
  private readonly judge: Objective;
  private readonly quota = new PolishQuota();
  private readonly random: Random;

  constructor(
    private readonly context: EngineContext,
    counts: number[],
  ) {
    const slice = sliceOf(withIslets(sceneOf(context.problem)), counts);
    this.scene = slice.scene;
    this.copies = slice.copies;
    this.kinds = kindsOf(slice.counts);
    this.judge = new Objective(this.scene, this.kinds);
    this.random = () => context.random();
  }

  *run(): Steps {
    while (!this.best) yield* this.findFirst();
    while (this.best.scale * typicalRadius(this.scene, 0) > MINUTE) yield* this.walkBelow(this.best);
  }

  /** Makes the most of a covering from elsewhere, which has its largest circles first and about the right counts. */
  *takeUp(given: ScalableCircles, scale: number): Steps {
    const { scene, kinds } = this;
    if (this.copies > 1 || given.kinds.length === 0) return;
    const objective = new Objective(scene, given.kinds);
    objective.scale = scale;
    const basin = new Basin(
      objective,
      Float64Array.from(given.centers.flatMap((center) => scene.chart.toPlane(center))),
      0,
    );
    const { centers } = refit(basin, countsOf({ kinds }, scene.kinds.length), this.random);
    yield objective.takeWork();
    yield* this.settle(centers, scale, new Objective(scene, kinds));
  }

  /** The scale at which the circles would cover if the domain were no harder than the open plane. */
  private get hopefulScale(): number {
    const { scene, kinds } = this;
    const demand = totalOf(scene.areas.map(({ region, k }) => k * region.area));
    const supply = totalOf(kinds.map((kind) => Math.PI * typicalRadius(scene, kind) ** 2));
    return Math.sqrt((HOPEFUL_DENSITY * demand) / supply);
  }

  private *findFirst(): Steps {
    const walk = this.walkAt(this.hopefulScale);
    const { centers } = walk.step();
    yield walk.objective.takeWork();
    yield* this.settle(centers, walk.objective.scale);
    this.listen();
  }

  /** Hops for a while at one scale, or until the best scale has fallen to near it. */
  private *walkBelow(best: Polished): Steps {
    const { random } = this;
    const near = best.scale * (1 - Math.exp(between(Math.log(CLOSEST), Math.log(DEEPEST), random)));
    // The best may be far too large, as when its circles reach for an island from the mainland.
    const hope = this.hopefulScale / best.scale;
    const scale = random() > hope ** 2 ? Math.min(near, best.scale * hope ** random()) : near;
    const walk = this.walkAt(scale);
    const resumes = random() < 0.4;
    // Hopping from the best is soon spent. Fresh starts are what find other patterns.
    const steps = resumes ? 30 : 30 + 4 * this.kinds.length;
    for (let step = 0; step < steps && scale < this.best!.scale * (1 - CLOSEST / 2); step++) {
      const basin = step === 0 && resumes ? walk.tryFrom(best.centers.slice()) : walk.step();
      yield this.quota.earn(walk.objective.takeWork());
      this.listen();
      if (basin.value < 1.3 * walk.best!.value) yield* this.examine(basin);
    }
  }

  private walkAt(scale: number): Walk {
    const objective = new Objective(this.scene, this.kinds);
    objective.scale = scale;
    return new Walk(objective, this.random);
  }

  private *examine(basin: Basin): Steps {
    const { judge } = this;
    const { scale } = this.best!;
    if (basin.objective.scale * (1 + basin.objective.shortfall(basin.value)) > scale * (1 + NEARLY)) return;
    const centers = basin.centers.slice();
    judge.scale = scale;
    const value = judge.descend(centers, {
      rival: 10 * (NEARLY * judge.unit * scale) ** 2 * this.kinds.length,
      stall: 1e-2,
    });
    const shortfall = judge.shortfall(value);
    yield this.quota.earn(judge.takeWork());
    if (value <= judge.closedValue) yield* this.settle(basin.centers.slice(), basin.objective.scale);
    else if (shortfall < NEARLY) {
      yield* this.offer(
        yield* this.quota.polish(judge, centers, { enough: 0, cutoff: scale * (1 + NEARLY) }, this.random),
      );
    }
  }

  /** Grows the radii until the circles cover, and then makes them as small as they can be near there. */
  private *settle(centers: Float64Array, scale: number, judge = this.judge): Steps {
    judge.scale = scale;
    for (let round = 0; ; round++) {
      const shortfall = judge.shortfall(judge.descend(centers, { stall: 1e-2 }));
      const covers = judge.holds(centers);
      yield judge.takeWork();
      if (covers) break;
      judge.scale *= 1 + Math.min(1, 1.2 * shortfall + 1e-5 * 2 ** round);
      if (judge.scale * judge.unit > VAST || judge.scale > (this.best?.scale ?? Infinity) * (1 + DEEPEST)) return;
    }
    yield* this.shrink(centers, judge);
    yield* this.offer({ scale: judge.scale, centers });
    if (judge.scale > (this.best?.scale ?? Infinity) * (1 + FIRST_STRIDE)) return;
    yield* this.offer(yield* polish(judge, centers, { enough: MINUTE / judge.unit, cutoff: Infinity }, this.random));
  }

  /** Lowers the judge's scale in growing strides for as long as descents keep the circles covering. */
  private *shrink(centers: Float64Array, judge: Objective): Steps {
    const least = this.kinds.length > MOST_POLISHED ? LAST_STRIDE : FIRST_STRIDE;
    for (let stride = FIRST_STRIDE; stride >= least && judge.scale * judge.unit > MINUTE;) {
      const covering = judge.scale;
      const trial = centers.slice();
      judge.scale *= 1 - stride;
      judge.descend(trial, { stall: 1e-2, rival: judge.closedValue });
      const covers = judge.holds(trial);
      if (covers) centers.set(trial);
      else judge.scale = covering;
      stride = covers ? Math.min(2 * stride, 0.5) : stride / 4;
      yield judge.takeWork();
    }
  }

  private *offer(found: Polished | null): Steps {
    if (!found) return;
    const stack = joinLayouts(
      Array.from({ length: this.copies }, () => ({ kinds: this.kinds, centers: found.centers })),
    );
    const scalable = { kinds: stack.kinds, centers: circlesOf(this.scene, stack).map(({ center }) => center) };
    // Far from the origin, or on the globe, rounding the centers may cost more than the tolerance allows.
    for (const factor of [1, 1 + 1e-9, 1 + 1e-8, 1 + 1e-6]) {
      const scale = found.scale * factor;
      if (scale > (this.best?.scale ?? Infinity) * (1 - LEAST_GAIN)) return;
      if (offerAt(this.context, scalable, scale).accepted) {
        this.best = { scale, centers: found.centers };
        this.context.share(this.best);
      }
      yield workOf('verifiedCircle', stack.kinds.length);
    }
  }

  private listen(): void {
    for (const found of this.context.inbox() as Polished[]) {
      if (found.scale < (this.best?.scale ?? Infinity)) this.best = found;
    }
  }
}
