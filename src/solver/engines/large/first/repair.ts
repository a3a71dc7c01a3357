import type { FlatCircle } from '../../../../geometry/chart.js';
import type { Violation } from '../../../kernels/gap-penalty/gap-penalty.js';
import { LocalOptimizer } from '../../../kernels/gap-penalty/local-optimizer.js';
import type { Placed } from '../../../kernels/gap-penalty/prepared-scene.js';
import { typicalRadius } from '../../../kernels/scene.js';
import { ringAround, type Spot, squaredDistance } from '../../../kernels/spot.js';
import { workOf, WorkMeter } from '../../../kernels/work.js';
import { usableKinds } from '../lattice/rank-patterns.js';
import type { Placement } from '../placement.js';

const MOST_FILLING_ROUNDS = 25;
/** A circle must hold the gap that it is put on by this share of its radius. */
const GRIP = 0.002;

export function depthAt(spot: Spot, discs: FlatCircle[]): number {
  let depth = 0;
  for (const disc of discs) if (squaredDistance(disc, spot) <= disc.radius * disc.radius) depth++;
  return depth;
}

/** Takes away and adds single circles, and moves none. */
export class Repairer {
  readonly meter = new WorkMeter();

  constructor(private readonly placement: Placement) {}

  /** Removes a circle if the others do without it. */
  prune(circle: Placed): void {
    const { placement } = this;
    const { disc } = circle;
    if (!placement.has(circle)) return;
    const discs = placement.discsNear(disc, disc.radius);
    const isNeededAt = (spot: Spot): boolean => depthAt(spot, discs) <= placement.prepared.demandAt(spot.x, spot.y);
    this.meter.add(workOf('neighbourSearch', placement.prepared.highestDemand));
    if (isNeededAt(disc) || [0.55, 0.9].some((share) => ringAround(disc, share * disc.radius, 7).some(isNeededAt)))
      return;
    placement.remove(circle);
    if (this.hasGap(disc)) placement.add(circle);
  }

  /**
   * Puts circles on the gaps in a window, whose middle may be a zone of its own. Returns those circles, and a gap that
   * is left if there is one.
   */
  fill(window: FlatCircle, pointDemand = 0): { added: Placed[]; stuck: Violation | null } {
    const { placement } = this;
    const added: Placed[] = [];
    for (let round = 1; ; round++) {
      const gaps = this.gapsIn(window);
      const discs: FlatCircle[] = [];
      for (const gap of gaps) {
        if (depthAt(gap, discs) > 0) continue;
        const circle = this.circleFor(gap, true);
        if (!circle && !this.circleFor(gap, false)) return { added, stuck: gap };
        if (!circle) continue;
        placement.add(circle);
        added.push(circle);
        discs.push(circle.disc);
      }
      const stuck =
        discs.length === 0 || round === MOST_FILLING_ROUNDS * placement.prepared.highestDemand + pointDemand;
      if (stuck) return { added, stuck: gaps[0] ?? null };
    }
  }

  /** Covers a circle's ground with kinds that are not used up, if they can do it. */
  substitute(circle: Placed): void {
    const { placement } = this;
    placement.remove(circle);
    const { added, stuck } = this.fill(circle.disc);
    if (stuck || added.some(({ kind }) => placement.spare(kind) < 0)) placement.replace(added, [circle]);
  }

  /** An allowed circle that holds a gap: the cheapest that is likely to close it, within its limit if any is. */
  circleFor(gap: Violation, keepApart: boolean): Placed | null {
    const { placement } = this;
    const { prepared } = placement;
    const { scene } = prepared;
    // A gap between rims is a sliver, far longer than it is deep.
    const width = Math.min(prepared.unit, 2 * Math.sqrt(gap.depth * prepared.unit));
    const expense = (kind: number): number =>
      scene.kinds[kind].cost * Math.max(1, width / typicalRadius(scene, kind)) ** 2.5;
    const isSpent = (kind: number): number => Number(placement.spare(kind) <= 0);
    for (const kind of usableKinds(scene).sort((a, b) => isSpent(a) - isSpent(b) || expense(a) - expense(b))) {
      const suits = ({ x, y }: Spot): boolean => {
        const circle = prepared.place(kind, x, y);
        const holdsGap = squaredDistance(circle.disc, gap) < ((1 - GRIP) * circle.disc.radius) ** 2;
        this.meter.add(workOf('neighbourSearch', 1));
        return holdsGap && (!keepApart || placement.keepsApart(circle));
      };
      const center = prepared.centerConstraints.nearestAllowed(
        gap,
        prepared.place(kind, gap.x, gap.y).disc.radius,
        suits,
      );
      if (center) return prepared.place(kind, center.x, center.y);
    }
    return null;
  }

  hasGap(window: FlatCircle): boolean {
    const optimizer = new LocalOptimizer(this.placement.patchAt(window, () => false));
    const found = optimizer.hasGap();
    this.meter.add(optimizer.meter.take() + workOf('neighbourSearch', 5));
    return found;
  }

  /** The gaps in a window, deepest first. */
  private gapsIn(window: FlatCircle): Violation[] {
    const { placement } = this;
    const { prepared } = placement;
    const optimizer = new LocalOptimizer(placement.patchAt(window, () => false));
    const { gaps } = optimizer.inspect([]);
    this.meter.add(optimizer.meter.take() + workOf('neighbourSearch', 5));
    // A window may lie in a gap so wide that it shows neither a peak nor a corner.
    const isBare = depthAt(window, placement.discsNear(window, 0)) < prepared.demandAt(window.x, window.y);
    return gaps.length === 0 && isBare ? [{ x: window.x, y: window.y, depth: prepared.unit }] : gaps;
  }
}
