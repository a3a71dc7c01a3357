import type { ProblemDetailsFragment, TrailFragment } from '../generated/operations.js';

/** The least cost of a covering and the greatest of a bound that were known after so many seconds. */
export type CostsAtTime = Pick<TrailFragment['trail'][number], 'seconds' | 'solutionCost' | 'boundCost'>;

/** Where the most coverage is asked, its negative stands for the cost, so that less is better here too. */
export function costsOf(trail: TrailFragment['trail'], ofCoverage: boolean): CostsAtTime[] {
  if (!ofCoverage) return trail;
  return trail.map(({ seconds, covered, boundCovered }) => ({
    seconds,
    solutionCost: covered === null ? null : -covered,
    boundCost: boundCovered === null ? null : -boundCovered,
  }));
}

/**
 * Joins the trails of the runs that improved a problem end to end, since their dates may lie years apart.
 * A submitted covering takes no time. What a run found that was no better than the known is left out.
 */
export function joinTrails(
  history: ProblemDetailsFragment['history'],
  ofCoverage = false,
): { moments: CostsAtTime[]; seconds: number } {
  const moments: CostsAtTime[] = [];
  const seen = new Set<string>();
  let elapsed = 0;

  function add(seconds: number, solutionCost: number | null, boundCost: number | null): void {
    const known = moments.at(-1) ?? { solutionCost: null, boundCost: null };
    const betterCovering = solutionCost !== null && solutionCost < (known.solutionCost ?? Infinity);
    const betterBound = boundCost !== null && boundCost > (known.boundCost ?? -Infinity);
    if (!betterCovering && !betterBound) return;
    moments.push({
      seconds,
      solutionCost: betterCovering ? solutionCost : known.solutionCost,
      boundCost: betterBound ? boundCost : known.boundCost,
    });
  }

  for (const { run, improved, ...figures } of history) {
    const cost = ofCoverage ? -figures.covered! : figures.cost;
    if (run && !seen.has(run.id)) {
      seen.add(run.id);
      // A covering of grid nodes alone is no covering of the problem.
      const counts = run.solution?.covers !== 'NODES';
      for (const step of costsOf(run.trail, ofCoverage))
        add(elapsed + step.seconds, counts ? step.solutionCost : null, step.boundCost);
      elapsed += Math.max(run.seconds ?? 0, run.trail.at(-1)?.seconds ?? 0);
    }
    add(elapsed, improved === 'SOLUTION' ? cost : null, improved === 'BOUND' ? cost : null);
  }
  return { moments, seconds: elapsed };
}
