import { isFlat } from '../../../geometry/space.js';
import { MOST_NODES } from '../../../problem/grid/grid.js';
import { InputError } from '../../../problem/input-error.js';
import type { GridKind } from '../../../problem/input.js';
import type { Problem, SolveRequest } from '../../../problem/problem.js';
import { coversDomain } from './program/purpose.js';
import {
  automaticSteps,
  coarsestStep,
  estimateNodes,
  extentOf,
  fits,
  givenSteps,
  gridChoiceOf,
  MOST_VARIABLES,
  roundStepBelow,
} from './steps.js';

const count = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

/** Refuses, without building a grid, a request that the grid method cannot take. Other methods pass. */
export function checkGridRequest({ problem, options }: SolveRequest): void {
  if (options.method !== 'GRID') return;
  const { model, kind } = gridChoiceOf(problem, options);
  const field = ['options', options.steps ? 'steps' : 'step'];
  const steps = givenSteps(options);
  checkGridSize(problem, kind, steps, field);
  if (steps.length === 0 && automaticSteps(problem, kind).length === 0) {
    const message =
      `The smallest radius is so small beside the domain that every grid fine enough for it has over ` +
      `${count(MOST_NODES)} nodes or ${count(MOST_VARIABLES)} variables. ${coarseGridText(problem, kind)}`;
    throw new InputError({ message, code: 'LIMIT_EXCEEDED', field: ['options', 'method'] });
  }
  const coarsest = coarsestStep(problem, kind);
  if (coversDomain(model) && options.goal !== 'BOUND' && steps[0] >= coarsest) {
    const message =
      `The step ${steps[0]} is too coarse for the radius ${problem.parameters.kinds.at(-1)!.radius}: ${model} needs ` +
      `each radius to exceed 2α, twice the farthest that a point lies from a node. ` +
      (fits(problem, kind, roundStepBelow(coarsest))
        ? `Use a step of ${roundStepBelow(coarsest)} or less.`
        : coarseGridText(problem, kind));
    throw new InputError({ message, code: 'INVALID_VALUE', field });
  }
}

/** Refuses grids that cannot be built. */
export function checkGridSize(problem: Problem, kind: GridKind, steps: number[], field: string[]): void {
  if (kind === 'OBLIQUE' && !isFlat(problem.domain.space)) {
    const message = 'The oblique grid is for flat domains. Use the rectangular grid in 3D and beyond.';
    throw new InputError({ message, code: 'INVALID_VALUE', field: ['options', 'grid'] });
  }
  const step = steps.find((candidate) => !fits(problem, kind, candidate));
  if (step === undefined) return;
  const nodes = estimateNodes(problem, kind, step);
  const finest = finestStep(problem, kind, step);
  const size = nodes < 1e15 ? `about ${count(nodes)} nodes` : 'too many nodes to count';
  const message =
    `The step ${step} is too fine: it gives ${size}, and the limits are ${count(MOST_NODES)} nodes, ` +
    `${count(MOST_VARIABLES)} variables (nodes times radii) and 100,000 steps across. ` +
    (finest !== null && finest < coarsestStep(problem, kind)
      ? `Use a step of ${finest} or more.`
      : coarseGridText(problem, kind));
  throw new InputError({ message, code: 'LIMIT_EXCEEDED', field });
}

/** The cure where every grid that fits is too coarse to cover with the smallest radius. */
function coarseGridText(problem: Problem, kind: GridKind): string {
  const finest = finestStep(problem, kind, 0);
  if (finest === null) return 'Use the method AUTO.';
  const radius = (finest * problem.parameters.kinds.at(-1)!.radius) / coarsestStep(problem, kind);
  return (
    `Use a step of ${finest} or more, which gives a bound (goal BOUND), and coverings for radii above ` +
    `${Number((1.005 * radius).toPrecision(3))}. Otherwise use the method AUTO.`
  );
}

/** The finest step of two digits that fits. */
function finestStep(problem: Problem, kind: GridKind, tooFine: number): number | null {
  let finest: number | null = null;
  let step = roundStepBelow(Math.max(extentOf(problem), problem.parameters.kinds[0].radius));
  for (; step > tooFine && fits(problem, kind, step); step = roundStepBelow(step)) finest = step;
  return finest;
}
