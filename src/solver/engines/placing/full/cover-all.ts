import type { EngineContext, Steps } from '../../../engine/engine.js';
import { metered } from '../../../engine/steps.js';
import { stretchRows } from '../../../kernels/rows/line-rows.js';
import { pointRows } from '../../../kernels/rows/point-rows.js';
import type { Rows } from '../../../kernels/rows/rows.js';
import type { Choice, Setting } from '../../../kernels/stands/setting.js';
import { workOf } from '../../../kernels/work.js';
import { type Allowance, merit } from '../search/allowance.js';
import { bestBuy } from '../search/greedy.js';
import { ballAt, pacing } from '../search/moves.js';
import { type Placed, Plan } from '../search/plan.js';
import { type Pool, recover } from '../search/recombine.js';
import { Weighting } from '../search/weighting.js';

const UNLIMITED: Allowance = { circles: Infinity, budget: Infinity, target: Infinity };
const SAVING = 1e-9;
/** In radii: the rows of the first level. Each further one has rows of half the size, down to the last. */
const FIRST_STEP = 1 / 4;
const LAST_STEP = 1 / 64;
/** Where no covering is found, lines are cut finer still. */
const DESPERATE_STEP = 1 / 4096;
const MOST_STRETCHES = 600_000;
/** A level is left after this much work without a gain, and this much for each circle. */
const PATIENCE = 150;
const PATIENCE_PER_CIRCLE = 4;
/** Coverings are offered after turns of this share of the work so far, and of at least the shortest. */
const TURN_SHARE = 0.1;
const SHORTEST_TURN = 20;
/** So many of the rows that the first sweep leaves are put to the verifier as unreachable. */
const MOST_SUSPECTS = 40;

/** Covers all of a domain of points or lines. Rows are balls that hold what they stand for, and shrink as the search stalls. */
export class CoverAll {
  /** Whether its first attempt at a covering is over. */
  hasTried = false;
  private best: { choices: Choice[]; cost: number } | null = null;
  private offered: Choice[] | null = null;
  private work = 0;

  constructor(
    private readonly context: EngineContext,
    private readonly setting: Setting,
    private readonly pool: Pool,
  ) {}

  run(): Steps {
    return metered(this.search(), (work) => (this.work += work));
  }

  private *search(): Steps {
    const levels = this.levels();
    for (let rows = levels.next().value!, next; ; rows = next) {
      const plan = new Plan(this.setting, rows);
      const weighting = new Weighting(plan, this.context.random);
      if (!this.best) yield* this.cover(plan);
      else plan.reset(this.best.choices);
      // The engine for sites does better from a first covering on.
      do if (!(yield* this.improve(weighting)) || (this.best && this.setting.problem.parameters.sites)) return;
      while (!(next = levels.next().value));
    }
  }

  private *levels(): Generator<Rows, undefined> {
    const { setting } = this;
    const { shape, measure } = setting.problem.domain;
    const points = shape.type === 'points' ? pointRows(setting, shape, true).rows : null;
    for (let step = FIRST_STEP; step >= (this.best || points ? LAST_STEP : DESPERATE_STEP); step /= 2) {
      const length = step * setting.grain;
      if (!points && step < FIRST_STEP && measure / length > MOST_STRETCHES) return;
      const rows = points ?? stretchRows(setting, length);
      const merged = rows.merged(length / 2, true);
      if (2 * merged.count < rows.count) yield merged;
      else if (points) break;
      else yield rows;
    }
    if (points) yield points;
  }

  /** Gives each wanting row in turn the best circle that holds it. Rows run along lines, and from west to east. */
  private *cover(plan: Plan): Steps {
    const { rows, lacks, setting } = plan;
    function* sweep(): Generator<void> {
      for (let row = 0; row < rows.count; row++) {
        if (lacks[row] <= 0) continue;
        for (let placed; lacks[row] > 0 && (placed = bestOver(plan, row));) plan.add(placed);
        yield;
      }
    }
    yield* pacing(plan, sweep());
    const suspects = plan.wanting.map(rows.pointOf);
    const far = suspects.find((point) => !setting.mayReach(ballAt(setting.metric.place(point), 0)));
    for (const point of [...(far ? [far] : []), ...suspects.slice(0, MOST_SUSPECTS)]) {
      if (this.context.offerClaim({ type: 'unreachable', point }).accepted) return;
      yield 1;
    }
  }

  /** Saves what it can until it stalls. Returns whether more might be saved. */
  private *improve(weighting: Weighting): Steps<boolean> {
    const { context, setting } = this;
    const { plan } = weighting;
    const cheapest = Math.min(...setting.usable.map((kind) => setting.kinds[kind].cost));
    if (plan.wanting.length === 0) this.keep(plan);
    for (let gainedAt = this.work; this.work - gainedAt < PATIENCE + PATIENCE_PER_CIRCLE * plan.circles.length;) {
      yield* this.publish();
      this.hasTried = true;
      const { solution, boundCost } = context.known();
      if (solution && solution.cost < (this.best?.cost ?? Infinity) * (1 - SAVING)) {
        this.best = { choices: (this.offered = setting.choicesOf(solution.circles)), cost: solution.cost };
        plan.reset(this.best.choices);
      }
      const turn = Math.max(SHORTEST_TURN, TURN_SHARE * this.work);
      if (this.best && this.pool.choices.length > 0) {
        const cheaper = yield* recover(
          plan,
          this.pool,
          this.best.choices,
          this.best.cost * (1 - SAVING),
          turn,
          context.random,
        );
        if (cheaper) plan.reset(cheaper);
        if (cheaper) this.keep(plan);
      }
      for (const end = this.work + turn; this.work < end;) {
        const budget = (this.best?.cost ?? Infinity) * (1 - SAVING);
        if (budget <= Math.max(cheapest, boundCost)) {
          yield* this.publish();
          return false;
        }
        if (!(yield* weighting.run({ ...UNLIMITED, budget }, end - this.work))) break;
        this.keep(plan);
        gainedAt = this.work;
      }
    }
    yield* this.publish();
    return true;
  }

  private keep(plan: Plan): void {
    for (const placed of plan.circles.toSorted((a, b) => b.cost - a.cost))
      if (plan.lossOf(placed) === 0) plan.remove(placed);
    if (plan.cost < (this.best?.cost ?? Infinity)) this.best = { choices: [...plan.circles], cost: plan.cost };
  }

  private *publish(): Steps {
    const { best, setting } = this;
    if (!best || best.choices === this.offered) return;
    const verdict = this.context.offerCovering(setting.circlesOf((this.offered = best.choices)));
    if (!verdict.accepted && verdict.code === 'CONSTRAINT') throw new Error(verdict.message);
    // The rows hold all of the domain, so only rounding can leave a gap. The search goes on without this covering.
    if (!verdict.accepted) this.best = null;
    yield 0.5 + workOf('verifiedBulkCircle', best.choices.length + setting.segments.length);
  }
}

function bestOver(plan: Plan, row: number): Placed | null {
  const { usable, reaches } = plan.setting;
  const ball = plan.rows.ballOf(row);
  let [best, most]: [Placed | null, number] = [null, 0];
  for (const kind of usable) {
    const placed = bestBuy(plan, UNLIMITED, ballAt(ball, reaches[kind] - ball.radius), kind, 1, 0.02);
    const worth = placed ? merit(plan, plan.gainOf(placed), placed.cost, 1) : 0;
    if (worth > most) [best, most] = [placed, worth];
  }
  return best;
}
