import { mergeClaims, type Certificate } from './certificate.js';
import { CLOSED_GAP, contradicts, gapOf } from './gap.js';
import type { GridReport } from './grid-report.js';
import type { OptionsInput } from './input.js';
import { mixCost, openMixes } from './mixes.js';
import type { Problem } from './problem.js';
import { provenBound } from './proven-bound.js';
import type { Bound, Infeasibility, Result, SearchState, Solution } from './result.js';

const MOST_OPEN_MIXES = 100;

export interface ResultParts {
  problem: Problem;
  options: OptionsInput;
  state: SearchState;
  warnings?: string[];
  /** Used only where there is no covering of the domain. */
  message?: string | null;
  grid?: GridReport;
  inverse?: Result['inverse'];
}

/** A bound above a verified covering. `state` is the evidence. */
export class ContradictionError extends Error {
  constructor(
    readonly state: SearchState,
    boundCost: number,
  ) {
    super(
      `The bound ${boundCost} lies above a verified covering of cost ${state.solution?.cost}. ` +
        'This is a defect in kcover: please report it with the request.',
    );
    this.name = 'ContradictionError';
  }
}

/** The one document that the command line, the library and the API give. */
export function buildResult({ problem, options, state, warnings = [], message, grid, inverse }: ResultParts): Result {
  const { solution } = state;
  const best = boundOf(problem, state);
  const gap = gapOf(solution, best);
  const infeasibility = best?.cost === Infinity ? infeasibilityOf(best) : undefined;
  const open = gap.outcome === 'FEASIBLE' && !inverse ? mixesStillOpen(problem, state, best) : undefined;
  return {
    format: 1,
    outcome: gap.outcome,
    message: solution?.covers === 'DOMAIN' ? null : (message ?? defaultMessage(solution, options, infeasibility)),
    warnings,
    domain: problem.domain.input,
    measure: problem.domain.measure,
    parameters: problem.parameters.input,
    options,
    solution,
    bound: infeasibility ? null : best,
    densityGap: gap.densityGap,
    relativeGap: gap.relativeGap,
    ...(open && { openMixes: open }),
    ...(infeasibility && { infeasibility }),
    ...(grid && { grid }),
    ...(inverse && { inverse }),
  };
}

/** The best bound of a state, by certificate where that is as good. Its cost is Infinity where no covering exists. */
export function boundOf(problem: Problem, state: SearchState): Bound | null {
  const { claims, solverBound, solution } = state;
  if (claims.length === 0 && solverBound === null) return null;
  const proven = claims.length > 0 ? provenBound(problem, claims) : -Infinity;
  const certified = solverBound === null || proven >= solverBound * (1 - CLOSED_GAP);
  const found = certified ? proven : solverBound;
  if (contradicts(found, solution)) throw new ContradictionError(state, found);
  const cost = solution?.covers === 'DOMAIN' ? Math.min(found, solution.cost) : found;
  const certificate: Certificate | null = certified ? { version: 1, claims } : null;
  return {
    density: problem.parameters.priced ? null : cost / problem.domain.measure,
    cost,
    evidence: certified ? 'CERTIFICATE' : 'SOLVER',
    certificate,
  };
}

/** Whether `found` should replace `known`. Any covering of the domain beats one of grid nodes. */
export function improves(found: Solution | null, known: Solution | null): boolean {
  if (!found || !known) return found !== null;
  return found.covers === known.covers ? found.cost < known.cost * (1 - 1e-12) : found.covers === 'DOMAIN';
}

/** The best of two states of one problem. On a tie the first one's covering stays. */
export function mergeStates(known: SearchState, found: SearchState): SearchState {
  const solverBounds = [known.solverBound, found.solverBound].filter((cost) => cost !== null);
  return {
    solution: improves(found.solution, known.solution) ? found.solution : known.solution,
    claims: found.claims.length > 0 ? mergeClaims(known.claims, found.claims) : known.claims,
    solverBound: solverBounds.length > 0 ? Math.max(...solverBounds) : null,
  };
}

function mixesStillOpen(problem: Problem, { claims, solution }: SearchState, bound: Bound | null): number[][] {
  const open = openMixes(problem, claims, solution!.cost, MOST_OPEN_MIXES);
  if (bound?.evidence !== 'SOLVER' || problem.parameters.sites) return open;
  return open.filter((mix) => mixCost(problem, mix) >= bound.cost * (1 - CLOSED_GAP));
}

function infeasibilityOf({ evidence, certificate }: Bound): Infeasibility {
  const unreachable = certificate?.claims.find((claim) => claim.type === 'unreachable');
  return { point: unreachable?.point ?? null, evidence, certificate };
}

function defaultMessage(solution: Solution | null, options: OptionsInput, proof?: Infeasibility): string | null {
  if (proof?.point) {
    return `No covering exists: the circles that are allowed cannot cover the point (${proof.point.join(', ')}) as often as it needs.`;
  }
  if (proof) return 'No covering exists: no choice of circles meets all the constraints. Ease a limit or a separation.';
  if (solution) return 'These circles cover the nodes of the grid, and perhaps not the domain between them.';
  if (options.goal === 'BOUND') return null;
  return 'No covering was found, though one may exist. Allow more time, or ease a constraint.';
}
