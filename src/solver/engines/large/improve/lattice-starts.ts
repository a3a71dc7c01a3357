import type { Steps } from '../../../engine/engine.js';
import type { LocalMinimum, LocalOptimizer } from '../../../kernels/gap-penalty/local-optimizer.js';
import { workOf } from '../../../kernels/work.js';
import type { Pattern } from '../lattice/patterns.js';
import type { Allowance } from './allowance.js';
import { drawPose, nudgePose, type Posed } from './lattice-poses.js';
import { latticeStart } from './lattice-start.js';

/** Looks for the pose in which a pattern, cut down to an allowance, comes nearest to covering. */
export class LatticeStarts {
  /** What gave the last best start. */
  private favourite: Posed | null = null;

  constructor(
    private readonly optimizer: LocalOptimizer,
    private readonly patterns: Pattern[],
    private readonly random: () => number,
  ) {}

  /** The first half of the tries are drawn afresh, and the others nudge the best. */
  *best(allowance: Allowance, tries: number, keepsFavourite = false): Steps<LocalMinimum> {
    const { patterns, optimizer, random } = this;
    const { prepared } = optimizer.patch;
    let best: LocalMinimum | null = null;
    for (let tried = 0; tried < tries && best?.penalty !== 0; tried++) {
      const nudged = (tried === 0 ? keepsFavourite : tried >= tries / 2) && this.favourite;
      const posed: Posed = nudged ? nudgePose(prepared, nudged, random) : drawPose(prepared, patterns, random);
      const circles = latticeStart(prepared, posed, allowance);
      const rested: LocalMinimum | null = best
        ? optimizer.minimize(circles, best.penalty)
        : optimizer.minimize(circles);
      if (rested) [best, this.favourite] = [rested, posed];
      yield optimizer.meter.take() + workOf('neighbourSearch', 5 * circles.length);
    }
    return best!;
  }
}
