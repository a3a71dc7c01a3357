import type { Outcome, Solution } from './result.js';

/** A relative gap under this is closed. */
export const CLOSED_GAP = 1e-9;

export interface Gap {
  outcome: Outcome;
  densityGap: number | null;
  relativeGap: number | null;
}

type SolutionFigures = Pick<Solution, 'covers' | 'cost' | 'density'>;
type BoundFigures = { cost: number; density: number | null };

/** A bound's cost is Infinity where no covering exists. */
export function gapOf(solution: SolutionFigures | null, bound: BoundFigures | null): Gap {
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

/** Whether a bound lies above a verified covering, which only a defect can bring about. */
export function contradicts(boundCost: number, solution: SolutionFigures | null): boolean {
  return solution?.covers === 'DOMAIN' && boundCost > solution.cost * (1 + CLOSED_GAP);
}
