import { distance } from '../../../kernels/loads/metric.js';
import { pick, type Random, shuffled } from '../../../kernels/sampling.js';
import type { Steps } from '../../../engine/engine.js';
import { type Allowance, priceLeft } from './allowance.js';
import { bestBuy } from './greedy.js';
import { ballAt, economize, weakestOf } from './moves.js';
import type { Placed, Plan } from './plan.js';

/** The circles near a wanting row that a step tries to move onto it. */
const MOVES_TRIED = 3;
/** The most rows whose weights one step raises. */
const MOST_WEIGHED = 200;
const SLACK = 0.02;
const STRIDE = 10;

interface Change {
  removed: Placed[];
  added: Placed;
  gain: number;
}

/**
 * Looks for circles that cover all rows within an allowance. Each step brings a circle to one wanting row, where it
 * gains most, and raises the weights of the rows still wanting, so that hard ones come to be served.
 */
export class Weighting {
  private last: Placed | null = null;

  constructor(
    readonly plan: Plan,
    private readonly random: Random,
  ) {
    plan.weights = new Float64Array(plan.rows.count).fill(1);
    plan.credit = Infinity;
  }

  /** Steps until the rows are covered, or the work is done. Returns whether they are. */
  *run(allowance: Allowance, work: number): Steps<boolean> {
    const { plan, random } = this;
    let pending = 0;
    economize(plan, allowance, 1, random);
    while (plan.wanting.length > 0 && work > pending) {
      this.step(allowance);
      if ((pending += plan.takeWork() + 0.002) < STRIDE) continue;
      yield pending;
      [work, pending] = [work - pending, 0];
    }
    yield pending + plan.takeWork();
    return plan.wanting.length === 0;
  }

  private step(allowance: Allowance): void {
    const { plan, random } = this;
    const { wanting, weights, rows, setting } = plan;
    const row = pick(wanting, random);
    const ball = rows.ballOf(row);
    const movable = plan
      .circlesNear(ball, 2 * setting.reaches[setting.usable[0]])
      .filter(
        (placed) => placed !== this.last && distance(placed.stand, ball) + ball.radius > setting.reaches[placed.kind],
      );
    let best = this.purchase(row, allowance);
    for (const placed of shuffled(movable.slice(0, 2 * MOVES_TRIED), random).slice(0, MOVES_TRIED)) {
      const change = this.move(placed, row, allowance, best?.gain ?? -Infinity);
      if (change && (!best || change.gain >= best.gain)) best = change;
    }
    if (best) {
      for (const placed of best.removed) plan.remove(placed);
      this.last = plan.add(best.added);
    } else this.last = null;
    if (wanting.length <= MOST_WEIGHED) for (const row of wanting) weights[row]++;
    else for (let count = 0; count < MOST_WEIGHED; count++) weights[pick(wanting, random)]++;
  }

  /** One circle's best place over the row, if that gains more than `rival`. */
  private move(placed: Placed, row: number, allowance: Allowance, rival: number): Change | null {
    const { plan, random } = this;
    const { usable, reaches } = plan.setting;
    const [loss, ball] = [plan.lossOf(placed), plan.rows.ballOf(row)];
    plan.remove(placed);
    const affordable = usable.filter((kind) => priceLeft(plan, allowance, kind) >= 0);
    const kind = random() < 0.3 && affordable.length > 0 ? pick(affordable, random) : placed.kind;
    const wishes = {
      above: Math.max(0, loss + rival - 0.5),
      slack: SLACK,
      mostPrice: priceLeft(plan, allowance, kind),
    };
    const found = plan.bestIn(ballAt(ball, reaches[kind] - ball.radius), kind, wishes);
    plan.add(placed);
    return found && { removed: [placed], added: plan.prepare({ kind, stand: found.stand }), gain: found.score - loss };
  }

  /** A new circle over the row, paid for by the weakest, and by those that it would stand too near. */
  private purchase(row: number, allowance: Allowance): Change | null {
    const { plan, random } = this;
    const { usable, reaches, kinds } = plan.setting;
    const [kind, ball] = [pick(usable, random), plan.rows.ballOf(row)];
    const around = ballAt(ball, reaches[kind] - ball.radius);
    const unlimited = { ...allowance, circles: Infinity, budget: plan.cost + allowance.budget };
    const removed: Placed[] = [];
    let gain = 0;
    const drop = (placed: Placed): void => {
      gain -= plan.lossOf(placed);
      plan.remove(placed);
      removed.push(placed);
    };
    if (plan.counts[kind] >= kinds[kind].limit)
      drop(
        weakestOf(
          plan,
          plan.circles.filter((placed) => placed.kind === kind),
          1,
        ),
      );
    let added = bestBuy(plan, unlimited, around, kind, random(), SLACK);
    while (!added && plan.rivalsOf(around, kind).length > 0 && removed.length < 2 * MOVES_TRIED) {
      drop(pick(plan.circlesNear(ball, Infinity).slice(0, MOVES_TRIED), random));
      added = bestBuy(plan, unlimited, around, kind, 0, SLACK);
    }
    if (added) {
      gain += plan.gainOf(added);
      plan.add(added);
      const dropped = economize(plan, allowance, 1, random, added);
      for (const placed of dropped.reverse()) {
        gain -= plan.gainOf(placed);
        plan.add(placed);
      }
      plan.remove(added);
      for (const placed of removed) plan.add(placed);
      return dropped.includes(added) ? null : { removed: [...removed, ...dropped], added, gain };
    }
    for (const placed of removed) plan.add(placed);
    return null;
  }
}
