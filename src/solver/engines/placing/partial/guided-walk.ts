import type { Steps } from '../../../engine/engine.js';
import { distance } from '../../../kernels/loads/metric.js';
import { isAllowed } from '../../../kernels/stands/bans.js';
import type { Choice } from '../../../kernels/stands/setting.js';
import { ballAt, weakestOf } from '../search/moves.js';
import { rebuild } from '../search/rebuild.js';
import { Walk } from './walk.js';

const HEAT = 0.01;

export interface Polisher {
  work: number;
  covered(choices: Choice[]): number;
  /** The centers that it gives may still break a rule. It may give up early on covering less than `floor`. */
  polish(choices: Choice[], floor: number): Choice[];
}

/** The walk on an area or a volume. Samples guide its changes, and the true measure settles and judges them. */
export abstract class GuidedWalk extends Walk {
  protected abstract readonly polisher: Polisher;

  /** Returns whether it did. */
  abstract startFromLattice(): Steps<boolean>;

  protected override get heat(): number {
    return Math.min(HEAT, super.heat);
  }

  protected override get noise(): number {
    return 1e-10 * this.plan.setting.problem.domain.measure;
  }

  protected override measure(): number {
    return this.polisher.covered(this.plan.circles);
  }

  protected override *settle(_loose?: unknown, floor = -Infinity): Steps {
    const { plan, polisher } = this;
    if (plan.circles.length > 0 && !plan.setting.problem.parameters.sites) {
      const polished = polisher.polish(plan.circles, floor);
      plan.reset([]);
      for (const choice of polished) this.admit(choice, plan.setting.grain / 10);
    }
    this.covered = this.measure();
    yield polisher.work + plan.takeWork();
    polisher.work = 0;
  }

  protected override *attempt(floor: number): Steps {
    const { plan, covered } = this;
    const before = { choices: [...plan.circles], covered, cost: plan.cost };
    rebuild(plan, { ...this.allowance, target: this.allowance.target + plan.covered - covered }, this.random);
    yield* this.settle(null, floor);
    if (this.covered < floor) this.resume(before);
  }

  /** Drops the circles that the samples miss least, while the true measure allows. */
  protected override *thrift(): Steps {
    const { plan } = this;
    const enough = Math.min(this.covered - this.noise / 2, this.allowance.target);
    for (let batch = plan.circles.length >> 3 || 1; batch > 0 && plan.circles.length > 0;) {
      const worths = new Map(plan.circles.map((placed) => [placed, plan.lossOf(placed) / (placed.cost || 1e-300)]));
      const dropped =
        batch === 1
          ? [weakestOf(plan, plan.circles, 1)]
          : plan.circles.toSorted((a, b) => worths.get(a)! - worths.get(b)!).slice(0, batch);
      for (const placed of dropped) plan.remove(placed);
      const covered = this.measure();
      if (covered >= enough) this.covered = covered;
      else {
        for (const placed of dropped) plan.add(placed);
        batch >>= 2;
      }
      yield plan.takeWork();
    }
  }

  /** Adds a circle where it is, if the rules allow, or else at the best allowed center within a distance. */
  protected admit(choice: Choice, within: number): void {
    const { plan } = this;
    const { kind, stand } = choice;
    const isFree =
      isAllowed(plan.setting.bans, stand.center) &&
      plan.rivalsOf(ballAt(stand, 0), kind).every((rival) => distance(rival, stand) >= rival.radius);
    plan.credit = 1;
    const allowed = isFree ? stand : plan.bestIn(ballAt(stand, within), kind)?.stand;
    plan.credit = 0;
    if (allowed) plan.add(plan.prepare({ kind, stand: allowed }));
  }
}
