import { WorkMeter } from '../work.js';
import { ActiveSet } from './active-set.js';
import type { Violation, Violations } from './gap-penalty.js';
import type { Patch } from './patch.js';
import type { Placed } from './prepared-scene.js';

const SLIGHT_SHRINKAGE = 0.003;
/** To make a covering, the radii grow back in these steps. */
const RELEASES = [1e-3, 1e-4, 1e-5];
/** A gap that radii this many times as long would leave open is a hole. */
const HOLE_GROWTH = 1.5;
const MOST_SURVEYS = 40;
/** Steps between surveys: few at first, while circles change neighbours quickly. */
const FIRST_STEPS = 6;
const MOST_STEPS = 30;
const RELEASE_STEPS = 40;
/** A descent ends when a round gains less than this share, or when another such round would not beat its rival. */
const STALL = 0.01;
/** A survey may find new constraints that raise the penalty. A descent goes on after this many such rounds. */
const MOST_SETBACKS = 2;
/** Allows for circles that have not quite come to rest. */
const UNREST = 1.15;

/** Circles at a local minimum of the penalty, with their radii shrunk. */
export interface LocalMinimum extends Violations {
  circles: Placed[];
  penalty: number;
  /** Per circle, how many others are near. */
  neighbourCounts: Int32Array;
}

/** Moves circles within one patch, and counts the work. */
export class LocalOptimizer {
  readonly meter = new WorkMeter();

  /**
   * Arrangements are compared with their radii shorter by the share `shrinkage`. Every part of one then bears load, so
   * that room gained anywhere shows in the penalty; but the higher it is, the less one stubborn gap stands out.
   */
  constructor(
    readonly patch: Patch,
    private readonly shrinkage = SLIGHT_SHRINKAGE,
  ) {}

  /** Returns null as soon as it is plain that the penalty will not get below `rival`. */
  minimize(circles: Placed[], rival: number): LocalMinimum | null;
  minimize(circles: Placed[]): LocalMinimum;
  minimize(circles: Placed[], rival?: number): LocalMinimum | null {
    const active = new ActiveSet(this.patch, circles);
    active.survey(active.wideHorizon);
    const promising = this.settle(active, this.shrinkage, rival ?? Infinity) <= (rival ?? Infinity);
    const minimum = promising ? this.describe(active) : null;
    this.meter.add(active.work);
    return rival === undefined || (minimum && minimum.penalty < rival) ? minimum : null;
  }

  /** Lets the radii grow back. Returns circles that cover the window and keep every rule, or null. */
  release(minimum: LocalMinimum): Placed[] | null {
    if (this.needsLongerRadii(minimum, this.shrinkage)) return null;
    const active = new ActiveSet(this.patch, minimum.circles);
    active.survey(0);
    for (const squeeze of RELEASES) {
      this.settle(active, squeeze, Infinity, true);
      if (active.penaltyAt(0) === 0 || this.needsLongerRadii(active.read(squeeze), squeeze)) break;
    }
    const sound = active.penaltyAt(0) === 0 && active.openCorners().length === 0;
    this.meter.add(active.work);
    return sound ? active.movable : null;
  }

  /** Whether the frame alone leaves a gap in the window. */
  hasGap(): boolean {
    const active = new ActiveSet(this.patch, []);
    active.survey(0);
    const found = active.penaltyAt(0) > 0 || active.openCorners().length > 0;
    this.meter.add(active.work);
    return found;
  }

  /** Where circles, as they are, leave gaps in the window or break a rule. The deepest gap comes first. */
  inspect(circles: Placed[]): { gaps: Violation[]; clashes: Violation[] } {
    const active = new ActiveSet(this.patch, circles);
    active.survey(0);
    const corners = active.openCorners();
    if (corners.length > 0) active.survey(active.wideHorizon, true);
    const { gaps, clashes } = active.read(0);
    this.meter.add(active.work);
    return { gaps: gaps.length > 0 ? gaps.sort((a, b) => b.depth - a.depth) : corners, clashes };
  }

  private describe(active: ActiveSet): LocalMinimum {
    active.resize();
    active.survey(active.wideHorizon, true);
    const report = active.read(this.shrinkage);
    const circles = active.movable;
    // The hole that a large circle leaves among small ones can be too wide for a survey to see.
    const holes = this.patch.prepared.scene.kinds.length > 1 ? active.openCorners(HOLE_GROWTH) : [];
    const penalty = active.penaltyAt(this.shrinkage) + (holes.length * this.patch.prepared.unit ** 2) / 4;
    return { ...report, gaps: [...report.gaps, ...holes], circles, penalty, neighbourCounts: active.neighbourCounts };
  }

  /** Descends and surveys in turn, and ends on a survey. */
  private settle(active: ActiveSet, squeeze: number, rival: number, untilSound = false): number {
    let penalty = active.penaltyAt(squeeze);
    let lowest = penalty;
    for (let round = 0, setbacks = 0; round < MOST_SURVEYS && penalty > 0 && penalty < Infinity; round++) {
      if (untilSound && active.penaltyAt(0) === 0) break;
      const left = active.descend(
        squeeze,
        untilSound ? RELEASE_STEPS : Math.min(MOST_STEPS, FIRST_STEPS * (round + 1)),
      );
      if (untilSound) active.resize();
      active.survey(active.nearHorizon);
      penalty = active.penaltyAt(squeeze);
      const gain = lowest - penalty;
      lowest = Math.min(lowest, penalty);
      if (gain < 0 && ++setbacks <= MOST_SETBACKS && left < rival) continue;
      if (gain < STALL * penalty || penalty - gain > rival) break;
    }
    return penalty;
  }

  /** By at least about this share its radii would have to be longer. */
  shortfallOf(minimum: LocalMinimum): number {
    return strainOf(minimum) / this.patch.prepared.unit - this.shrinkage;
  }

  private needsLongerRadii(violations: Violations, squeeze: number): boolean {
    return strainOf(violations) > UNREST * squeeze * this.patch.prepared.unit;
  }
}

/** At rest the violations' depths are the forces in balance, so no move gets their mean, weighted by themselves, lower. */
function strainOf({ gaps, clashes }: Violations): number {
  let sum = 0;
  let squares = 0;
  for (const { depth } of [...gaps, ...clashes]) {
    sum += depth;
    squares += depth * depth;
  }
  return sum > 0 ? squares / sum : 0;
}
