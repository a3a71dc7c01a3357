import type { Shape } from '../../../geometry/shape.js';
import { widthOf } from '../../../geometry/bounds.js';
import type { GridKind, GridModel } from '../../../problem/input.js';
import type { Options, Problem } from '../../../problem/problem.js';
import { frameOf } from '../../../problem/grid/frame.js';
import { MOST_LINES, MOST_NODES } from '../../../problem/grid/grid.js';
import { alphaPerStep, risePerStep } from '../../../problem/grid/lattice.js';
import { outsideMargin } from './program/places.js';

export const MOST_VARIABLES = 4_000_000;

export interface GridChoice {
  model: GridModel;
  kind: GridKind;
}

export function gridChoiceOf({ parameters }: Problem, options: Options): GridChoice {
  return { model: options.model ?? (parameters.separation ? 'P2' : 'P4'), kind: options.grid ?? 'RECTANGULAR' };
}

/** The steps that the user asked for; none where the method is to pick them. */
export function givenSteps({ step, steps }: Options): number[] {
  return steps ?? (step === undefined ? [] : [step]);
}

/** The longest side of the domain's box, in the user's units. */
export function extentOf({ domain }: Problem): number {
  const frame = frameOf(domain);
  return widthOf(frame.bodyOf(domain.shape as Shape)) / frame.scale;
}

/** About how many nodes and places a grid has, without building it. */
export function estimateNodes(problem: Problem, kind: GridKind, step: number): number {
  const { dimension, scale, bodyOf } = frameOf(problem.domain);
  const { low, high, measure, extraNodes } = bodyOf(problem.domain.shape as Shape);
  const side = step * scale;
  const margin = outsideMargin(problem);
  const grownBox = (by: number): number =>
    high.slice(0, dimension).reduce((product, value, axis) => product * (value - low[axis] + 2 * by), 1);
  const filled =
    margin === null ? measure : grownBox(margin + (dimension > 3 ? side * alphaPerStep(kind, dimension) : 0));
  return Math.ceil(filled / (side ** dimension * risePerStep(kind)) + extraNodes(side));
}

/** Whether a grid stays within the limits, or within this share of them. */
export function fits(problem: Problem, kind: GridKind, step: number, share = 1): boolean {
  const { kinds, sites } = problem.parameters;
  const nodes = estimateNodes(problem, kind, step);
  const variables = sites ? 0 : nodes * kinds.length;
  return nodes <= share * MOST_NODES && variables <= share * MOST_VARIABLES && extentOf(problem) / step <= MOST_LINES;
}

/** The paper asks that the smallest radius exceed 2α where the domain is to be covered: steps below this. */
export function coarsestStep({ domain, parameters }: Problem, kind: GridKind): number {
  return parameters.kinds.at(-1)!.radius / (2 * alphaPerStep(kind, frameOf(domain).dimension));
}

/** Rounded down to two digits, and below `limit`. */
export function roundStepBelow(limit: number): number {
  const unit = 10 ** (Math.floor(Math.log10(limit * (1 - 1e-6))) - 1);
  return Number((Math.floor((limit * (1 - 1e-6)) / unit) * unit).toPrecision(2));
}

/** The first grid that the method picks has at least this many steps to the smallest radius. */
const FIRST_STEPS_PER_RADIUS = 3;

/**
 * The falling steps of a run that was given none, as far as `share` of the limits allows. They divide the domain's
 * longest side by 6, 12, 24, 36, 48, 72, 96 and so on, which puts its halves, thirds and quarters on the grid.
 * Past three dimensions, where halving a step costs far more, they begin with 2, 3, 4, 6, 8, 12, 16, 24.
 */
export function automaticSteps(problem: Problem, kind: GridKind, share = 1): number[] {
  const extent = extentOf(problem);
  const first = problem.parameters.kinds.at(-1)!.radius / FIRST_STEPS_PER_RADIUS;
  const steps: number[] = [];
  const { dimension } = frameOf(problem.domain);
  for (
    let parts = dimension > 3 ? 2 : 6;
    fits(problem, kind, extent / parts, share);
    parts = nextDivision(parts, dimension)
  ) {
    if (extent / parts <= first) steps.push(extent / parts);
  }
  const lastResort = roundStepBelow(coarsestStep(problem, kind));
  return steps.length === 0 && fits(problem, kind, lastResort, share) ? [lastResort] : steps;
}

function nextDivision(parts: number, dimension: number): number {
  if (parts < 24 && dimension <= 3) return 2 * parts;
  return parts % (parts < 24 ? 3 : 9) === 0 ? (parts * 4) / 3 : (parts * 3) / 2;
}
