import type { Problem } from '../../problem/problem.js';
import { type Circle, NOTHING_KNOWN } from '../../problem/result.js';
import { verifyClaim, verifyCovering } from '../../verifier/index.js';
import type { EngineContext } from './engine.js';

/** A run of its own within another, on one thread. What it proves holds for its problem alone, and so is not published. */
export function trialContext(
  context: EngineContext,
  problem: Problem,
  onCovering: (circles: Circle[]) => void,
): EngineContext {
  const ignore = (): void => {};
  return {
    ...context,
    problem,
    options: { ...context.options, goal: 'COVERING' },
    counts: null,
    lane: 0,
    lanes: 1,
    known: () => ({ ...NOTHING_KNOWN, boundCost: 0 }),
    offerCovering: (circles) => {
      const verdict = verifyCovering(problem, circles);
      if (verdict.accepted) onCovering(circles);
      return verdict;
    },
    offerClaim: (claim) => verifyClaim(problem, claim),
    offerSolverBound: ignore,
    explain: ignore,
    share: ignore,
    inbox: () => [],
    finish: ignore,
  };
}
