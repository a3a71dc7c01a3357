import { CLOSED_GAP, type Gap } from '../gap.js';
import { mixCost, openMixes } from '../mixes.js';
import type { Problem } from '../problem.js';
import { provenBound } from '../proven-bound.js';
import type { Bound, SearchState } from '../result.js';
import type { Objective, SolutionFigures } from './rules.js';

const MOST_OPEN_MIXES = 100;

/** The cheapest covering of the whole domain. It is what parameters ask that ask nothing else. */
export const leastCost: Objective = {
  question: { type: 'leastCost' },
  isAskedBy: () => true,
  scoreOf: ({ covers, cost }) => (covers === 'DOMAIN' ? cost : null),
  provenBound,
  densityOf: ({ domain, parameters }, cost) => (parameters.priced ? null : cost / domain.measure),
  gapOf,

  describe(problem, state, bound, isStep) {
    if (bound?.cost === Infinity) {
      const { evidence, certificate } = bound;
      const point = certificate?.claims.find((claim) => claim.type === 'unreachable')?.point ?? null;
      return { bound: null, infeasibility: { point, evidence, certificate } };
    }
    const isOpen = !isStep && gapOf(state.solution, bound).outcome === 'FEASIBLE';
    return { bound, ...(isOpen && { openMixes: mixesStillOpen(problem, state, bound) }) };
  },

  boundIn({ bound, infeasibility }) {
    if (!infeasibility) return bound;
    return { density: null, cost: Infinity, evidence: infeasibility.evidence, certificate: infeasibility.certificate };
  },

  explain({ solution, infeasibility }, options) {
    if (infeasibility?.point) {
      return `No covering exists: the circles that are allowed cannot cover the point (${infeasibility.point.join(', ')}) as often as it needs.`;
    }
    if (infeasibility)
      return 'No covering exists: no choice of circles meets all the constraints. Ease a limit or a separation.';
    if (solution) return 'These circles cover the nodes of the grid, and perhaps not the domain between them.';
    if (options.goal === 'BOUND') return null;
    return 'No covering was found, though one may exist. Allow more time, or ease a constraint.';
  },
};

/** A bound's cost is Infinity where no covering exists. */
function gapOf(solution: SolutionFigures | null, bound: Pick<Bound, 'cost' | 'density'> | null): Gap {
  const open = { densityGap: null, relativeGap: null };
  if (solution?.covers !== 'DOMAIN') return { outcome: bound?.cost === Infinity ? 'INFEASIBLE' : 'UNKNOWN', ...open };
  if (!bound) return { outcome: 'FEASIBLE', ...open };
  const relativeGap = solution.cost === 0 ? 0 : (solution.cost - bound.cost) / solution.cost;
  if (relativeGap < CLOSED_GAP)
    return { outcome: 'OPTIMAL', densityGap: bound.density === null ? null : 0, relativeGap: 0 };
  return {
    outcome: 'FEASIBLE',
    densityGap: bound.density === null ? null : solution.density - bound.density,
    relativeGap,
  };
}

function mixesStillOpen(problem: Problem, { claims, solution }: SearchState, bound: Bound | null): number[][] {
  const open = openMixes(problem, claims, solution!.cost, MOST_OPEN_MIXES);
  if (bound?.evidence !== 'SOLVER' || problem.parameters.sites) return open;
  return open.filter((mix) => mixCost(problem, mix) >= bound.cost * (1 - CLOSED_GAP));
}
