import type { GridKind, GridModel } from '../../../problem/input.js';
import type { Problem, SolveRequest } from '../../../problem/problem.js';
import { placeText } from '../../../verifier/index.js';
import type { Steps } from '../../engine/engine.js';
import { workOf } from '../../kernels/work.js';
import { checkGridSize } from './check-request.js';
import { frameOf } from '../../../problem/grid/frame.js';
import { buildGrid } from '../../../problem/grid/grid.js';
import { alphaPerStep } from '../../../problem/grid/lattice.js';
import { GridProgram } from './program/grid-program.js';
import { coversDomain, isBinary } from './program/purpose.js';
import { firstStarvedNode } from './program/supply.js';
import { coarsestStep, extentOf, fits, givenSteps, gridChoiceOf, roundStepBelow, type GridChoice } from './steps.js';

/** Whether a grid model has a solution, known before any solve. Lengths are the user's. */
export interface Solvability {
  model: GridModel;
  grid: GridKind;
  /** The step that was asked about (the last, of several). Without one, the next four fields are null. */
  step: number | null;
  nodes: number | null;
  /** The paper's condition (1), counted on this grid: the smallest circles alone can cover every node. */
  conditionOne: boolean | null;
  /** Null too where only a solve can tell, because separations or limits have a say. */
  solvable: boolean | null;
  /** A node that cannot be covered as often as it needs. */
  point: number[] | null;
  /** The largest step by the paper's table. Null but for P2 and P3 on its square and its triangle, up to its k. */
  tableStep: number | null;
  /** The largest step found on which condition (1) holds by count. Null where no step is sure to work. */
  safeStep: number | null;
  /** All this in a sentence or two. */
  message: string;
}

/** For each largest k, the radius in steps at which a corner has that many nodes in reach. */
const SQUARE_TABLE = [
  [3, 1],
  [4, Math.SQRT2],
  [6, 2],
  [9, 2 * Math.SQRT2],
  [11, 3],
];
/** The paper has 3√3/2 for k ≤ 8, but the 7th and 8th nodes are √7 steps from a corner. */
const TRIANGLE_TABLE = [
  [3, 1],
  [4, Math.sqrt(3)],
  [6, 2],
  [8, Math.sqrt(7)],
  [10, 3],
];

/** The search for a safe step stops at this share of the largest grid. */
const SEARCH_SHARE = 0.2;
const SEARCH_RATIO = 0.9;

export function solvability({ problem, options }: SolveRequest): Solvability {
  const choice = gridChoiceOf(problem, options);
  const step = givenSteps(options).at(-1) ?? null;
  checkGridSize(problem, choice.kind, step === null ? [] : [step], ['options', options.steps ? 'steps' : 'step']);
  const answer = {
    model: choice.model,
    grid: choice.kind,
    step,
    ...(step === null
      ? { nodes: null, conditionOne: null, solvable: null, point: null }
      : examine(problem, choice, step)),
    tableStep: tableStep(problem, choice),
    safeStep: safeStep(problem, choice),
  };
  return { ...answer, message: messageOf(problem, answer) };
}

/** The largest step found, below `below`, on which the smallest circles alone can cover every node. */
export function* findSafeStep(problem: Problem, choice: GridChoice, below = Infinity): Steps<number | null> {
  if (hasOtherRules(problem)) return null;
  const extent = extentOf(problem);
  const ceiling = coversDomain(choice.model) ? roundStepBelow(coarsestStep(problem, choice.kind)) : extent;
  const table = tableStep(problem, choice);
  // The tables take it that the step divides the side.
  let step = table === null ? ceiling : extent / Math.ceil(extent / Math.min(table, ceiling) - 1e-9);
  for (; fits(problem, choice.kind, step, SEARCH_SHARE); step = roundStepBelow(step * SEARCH_RATIO)) {
    if (step >= below) continue;
    const grid = buildGrid(problem, choice.kind, step);
    const program = new GridProgram(grid, choice.model);
    if (firstStarvedNode(program, 'SMALLEST') < 0) return step;
    const relaxation = new GridProgram(grid, 'BOUND');
    if (firstStarvedNode(relaxation, 'SMALLEST') >= 0) break;
    yield workOf('gridNode', 1.5 * grid.nodes.count);
  }
  return null;
}

function safeStep(problem: Problem, choice: GridChoice): number | null {
  const search = findSafeStep(problem, choice);
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
  }
}

function examine(
  problem: Problem,
  { model, kind }: GridChoice,
  step: number,
): Pick<Solvability, 'nodes' | 'conditionOne' | 'solvable' | 'point'> {
  const grid = buildGrid(problem, kind, step);
  const program = new GridProgram(grid, model);
  const conditionOne = firstStarvedNode(program, 'SMALLEST') < 0;
  const starved = conditionOne ? -1 : firstStarvedNode(program, 'LARGEST');
  return {
    nodes: grid.nodes.count,
    conditionOne,
    solvable: starved >= 0 ? false : hasOtherRules(problem) ? null : true,
    point: starved >= 0 ? grid.frame.toUser(grid.nodes.at(starved)) : null,
  };
}

function hasOtherRules({ parameters }: Problem): boolean {
  return parameters.separation !== null || parameters.kinds.some(({ limit }) => limit > 0 && limit < Infinity);
}

function tableStep({ domain, parameters }: Problem, { model, kind }: GridChoice): number | null {
  const { rectangle, triangle } = domain.input;
  if (!isBinary(model) || parameters.sites || parameters.forbidden.length > 0) return null;
  const isSquare = rectangle !== undefined && rectangle.width === rectangle.height;
  const table = kind === 'OBLIQUE' ? triangle && TRIANGLE_TABLE : isSquare && SQUARE_TABLE;
  const k = parameters.zones.reduce((most, zone) => Math.max(most, zone.k), parameters.k);
  const entry = (table || []).find(([largestK]) => k <= largestK);
  if (!entry) return null;
  const shrinking = coversDomain(model) ? alphaPerStep(kind, frameOf(domain).dimension) : 0;
  return parameters.kinds.at(-1)!.radius / (entry[1] + shrinking);
}

function messageOf(problem: Problem, answer: Omit<Solvability, 'message'>): string {
  const { model, grid, step, solvable, point, safeStep } = answer;
  const sentences: string[] = [];
  if (solvable) sentences.push(`${model} has a solution at step ${step}.`);
  if (point)
    sentences.push(`${model} has no solution at step ${step}: too few places reach the node ${placeText(point)}.`);
  if (step !== null && coversDomain(model) && step >= coarsestStep(problem, grid)) {
    sentences.push('A solve refuses this step, as the smallest radius must exceed 2α.');
  }
  if (safeStep !== null) sentences.push(`The step ${safeStep} is sure to work.`);
  else if (hasOtherRules(problem))
    sentences.push('Under separations or limits no step is sure to work: only a solve can tell.');
  else sentences.push('No step was found on which the smallest circles alone are sure to do.');
  return sentences.join(' ');
}
