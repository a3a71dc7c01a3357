import { mostCost, neededCoverage } from '../../../../problem/questions/partial.js';
import type { Circle, Solution } from '../../../../problem/result.js';
import type { EngineContext, Steps } from '../../../engine/engine.js';
import { metered } from '../../../engine/steps.js';
import type { Setting } from '../../../kernels/stands/setting.js';
import { workOf } from '../../../kernels/work.js';
import type { Allowance } from '../search/allowance.js';
import { Plan } from '../search/plan.js';
import { type Pool, recombine } from '../search/recombine.js';
import { AreaWalk } from './area-walk.js';
import { growth } from './growth.js';
import { GuidedWalk } from './guided-walk.js';
import { isGuidedBySamples, levelsOf } from './levels.js';
import { LinePolish } from './line-polish.js';
import { VolumeWalk } from './volume-walk.js';
import { type Found, SAVING, Walk } from './walk.js';

/** Plans are offered between turns. A turn takes this share of the work so far, and at least the shortest. */
const TURN_SHARE = 0.15;
const SHORTEST_TURN = 30;
/** Once no plan can cover more, a cheaper one is sought for this much work, or as much again as the last one took. */
const THRIFT_WORK = 400;
/** As a share of the whole: the first margin that is added to a target which the verifier finds missed. */
const FIRST_MARGIN = 1e-5;
const CLOSED = 1e-8;

/** Seeks the most coverage, or the least cost of a share, on coarse rows and then on fine ones. */
export class Planner {
  /** Whether its first plan is made. */
  hasTried = false;
  private readonly walks: Walk[];
  private readonly fine: Walk;
  private readonly linePolish: LinePolish | null;
  /** What the verifier counts beyond the fine walk's own measure. */
  private bias = 0;
  private margin = FIRST_MARGIN;
  private offered: Found | null = null;
  private handedDown: Found | null = null;
  /** The latest solution that this search made or has taken up. */
  private seen: Solution | null = null;
  private work = 0;
  private improvedAt = 0;

  constructor(
    private readonly context: EngineContext,
    private readonly setting: Setting,
    private readonly pool: Pool,
  ) {
    const Kind = !isGuidedBySamples(setting) ? Walk : setting.dimension > 2 ? VolumeWalk : AreaWalk;
    this.walks = levelsOf(setting).map((rows) => new Kind(new Plan(setting, rows), context.random));
    this.fine = this.walks.at(-1)!;
    this.linePolish = setting.segments.length > 0 && !setting.problem.parameters.sites ? new LinePolish(setting) : null;
  }

  /** Adds circles to each plan, or drops some, until it fits the problem. */
  *adapt(plans: Circle[][]): Steps {
    this.aim();
    for (const circles of plans) yield* this.fine.start(this.setting.choicesOf(circles));
    yield* this.publish();
  }

  run(): Steps {
    return metered(this.search(), (work) => (this.work += work));
  }

  private *search(): Steps {
    const { walks, fine, context, pool } = this;
    const [coarse] = walks;
    this.aim();
    // Past three dimensions each measurement takes a while, so a plan goes out before the walk makes any.
    if (this.setting.dimension > 3 && coarse instanceof GuidedWalk && context.problem.parameters.share === undefined) {
      if (!context.known().solution)
        yield* this.offer({ choices: yield* growth(this.setting, coarse.allowance.circles), covered: NaN, cost: 0 });
    }
    if (context.known().solution) yield* this.adopt();
    else if (!(coarse instanceof GuidedWalk && (yield* coarse.startFromLattice()))) {
      yield* coarse.start([], false);
      if (coarse.best) yield* this.offer(coarse === fine ? coarse.best : { ...coarse.best, covered: NaN });
      yield* coarse.start(coarse.best?.choices ?? []);
    }
    for (let turn = 0; ; turn++) {
      if (coarse !== fine && coarse.best && coarse.best !== this.handedDown)
        yield* fine.start((this.handedDown = coarse.best).choices);
      yield* this.publish();
      this.hasTried = true;
      if (this.isDone) return;
      const work = Math.max(SHORTEST_TURN, TURN_SHARE * this.work);
      yield* this.adopt();
      if (coarse instanceof GuidedWalk && turn % 2 === 0) yield* coarse.startFromLattice();
      if (!(coarse instanceof GuidedWalk) && pool.choices.length > 0)
        yield* coarse.start(
          yield* recombine(coarse.plan, pool, coarse.best?.choices ?? [], coarse.allowance, work / 2, context.random),
        );
      for (const walk of walks) yield* walk.run(work / walks.length);
      yield 0.1;
    }
  }

  private get isClosed(): boolean {
    const { solution, boundCost } = this.context.known();
    const { domain, parameters } = this.context.problem;
    if (!solution) return boundCost === Infinity;
    if (parameters.share !== undefined) return solution.cost * (1 - SAVING) <= boundCost;
    return solution.uncovered! - boundCost <= CLOSED * domain.measure;
  }

  private get isDone(): boolean {
    const { solution } = this.context.known();
    if (this.setting.usable.length === 0 || this.fine.plan.rows.count === 0) return true;
    if (!this.isClosed) return false;
    const isCheapest = this.context.problem.parameters.share !== undefined || !solution?.cost;
    return isCheapest || this.work > 2 * this.improvedAt + THRIFT_WORK;
  }

  private aim(): void {
    const { problem } = this.context;
    const { circles = Infinity, share } = problem.parameters;
    const { solution } = this.context.known();
    const { rows } = this.fine.plan;
    const whole = isGuidedBySamples(this.setting) ? problem.domain.measure : rows.settled + rows.total;
    const allowance: Allowance = { circles, budget: mostCost(problem), target: whole * (1 - 1e-11) };
    if (share !== undefined) allowance.target = Math.min(allowance.target, neededCoverage(problem) - this.bias);
    else if (this.isClosed && solution)
      allowance.target = Math.min(allowance.target, solution.covered! * (1 - 1e-12) - this.bias);
    if (solution && (share !== undefined || this.isClosed)) allowance.budget = solution.cost * (1 - SAVING);
    // Only the fine walk can tell that a plan is enough, so the others just make the most of its budget.
    for (const walk of this.walks)
      walk.aim(walk === this.fine || allowance.budget === Infinity ? allowance : { ...allowance, target: Infinity });
    if (this.walks[0] !== this.fine && this.walks[0].best && this.walks[0].best.cost > allowance.budget)
      this.walks[0].best = null;
  }

  private *adopt(): Steps {
    const { solution } = this.context.known();
    if (!solution || solution === this.seen) return;
    this.seen = solution;
    this.aim();
    for (const walk of this.walks) yield* walk.start(this.setting.choicesOf(solution.circles));
    this.handedDown = this.walks[0].best;
  }

  /** Offers the fine walk's best. One that the verifier finds short of the share is mended, with a higher target. */
  private *publish(): Steps {
    const { fine, context } = this;
    const { share } = context.problem.parameters;
    while (fine.best && fine.best !== this.offered) {
      const best = (this.offered = fine.best);
      const target = neededCoverage(context.problem) - this.bias;
      if (share !== undefined && best.covered < target && fine.plan.wanting.length > 0) break;
      let accepted = yield* this.offer(best);
      if (this.linePolish)
        accepted =
          (yield* this.offer({ ...best, choices: yield* this.linePolish.polish(fine.plan, best.choices) })) || accepted;
      if (accepted || share === undefined || best.covered < target) break;
      this.bias -= best.covered - target + (this.margin *= 2) * context.problem.domain.measure;
      fine.best = null;
      this.aim();
      yield* fine.start(best.choices);
    }
    this.aim();
  }

  private *offer({ choices, covered }: Found): Steps<boolean> {
    const { context, setting } = this;
    const before = context.known().solution;
    const verdict = context.offerPlan(setting.circlesOf(choices));
    if (!verdict.accepted && context.problem.parameters.share === undefined) throw new Error(verdict.message);
    const { solution } = context.known();
    const isOwn = solution !== before && solution?.circles.length === choices.length;
    if (isOwn) [this.seen, this.improvedAt] = [solution, this.work];
    if (isOwn && context.problem.domain.shape.type !== 'points' && !Number.isNaN(covered))
      this.bias = solution.covered! - covered;
    yield (
      0.5 +
      this.fine.checkWork +
      workOf('verifiedCircle', choices.length) +
      workOf('item', this.fine.plan.rows.count / 2)
    );
    return verdict.accepted;
  }
}
