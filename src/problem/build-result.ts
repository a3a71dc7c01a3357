import { mergeClaims } from './certificate.js';
import { isWanted } from './checkpoint.js';
import { inWordsOf } from './domain-text.js';
import { CLOSED_GAP } from './gap.js';
import type { GridReport } from './grid-report.js';
import type { OptionsInput } from './input.js';
import type { Problem } from './problem.js';
import { objectiveOf, seriesOf, statementOf } from './questions/index.js';
import type { Question } from './questions/question.js';
import type { Objective } from './questions/rules.js';
import { withRecord } from './records/records.js';
import type { Bound, Result, SearchState, Solution } from './result.js';

/** Sums of the same terms in another order differ by less than this share. */
const SAME_FIGURE = 1e-12;

export interface ResultParts {
  problem: Problem;
  options: OptionsInput;
  state: SearchState;
  warnings?: string[];
  /** Used only where there is no answer. */
  message?: string | null;
  grid?: GridReport;
  /** With what is found of it. By default, the problem's own. */
  question?: Question;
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
export function buildResult({
  problem: asked,
  options,
  state,
  warnings = [],
  message,
  grid,
  question,
}: ResultParts): Result {
  const series = question && seriesOf(question);
  const problem = series?.problemOf(question!, asked) ?? asked;
  const objective = objectiveOf(problem.parameters.input);
  const { solution } = state;
  const best = boundOf(objective, problem, state);
  const { outcome, ...gap } = objective.gapOf(solution, best);
  const { bound, ...added } = objective.describe(problem, state, best, series !== undefined);
  const isAnswered = scoreOf(objective, solution) < Infinity;
  const explained = isAnswered ? null : objective.explain({ solution, ...added }, options);
  const trees =
    outcome === 'INFEASIBLE' ? [] : (state.checkpoint?.filter((tree) => isWanted(problem, state, tree)) ?? []);
  return withRecord<Result>({
    format: 1,
    outcome,
    message: isAnswered ? null : (message ?? (explained && inWordsOf(problem.domain.input, explained))),
    warnings,
    domain: problem.domain.input,
    measure: problem.domain.measure,
    parameters: problem.parameters.input,
    options,
    solution,
    bound,
    ...gap,
    ...added,
    ...(grid && { grid }),
    ...statementOf(question),
    ...(outcome !== 'OPTIMAL' && trees.some(({ nodes }) => nodes[0]) && { checkpoint: { trees } }),
  });
}

/** The best bound of a state, by certificate where that is as good. It is Infinity where no answer exists. */
function boundOf(objective: Objective, problem: Problem, state: SearchState): Bound | null {
  const { claims, solverBound, solution } = state;
  const score = scoreOf(objective, solution);
  if (claims.length === 0 && solverBound === null) {
    // No score is below 0, which takes no claim to prove.
    if (score > 0) return null;
    const certificate = { version: 1 as const, claims };
    return { density: objective.densityOf(problem, 0), cost: 0, evidence: 'CERTIFICATE', certificate };
  }
  const proven = claims.length > 0 ? objective.provenBound(problem, claims) : -Infinity;
  const certified = solverBound === null || proven >= solverBound * (1 - CLOSED_GAP);
  const found = certified ? proven : solverBound;
  if (found > score * (1 + CLOSED_GAP)) throw new ContradictionError(state, found);
  const cost = Math.min(found, score);
  return {
    density: objective.densityOf(problem, cost),
    cost,
    evidence: certified ? 'CERTIFICATE' : 'SOLVER',
    certificate: certified ? { version: 1, claims } : null,
  };
}

/** Infinity where there is no answer. */
export function scoreOf(objective: Objective, solution: Solution | null): number {
  return (solution && objective.scoreOf(solution)) ?? Infinity;
}

/** Whether `found` should replace `known`: by its score, and then by its cost. */
export function improves(objective: Objective, found: Solution | null, known: Solution | null): boolean {
  if (!found || !known) return found !== null;
  const [score, toBeat] = [scoreOf(objective, found), scoreOf(objective, known)];
  return score < toBeat * (1 - SAME_FIGURE) || (score <= toBeat && found.cost < known.cost * (1 - SAME_FIGURE));
}

/** The best of two states of one problem. On a tie the first one's covering stays. */
export function mergeStates({ parameters }: Problem, known: SearchState, found: SearchState): SearchState {
  const solverBounds = [known.solverBound, found.solverBound].filter((cost) => cost !== null);
  const checkpoint = found.checkpoint ?? known.checkpoint;
  return {
    ...(checkpoint && { checkpoint }),
    solution: improves(objectiveOf(parameters.input), found.solution, known.solution) ? found.solution : known.solution,
    claims:
      found.claims.length > 0 ? mergeClaims(known.claims, found.claims, parameters.share !== undefined) : known.claims,
    solverBound: solverBounds.length > 0 ? Math.max(...solverBounds) : null,
  };
}
