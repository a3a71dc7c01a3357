import FlatQueue from 'flatqueue';
import type { Steps } from '../../../engine/engine.js';
import type { Cluster } from '../../../kernels/stands/ball-tree.js';
import type { Ball } from '../../../kernels/stands/smallest-ball.js';
import { type Allowance, merit, priceLeft } from './allowance.js';
import { ballAt } from './moves.js';
import type { Placed, Plan } from './plan.js';

/** In radii: the clusters of rows about which circles are tried. */
const ANCHOR_RADIUS = 0.6;
/** A circle is taken if it has this share of the merit that the next in line may have. */
const GOOD_ENOUGH = 0.95;
const SLACK = 0.03;
const STRIDE = 10;

interface Anchor {
  cluster: Cluster;
  kind: number;
  /** What the last search about it found. */
  most: number;
}

/** Adds the circle of most merit, again and again. Merits only fall, so each is brought up to date when it is next in line. */
export class Greedy {
  private readonly queue = new FlatQueue<Anchor>();

  constructor(
    private readonly plan: Plan,
    private readonly thrift: number,
  ) {
    const { usable, reaches } = plan.setting;
    for (const kind of usable)
      for (const cluster of plan.rows.tree.clusters(ANCHOR_RADIUS * reaches[kind]))
        this.queue.push({ cluster, kind, most: Infinity }, -Infinity);
  }

  *fill(allowance: Allowance): Steps {
    const { plan, queue, thrift } = this;
    let work = 0;
    while (queue.length > 0 && plan.wanting.length > 0 && plan.covered < allowance.target) {
      if (plan.circles.length >= allowance.circles) break;
      if ((work += plan.takeWork()) > STRIDE) {
        yield work;
        work = 0;
      }
      const anchor = queue.pop()!;
      const { cluster, kind } = anchor;
      if (priceLeft(plan, allowance, kind) < 0) continue;
      const reach = plan.setting.reaches[kind];
      const next = -GOOD_ENOUGH * (queue.peekValue() ?? 0);
      const guess = merit(
        plan,
        plan.gainAt(cluster, Math.max(reach, cluster.radius)),
        plan.setting.kinds[kind].cost,
        thrift,
      );
      if (guess === 0) continue;
      if (Math.min(guess, anchor.most) < next) {
        queue.push(anchor, -Math.min(guess, anchor.most));
        continue;
      }
      const around = ballAt(cluster, reach + cluster.radius);
      const placed = bestBuy(plan, allowance, around, kind, thrift, SLACK);
      if (!placed) continue;
      anchor.most = merit(plan, plan.gainOf(placed), placed.cost, thrift);
      if (anchor.most === 0) continue;
      if (anchor.most >= next) {
        plan.add(placed);
        // Where rows need several circles, the next one gains more.
        anchor.most = Infinity;
      }
      queue.push(anchor, -anchor.most);
    }
    yield work + plan.takeWork();
  }
}

/** The affordable circle of a kind in a ball that has about the most merit. Prices of sites go by Dinkelbach's steps. */
export function bestBuy(
  plan: Plan,
  allowance: Allowance,
  around: Ball,
  kind: number,
  thrift: number,
  slack = 0,
): Placed | null {
  const mostPrice = priceLeft(plan, allowance, kind);
  const found = mostPrice < 0 ? null : plan.bestIn(around, kind, { mostPrice, slack });
  if (!found) return null;
  let best = plan.prepare({ kind, stand: found.stand });
  for (let round = 0; round < 3 && best.stand.price > 0; round++) {
    const gain = plan.gainOf(best);
    const cheaper = plan.bestIn(around, kind, { mostPrice, slack, rate: (thrift * gain) / best.cost });
    const rival = cheaper && plan.prepare({ kind, stand: cheaper.stand });
    if (!rival || merit(plan, plan.gainOf(rival), rival.cost, thrift) <= merit(plan, gain, best.cost, thrift)) break;
    best = rival;
  }
  return best;
}
