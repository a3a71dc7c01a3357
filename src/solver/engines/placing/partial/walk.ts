import type { Steps } from '../../../engine/engine.js';
import type { Random } from '../../../kernels/sampling.js';
import type { Choice } from '../../../kernels/stands/setting.js';
import { type Allowance, exceeds, thriftOf } from '../search/allowance.js';
import { Greedy } from '../search/greedy.js';
import { descend, economize, pacing, trim } from '../search/moves.js';
import type { Plan } from '../search/plan.js';
import { rebuild } from '../search/rebuild.js';

export interface Found {
  choices: Choice[];
  /** By the walk's own measure. */
  covered: number;
  cost: number;
}

/** A step may lose about this share of what a circle covers, at the start of a cycle. It cools to nothing by the end. */
const HEAT = 0.03;
/** The first cycle's steps for each circle. Each cycle is longer than the last by the factor. */
const FIRST_CYCLE = 4;
const CYCLE_GROWTH = 1.5;
export const SAVING = 1e-9;

/** Annealing over plans: each step rebuilds a plan in a place or two, and lets the circles there settle. */
export class Walk {
  /** The plan that covers most, up to the target, and of those the cheapest. */
  best: Found | null = null;
  allowance: Allowance = { circles: 0, budget: 0, target: 0 };
  /** What the checker takes for a plan, beyond what it takes for each circle. */
  checkWork = 0;
  /** Of the plan as it stands. */
  protected covered = 0;
  /** The best within the present allowance. */
  private record: Found | null = null;
  private cycle = { steps: 0, done: 0, perCircle: FIRST_CYCLE };

  constructor(
    readonly plan: Plan,
    protected readonly random: Random,
  ) {}

  /** A plan that reaches the target lowers the budget from here. */
  aim(allowance: Allowance): void {
    const { best } = this;
    const isMet = best !== null && best.covered >= allowance.target;
    this.allowance = { ...allowance, budget: Math.min(allowance.budget, isMet ? best.cost * (1 - SAVING) : Infinity) };
  }

  /** Makes the most of these circles, and goes on from them unless its own are better. */
  *start(choices: Choice[], settles = true): Steps {
    const { plan, record } = this;
    plan.reset(choices);
    this.covered = this.measure();
    if (!exceeds(plan, this.allowance)) yield* this.note();
    yield* this.complete(settles);
    if (record && record === this.record) this.resume(record);
  }

  *run(work: number): Steps {
    for (let done = 0; done < work && this.allowance.budget > 0;) {
      for (const spent of this.step()) {
        done += spent;
        yield spent;
      }
    }
  }

  /** Spends what is left, or saves what is too much. */
  protected *complete(settles: boolean): Steps {
    const { plan, allowance, random } = this;
    const thrift = thriftOf(allowance, plan.rows.settled + plan.rows.total);
    economize(plan, allowance, thrift, random);
    plan.credit = 0.9;
    const greedy = new Greedy(plan, thrift);
    for (let count = -1; count < plan.circles.length && (count < 0 || this.covered < allowance.target);) {
      count = plan.circles.length;
      yield* greedy.fill({ ...allowance, target: allowance.target + plan.covered - this.measure() });
      this.covered = this.measure();
    }
    plan.credit = 0;
    if (settles) yield* this.settle();
    yield* this.note();
  }

  protected measure(): number {
    return this.plan.covered;
  }

  protected *settle(loose = this.plan.circles): Steps {
    yield* pacing(this.plan, descend(this.plan, this.allowance, loose));
    this.covered = this.plan.covered;
  }

  /** Rebuilds, and keeps the change if the plan then covers at least `floor`. */
  protected *attempt(floor: number): Steps {
    const { plan } = this;
    plan.mark();
    yield* this.settle(rebuild(plan, this.allowance, this.random));
    if (plan.covered < floor) plan.undo();
    this.covered = plan.covered;
  }

  /** Cheapens the plan as far as that loses nothing that counts. */
  protected *thrift(): Steps {
    const { plan } = this;
    yield* pacing(plan, trim(plan, Math.min(plan.covered, this.allowance.target)));
    this.covered = plan.covered;
  }

  protected resume({ choices, covered }: Found): void {
    this.plan.reset(choices);
    this.covered = covered;
  }

  private *step(): Steps {
    const { plan, cycle, random } = this;
    if (exceeds(plan, this.allowance)) {
      const dropped = economize(plan, this.allowance, 1, random);
      yield* this.settle(dropped.flatMap(({ stand }) => plan.circlesNear(stand, 3 * plan.setting.reaches[0])));
      return yield* this.note();
    }
    if (cycle.done++ >= cycle.steps) {
      this.cycle = {
        steps: cycle.perCircle * (plan.circles.length + 5),
        done: 0,
        perCircle: cycle.perCircle * CYCLE_GROWTH,
      };
      if (this.record && this.record.cost <= this.allowance.budget) this.resume(this.record);
    }
    const heat = (this.heat * (plan.covered - plan.rows.settled)) / (plan.circles.length || 1);
    const warmth = Math.max(0, 1 - this.cycle.done / this.cycle.steps) ** 2;
    yield* this.attempt(this.covered + heat * warmth * Math.log(1 - random()));
    yield* this.note();
    yield plan.takeWork() + 0.01;
  }

  /** Among many circles, the small losses of a warm walk would add up to more than it can win back. */
  protected get heat(): number {
    return HEAT * Math.min(1, Math.sqrt(60 / (this.plan.circles.length || 1)));
  }

  /** Coverages that differ by less are equal. */
  protected get noise(): number {
    return 1e-12 * this.covered;
  }

  private *note(): Steps {
    const { plan, allowance } = this;
    const rival = this.record && this.record.cost <= allowance.budget ? this.record : null;
    if (!this.beats(rival, Infinity)) return;
    const isBest = this.beats(this.best, allowance.target);
    // Trimming takes a look at every circle, which each small gain among thousands could not pay for.
    if (isBest && (this.covered >= allowance.target || plan.circles.length * this.random() < 20)) yield* this.thrift();
    this.record = { choices: [...plan.circles], covered: this.covered, cost: plan.cost };
    if (isBest) this.best = this.record;
    this.aim(allowance);
  }

  private beats(rival: Found | null, target: number): boolean {
    if (!rival) return true;
    const gain = Math.min(this.covered, target) - Math.min(rival.covered, target);
    return Math.abs(gain) > this.noise ? gain > 0 : this.plan.cost < rival.cost * (1 - SAVING);
  }
}
