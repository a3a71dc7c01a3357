import type { Point } from '../../../geometry/shape.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import { offerAt } from '../../engine/scaled-offer.js';
import { kindsOf } from '../../kernels/layout.js';
import { Minimizer } from '../../kernels/lbfgs.js';
import { between, type Random } from '../../kernels/sampling.js';
import { workOf } from '../../kernels/work.js';
import { Probes } from './probes.js';

/** A descent aims this share below the scale that its balls need, and closer with every round. */
const FIRST_SOFTNESS = 0.4;
const LAST_SOFTNESS = 2e-4;
const COOLING = 0.8;
/** Probes find the thinnest point only roughly, so a scale is offered with these additions in turn. */
const ALLOWANCES = [1e-4, 1e-3, 1e-2, 0.1, 1];

/** The inverse question in space: balls are drawn to the points that they cover worst, from many starts. */
export class BallSearch {
  private best: { scale: number; centers: Float64Array } | null = null;
  private readonly kinds: number[];
  private readonly probes: Probes;
  private readonly minimizer: Minimizer;
  private readonly random: Random;

  constructor(
    private readonly context: EngineContext,
    counts: number[],
  ) {
    this.kinds = kindsOf(counts);
    this.random = () => context.random();
    this.probes = new Probes(context.problem, this.kinds, this.random);
    this.minimizer = new Minimizer(3 * this.kinds.length);
  }

  *run(): Steps {
    for (;;) yield* this.descend(this.start());
  }

  /** At random, or the best with a few balls moved. */
  private start(): Float64Array {
    const { random, best } = this;
    const movedShare = best && random() < 0.6 ? between(0, 2, random) / this.kinds.length : 1;
    const places = this.kinds.flatMap((_, ball) =>
      best && random() >= movedShare
        ? [...best.centers.subarray(3 * ball, 3 * ball + 3)]
        : this.probes.domain.randomPoint(-0.05, random),
    );
    return Float64Array.from(places);
  }

  private *descend(centers: Float64Array): Steps {
    const { probes } = this;
    const { radius } = this.context.problem.parameters.kinds[this.kinds[0]];
    let scale = probes.survey(centers);
    yield this.takeWork();
    for (
      let softness = FIRST_SOFTNESS, round = 1;
      softness > LAST_SOFTNESS && scale < Infinity;
      softness *= COOLING, round++
    ) {
      probes.target = Math.min(scale, this.best?.scale ?? Infinity) * (1 - softness);
      const rules = { longestMove: 0.3 * scale * radius, target: 0, iterations: 20, stall: 1e-3, rival: Infinity };
      this.minimizer.minimize(probes, centers, rules);
      this.confine(centers);
      scale = probes.survey(centers);
      yield this.takeWork();
      if (scale * (1 - 2 * softness) > (this.best?.scale ?? Infinity)) return;
      if (!this.best || round % 8 === 0) yield* this.offer(centers, scale, softness / 4);
    }
    yield* this.offer(centers, scale, 0);
  }

  private takeWork(): number {
    const { operations } = this.probes;
    this.probes.operations = 0;
    return workOf('deficitTerm', operations);
  }

  private confine(centers: Float64Array): void {
    if (this.context.problem.parameters.centers === 'ANYWHERE') return;
    this.pointsOf(centers).forEach((point, ball) => centers.set(this.probes.domain.clamp(point), 3 * ball));
  }

  private pointsOf(centers: Float64Array): Point[] {
    return this.kinds.map((_, ball) => [...centers.subarray(3 * ball, 3 * ball + 3)]);
  }

  private *offer(centers: Float64Array, probedScale: number, leastAllowance: number): Steps {
    for (const allowance of ALLOWANCES.filter((share) => share >= leastAllowance)) {
      const scale = probedScale * (1 + allowance);
      if (!(scale > 0 && scale < (this.best?.scale ?? Infinity))) return;
      const verdict = offerAt(this.context, { kinds: this.kinds, centers: this.pointsOf(centers) }, scale);
      yield workOf('verifiedBall', this.kinds.length);
      if (verdict.accepted) this.best = { scale, centers: centers.slice() };
      else if (verdict.code === 'CONSTRAINT') return;
      else if (verdict.point) this.probes.add(verdict.point);
    }
  }
}
