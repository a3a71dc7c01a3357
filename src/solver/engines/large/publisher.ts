import type { Verdict } from '../../../verifier/index.js';
import type { EngineContext } from '../../engine/engine.js';
import { workOf } from '../../kernels/work.js';
import { Repairer } from './first/repair.js';
import { SAME_COST } from './improve/allowance.js';
import type { Placement } from './placement.js';

/** Between two offers the search does at least this many times the work of one. */
const RESTRAINT = 12;
/** Under a work limit, every improvement is offered once this share is spent. */
const LAST_SHARE = 0.97;
/** The last offer is made this many times its own length, and this many seconds, before the time limit. */
const LAST_LENGTHS = 1.5;
const LAST_SECONDS = 0.4;
const MOST_REPAIRS = 20;

/** Offers a placement's coverings often enough that little is ever lost, and seldom enough to leave time for the search. */
export class Publisher {
  private workSince = Infinity;
  private offerSeconds = 0;
  private refusedCost = Infinity;

  /** Each of the placement's circles stands for `copies`. */
  constructor(
    private readonly context: EngineContext,
    private readonly copies: number,
  ) {}

  /** Tells it that the search has done some work. Returns the work of the offer, if it makes one. */
  note(placement: Placement, work: number): number {
    const { context } = this;
    this.workSince += work;
    const ending =
      context.secondsLeft() === Infinity
        ? context.spent() > LAST_SHARE
        : context.secondsLeft() < LAST_LENGTHS * this.offerSeconds + LAST_SECONDS;
    return ending || this.workSince >= RESTRAINT * this.offerWork(placement) ? this.offer(placement) : 0;
  }

  /** Offers the placement if it is the cheapest covering yet. Returns the work. */
  offer(placement: Placement): number {
    const { context } = this;
    const rival = Math.min(context.known().solution?.cost ?? Infinity, this.refusedCost);
    if (!placement.withinLimits || placement.cost >= rival * (1 - SAME_COST)) return 0;
    const { cost } = placement;
    let work = 0;
    for (let repairs = 0; ; repairs++) {
      const verdict = this.verify(placement);
      work += this.offerWork(placement);
      if (verdict.accepted) break;
      this.refusedCost = cost;
      const gap = verdict.code === 'UNCOVERED' ? verdict.point : undefined;
      if (!gap || repairs === MOST_REPAIRS || !this.coverPoint(placement, gap)) break;
    }
    this.workSince = 0;
    return work;
  }

  private verify(placement: Placement): Verdict {
    const { context, copies } = this;
    const before = context.secondsLeft();
    const circles = placement.toCircles();
    const verdict = context.offerCovering(
      copies === 1 ? circles : circles.flatMap((circle) => Array(copies).fill(circle)),
    );
    if (before < Infinity) this.offerSeconds = before - context.secondsLeft();
    return verdict;
  }

  /** The search's own arithmetic is not exact, so the verifier may find a gap that it missed. */
  private coverPoint(placement: Placement, point: number[]): boolean {
    const { scene, unit } = placement.prepared;
    const [x, y] = scene.chart.toPlane(point);
    const repairer = new Repairer(placement);
    const circle = repairer.circleFor({ x, y, depth: unit }, true);
    if (!circle) return false;
    placement.add(circle);
    repairer.fill({ x, y, radius: 3 * unit });
    return placement.withinLimits;
  }

  private offerWork({ size, prepared }: Placement): number {
    return (
      workOf('verifiedBulkCircle', size * this.copies * prepared.lowestDemand) +
      workOf('verifiedVertex', prepared.scene.domain.edges.length / 4)
    );
  }
}
