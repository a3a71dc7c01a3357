import type { ProblemTexts } from '../../archive/results/search-states.js';
import { readStoredProblem } from '../../jobs/read-stored.js';
import { buildResult } from '../../problem/build-result.js';
import type { Result, SearchState } from '../../problem/result.js';

/** A comparison joins many runs, so its result has no options. */
export function describeComparison(texts: ProblemTexts, state: SearchState): Result {
  return buildResult({ problem: readStoredProblem(texts), options: {}, state });
}
