import type { Options, Problem } from '../../../../problem/problem.js';
import { hasPaperBound } from '../paper-bound.js';
import { coversDomain, type Purpose } from '../program/purpose.js';
import { automaticSteps, estimateNodes, givenSteps, gridChoiceOf, type GridChoice } from '../steps.js';

/** The grids of a run, and the programs to solve on each. */
export interface Schedule extends GridChoice {
  /** Coarsest first. */
  steps: number[];
  /** The method chose the steps, and may leave a grid unsolved for good. */
  automatic: boolean;
  /** Lines of work that do not wait for each other: the covering, and the bounds. Each lists its programs in order. */
  tracks: Purpose[][];
}

/** Shares of the limit on nodes. Building a grid cannot yield, and other engines wait for it under AUTO. */
const AUTOMATIC_SHARE = 0.45;
const SUPPORTING_SHARE = 0.03;
/** A covering of nodes gets no better on a finer grid, so it is given one of about this size. */
const NODES_OF_NODE_COVERING = 2000;

export function scheduleOf(problem: Problem, options: Options): Schedule {
  const choice = gridChoiceOf(problem, options);
  const given = givenSteps(options);
  const withPaperBound = options.method === 'GRID' && hasPaperBound(problem);
  const tracks: Purpose[][] = [];
  if (options.goal !== 'BOUND') tracks.push([choice.model]);
  if (options.goal !== 'COVERING' && !isSupporting(options))
    tracks.push(withPaperBound ? ['BOUND', 'PAPER_BOUND'] : ['BOUND']);
  if (given.length > 0) return { ...choice, steps: given, automatic: false, tracks };

  const steps = pickedSteps(problem, options, choice);
  if (coversDomain(choice.model)) return { ...choice, steps, automatic: true, tracks };
  const step = steps.find((candidate) => estimateNodes(problem, choice.kind, candidate) >= NODES_OF_NODE_COVERING);
  return { ...choice, steps: [step ?? steps.at(-1)!], automatic: false, tracks };
}

/** AUTO has better engines, and the grid only lends them what coarse grids give. */
export function isSupporting({ method }: Options): boolean {
  return method === 'AUTO';
}

function pickedSteps(problem: Problem, options: Options, { kind }: GridChoice): number[] {
  if (isSupporting(options)) return automaticSteps(problem, kind, SUPPORTING_SHARE);
  const steps = automaticSteps(problem, kind, AUTOMATIC_SHARE);
  return steps.length > 0 ? steps : automaticSteps(problem, kind).slice(0, 1);
}
