import { leastShareCost } from '../coverage-bound.js';
import { leastCost } from './least-cost.js';
import { coverageOfPlan } from './partial.js';
import type { Objective } from './rules.js';

/** The cheapest plan that covers a share of the domain. Its bound and gap are costs, as those of a full covering are. */
export const leastCostForShare: Objective = {
  question: { type: 'leastCostForShare' },
  isAskedBy: ({ share }) => share != null,
  scoreOf: ({ covers, cost }) => (covers === 'PART' ? cost : null),
  provenBound: leastShareCost,
  densityOf: leastCost.densityOf,
  gapOf: (solution, bound) =>
    leastCost.gapOf(solution?.covers === 'PART' ? { ...solution, covers: 'DOMAIN' } : null, bound),
  boundIn: leastCost.boundIn,

  describe(problem, { solution }, bound) {
    if (bound?.cost !== Infinity) return { bound, ...(solution && { coverage: coverageOfPlan(problem, solution) }) };
    return { bound: null, infeasibility: { point: null, evidence: bound.evidence, certificate: bound.certificate } };
  },

  explain({ infeasibility }, options) {
    if (infeasibility) return 'No allowed choice of circles covers this share. Lower it, or ease a constraint.';
    if (options.goal === 'BOUND') return null;
    return 'No plan for this share was found, though one may exist. Allow more time, or lower the share.';
  },
};
