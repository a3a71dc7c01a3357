import type { GridReport, GridStep, PaperBound } from '../../../../problem/grid-report.js';
import type { Problem } from '../../../../problem/problem.js';
import { solutionOf } from '../../../../problem/solution.js';
import { isPaperBoundValid } from '../paper-bound.js';
import { isSolved, type ProgramResult, type ProgramResults } from './program-results.js';
import type { Schedule } from './schedule.js';

/** Null until some grid has been built. */
export function reportOf(problem: Problem, schedule: Schedule, results: ProgramResults): GridReport | null {
  const steps = schedule.steps.flatMap((step) => stepOf(problem, schedule, results, step) ?? []);
  const shown = (schedule.automatic ? steps.findLast(({ exact }) => exact) : undefined) ?? steps.at(-1);
  if (!shown) return null;
  const reachedLast = schedule.automatic || shown.step === schedule.steps.at(-1);
  return {
    step: shown.step,
    nodes: shown.nodes,
    exact: shown.exact && reachedLast,
    paperBound: shown.paperBound,
    steps,
  };
}

function stepOf(problem: Problem, { model, tracks }: Schedule, results: ProgramResults, step: number): GridStep | null {
  const covering = results.get(step, model);
  const bound = results.get(step, 'BOUND');
  const built = covering ?? bound;
  if (!built) return null;
  const solution = covering?.best && solutionOf(problem, covering.best.circles);
  const hasBound = bound !== undefined && bound.bound > 0 && bound.bound < Infinity;
  return {
    step,
    alpha: built.alpha,
    nodes: built.nodes,
    exact: tracks.every(([purpose]) => isSolved(results.get(step, purpose))),
    covering: solution
      ? {
          counts: solution.counts,
          density: solution.density,
          cost: solution.cost,
          exact: isSolved(covering),
          circles: solution.circles,
        }
      : null,
    bound:
      hasBound || bound?.best?.cost === 0
        ? {
            cost: bound.bound,
            density: problem.parameters.priced ? null : bound.bound / problem.domain.measure,
            exact: isSolved(bound),
          }
        : null,
    paperBound: paperBoundOf(problem, results.get(step, 'PAPER_BOUND')),
    message: covering?.message ?? null,
  };
}

function paperBoundOf(problem: Problem, entry: ProgramResult | undefined): PaperBound | null {
  if (!entry?.best || !isSolved(entry)) return null;
  const { counts, density } = solutionOf(problem, entry.best.circles);
  const radii = problem.parameters.kinds.map(({ radius }) => radius);
  return { counts, density, valid: isPaperBoundValid(radii, entry.alpha, counts[0]) };
}
