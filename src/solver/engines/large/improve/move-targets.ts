import type { LocalMinimum } from '../../../kernels/gap-penalty/local-optimizer.js';
import type { Placed, PreparedScene } from '../../../kernels/gap-penalty/prepared-scene.js';
import { pick } from '../../../kernels/sampling.js';
import type { Spot } from '../../../kernels/spot.js';

/** An idle circle is the idlest of up to this share of the candidates. */
const ENTRANT_SHARE = 1 / 3;
/** Each time that a circle is picked, it counts as this share of the mean load busier. */
const WEARINESS = 0.25;
/** A violation's chance goes with this power of its depth. */
const DEPTH_POWER = 5;

/** Chooses at random, but mostly well, where an arrangement can spare a circle and where it needs one. */
export class MoveTargets {
  private readonly timesPicked = new WeakMap<Placed, number>();

  constructor(
    private readonly prepared: PreparedScene,
    private readonly random: () => number,
  ) {}

  /**
   * A candidate that bears little load for its cost. An islet's circles bear none and yet are needed: one that is alone
   * is passed over, and the others soon tire.
   */
  idleCircle({ circles, loads, neighbourCounts }: LocalMinimum, candidates: Placed[]): Placed {
    const { scene, lowestDemand } = this.prepared;
    const meanWorth = loads.reduce((sum, load) => sum + load, 0) / this.prepared.costOf(circles) || 0;
    const worthOf = (circle: Placed): number => {
      const index = circles.indexOf(circle);
      const { cost } = scene.kinds[circle.kind];
      if (index < 0 || cost === 0 || neighbourCounts[index] < lowestDemand) return Infinity;
      return loads[index] / cost + WEARINESS * meanWorth * (this.timesPicked.get(circle) ?? 0);
    };
    const count = Math.ceil(1 + this.random() * ENTRANT_SHARE * candidates.length);
    const entrants = Array.from({ length: count }, () => pick(candidates, this.random));
    const worths = entrants.map(worthOf);
    const idlest = entrants[worths.reduce((best, worth, index) => (worth < worths[best] ? index : best), 0)];
    this.timesPicked.set(idlest, (this.timesPicked.get(idlest) ?? 0) + 1);
    return idlest;
  }

  strainedSpot({ gaps, clashes, circles }: LocalMinimum): Spot {
    const violations = [...gaps, ...clashes];
    let share = this.random() * violations.reduce((sum, { depth }) => sum + depth ** DEPTH_POWER, 0);
    const violation = violations.find(({ depth }) => (share -= depth ** DEPTH_POWER) <= 0);
    return violation ?? pick(circles, this.random) ?? pick(this.prepared.boundary.stretches, this.random);
  }
}
