import { memoize } from '../../geometry/memoize.js';
import type { Points } from '../../geometry/shape.js';
import { mostCovered } from '../coverage-bound.js';
import { CLOSED_COVERAGE_GAP } from '../gap.js';
import type { Problem } from '../problem.js';
import { coverageOfPlan } from './partial.js';
import type { Objective } from './rules.js';

/** The most weight, length or area for a number of circles or a budget. Its score is what stays uncovered. */
export const mostCoverage: Objective = {
  question: { type: 'mostCoverage' },
  isAskedBy: ({ circles, budget }) => (circles ?? budget) != null,
  scoreOf: ({ uncovered }) => uncovered ?? null,
  provenBound: (problem, claims) => leastUncovered(problem, mostCovered(problem, claims)),
  // Were one circle fewer enough, the spare one could be put on a point that is left.
  isCheapest: ({ domain, parameters: { input, kinds, k, zones, separation, forbidden } }, { uncovered, cost }) =>
    cost === 0 ||
    (uncovered! > 0 &&
      domain.shape.type === 'points' &&
      kinds.length === 1 &&
      k === 1 &&
      !(input.sites ?? input.within ?? separation) &&
      zones.length + forbidden.length === 0),
  densityOf: () => null,

  gapOf(solution, bound) {
    const { covered, uncovered } = solution ?? {};
    if (covered == null || uncovered == null) return { outcome: 'UNKNOWN', densityGap: null, relativeGap: null };
    const gap = Math.max(0, uncovered - (bound?.cost ?? 0));
    const isClosed = Number.isInteger(gap) ? gap === 0 : gap <= CLOSED_COVERAGE_GAP * (covered + gap);
    return {
      outcome: isClosed ? 'OPTIMAL' : 'FEASIBLE',
      densityGap: null,
      relativeGap: isClosed ? 0 : gap / (covered + gap),
    };
  },

  describe(problem, { solution, claims }, bound) {
    const { covered, share, ...rest } = coverageOfPlan(problem, solution);
    const { evidence = 'CERTIFICATE', certificate = { version: 1, claims: [] } } = bound ?? {};
    // Taking the score from the measure again would round a proven figure.
    const most = bound?.evidence === 'SOLVER' ? problem.domain.measure - bound.cost : mostCovered(problem, claims);
    return {
      bound: null,
      coverage: { covered, share, bound: Math.max(covered, attainable(problem, most)), evidence, ...rest, certificate },
    };
  },

  boundIn({ coverage, measure }) {
    if (coverage?.bound === undefined || !coverage.evidence) return null;
    const { bound, evidence, certificate = null } = coverage;
    return { density: null, cost: Math.max(0, measure - bound), evidence, certificate };
  },

  explain: () => 'No plan was found in the time. Allow more.',
};

/** The score below which no plan goes, if none covers more than `most`. */
export function leastUncovered(problem: Problem, most: number): number {
  return problem.domain.measure - attainable(problem, most);
}

/** Whole weights add up to a whole number. */
function attainable({ domain: { shape, measure } }: Problem, most: number): number {
  return Math.min(measure, shape.type === 'points' && hasWholeWeights(shape) ? Math.floor(most) : most);
}

const hasWholeWeights = memoize(({ weights }: Points) => weights.every(Number.isInteger));
