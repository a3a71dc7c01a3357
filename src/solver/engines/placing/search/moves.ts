import { distance, type Place } from '../../../kernels/loads/metric.js';
import { pick, type Random } from '../../../kernels/sampling.js';
import type { Ball } from '../../../kernels/stands/smallest-ball.js';
import { type Allowance, exceeds, merit, priceLeft } from './allowance.js';
import type { Placed, Plan } from './plan.js';

/** A circle that holds more rows than this is also moved in finer steps, each this share of the last. */
const CROWD = 150;
const FINER = 1 / 8;
/** The circle that is missed least is sought among so many. */
const SAMPLE = 48;

export function ballAt({ x, y, z, rest }: Place, radius: number): Ball {
  return { x, y, z, rest, radius };
}

/** Moves a circle to its heaviest place nearby, with another radius if that gains more. Returns what stands for it. */
export function relocate(plan: Plan, allowance: Allowance, placed: Placed): Placed {
  const { usable, reaches } = plan.setting;
  plan.remove(placed);
  let [best, above] = [placed, plan.gainOf(placed)];
  const scales = placed.held.length > CROWD && plan.rows.spacing === 0 ? [1 / 2, FINER / 2, FINER ** 2 / 2] : [1];
  for (const kind of usable) {
    const mostPrice = priceLeft(plan, allowance, kind);
    for (const scale of mostPrice < 0 || kind > placed.kind ? [] : scales) {
      const found = plan.bestIn(ballAt(best.stand, scale * reaches[kind]), kind, {
        above: above * (1 + 1e-9),
        mostPrice,
      });
      if (found) [best, above] = [plan.prepare({ kind, stand: found.stand }), found.score];
    }
  }
  return plan.add(best);
}

/** Relocates circles, and then the neighbours of those that moved, until none gains. Each step is one circle. */
export function* descend(plan: Plan, allowance: Allowance, start: Placed[]): Generator<void> {
  const { reaches } = plan.setting;
  const open = new Set(start);
  for (const placed of open) {
    open.delete(placed);
    const moved = relocate(plan, allowance, placed);
    if (moved !== placed) for (const other of touching(plan, moved, reaches[moved.kind] / 4)) open.add(other);
    yield;
  }
}

/** The other circles that come within a distance of one. */
export function touching(plan: Plan, placed: Placed, gap: number): Placed[] {
  const { reaches } = plan.setting;
  const own = reaches[placed.kind] + gap;
  return plan
    .circlesNear(placed.stand, own + reaches[0])
    .filter((other) => other !== placed && distance(other.stand, placed.stand) < own + reaches[other.kind]);
}

/** Some circles at random, or all if they are few. */
export function sampleOf({ circles }: Plan, random: Random, size = SAMPLE): Placed[] {
  return circles.length <= size ? [...circles] : Array.from({ length: size }, () => pick(circles, random));
}

/** The one that is missed least for its cost. */
export function weakestOf(plan: Plan, among: Placed[], thrift: number): Placed {
  let [weakest, least] = [among[0], Infinity];
  for (const placed of among) {
    const worth = merit(plan, plan.lossOf(placed), placed.cost, thrift);
    if (worth < least) [weakest, least] = [placed, worth];
  }
  return weakest;
}

/** Drops the weakest circles until the plan keeps its allowance, `spared` last. Returns them. */
export function economize(plan: Plan, allowance: Allowance, thrift: number, random: Random, spared?: Placed): Placed[] {
  const dropped: Placed[] = [];
  while (exceeds(plan, allowance)) {
    const others = [...sampleOf(plan, random), ...(spared ? touching(plan, spared, 0) : [])].filter(
      (other) => other !== spared,
    );
    dropped.push(weakestOf(plan, others.length > 0 ? others : plan.circles, thrift));
    plan.remove(dropped.at(-1)!);
  }
  return dropped;
}

/** Drops or cheapens each circle, dearest first, as far as the plan then still covers `enough`. */
export function* trim(plan: Plan, enough: number): Generator<void> {
  const { usable, reaches, kinds, hasSitePrices } = plan.setting;
  const mayCheapen = usable.length > 1 || hasSitePrices;
  for (const placed of plan.circles.toSorted((a, b) => b.cost - a.cost)) {
    plan.remove(placed);
    const needed = enough - plan.covered;
    if (needed <= 0 || plan.gainOf(placed) === 0) continue;
    let best = placed;
    for (const kind of mayCheapen ? usable.filter((kind) => plan.counts[kind] < kinds[kind].limit) : []) {
      for (let mostPrice; (mostPrice = best.cost * (1 - 1e-9) - kinds[kind].cost) >= 0 && best.cost > 0;) {
        const found = plan.bestIn(ballAt(placed.stand, reaches[0]), kind, { above: needed * (1 - 1e-11), mostPrice });
        if (!found) break;
        best = plan.prepare({ kind, stand: found.stand });
      }
    }
    plan.add(best);
    yield;
  }
}

/** Runs moves, and yields their work whenever that has mounted up. */
export function* pacing(plan: Plan, moves: Iterator<void>): Generator<number, void, void> {
  let work = 0;
  while (!moves.next().done) {
    if ((work += plan.takeWork()) < 10) continue;
    yield work;
    work = 0;
  }
  yield work + plan.takeWork();
}
