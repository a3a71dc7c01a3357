import type { Claim } from '../../problem/certificate.js';
import type { Problem } from '../../problem/problem.js';
import { objectiveOf, seriesOf, statedQuestion, statementOf } from '../../problem/questions/index.js';
import type { Statement } from '../../problem/questions/question.js';
import type { SolutionFigures } from '../../problem/questions/rules.js';
import type { Bound, Result, Solution } from '../../problem/result.js';
import { exactJson } from '../exact-json.js';
import type * as Row from '../generated/client.js';
import { idOf } from '../ids.js';
import { kindOf, type ParameterSetRow } from '../problem-rows.js';
import type { DomainKind } from '../records.js';
import { storable } from '../user-text.js';
import { questionColumn } from './stored-question.js';

export type SolutionColumns = Pick<Row.Solution, keyof Solution | 'circleCount' | 'share' | 'score'>;
export type BoundColumns = Pick<Row.Bound, 'cost' | 'density' | 'covered' | 'share' | 'evidence' | 'claimIds'>;

/** A result without its problem. */
export type Findings = Omit<Result, 'format' | 'domain' | 'measure' | 'parameters'>;

/** The parts of a result that no other column holds. */
export interface Details extends Pick<Result, 'message' | 'openMixes' | 'grid' | 'coverage' | keyof Statement> {
  /** The point of its infeasibility. */
  unreachable?: number[] | null;
}

/** A run's answer to a series, which has no comparison until the run ends. */
export interface Answer {
  parameterSet: ParameterSetRow;
  solution: SolutionColumns;
}

/** A verified result as the archive keeps it. */
export interface ResultRows {
  run: Pick<
    Row.Run,
    'outcome' | 'density' | 'share' | 'densityGap' | 'relativeGap' | 'message' | 'warnings' | 'inverse'
  >;
  details: string;
  solution: SolutionColumns | null;
  bound: BoundColumns | null;
  claims: Row.Claim[];
}

/** A search reports the same claims again and again, and a claim may be megabytes. */
const claimRows = new WeakMap<Claim, Row.Claim>();

/** `claims` are all that the run has checked, also where its best bound rests on a solver. */
export function resultRows(comparisonId: string, problem: Problem, result: Findings, claims: Claim[]): ResultRows {
  const { outcome, infeasibility, densityGap, relativeGap, message, openMixes, grid, coverage } = result;
  const rows = claims.map((claim) => claimRow(comparisonId, claim));
  const solution = result.solution && solutionColumns(problem, result.solution);
  const bound = boundColumns(problem, result);
  const question = statedQuestion(result);
  const stays = question && seriesOf(question)!.keepsProblem;
  return {
    run: {
      outcome,
      ...listedFigures(kindOf(problem.domain), solution),
      densityGap,
      relativeGap,
      message: message && storable(message),
      warnings: [...new Set(result.warnings)].map(storable),
      inverse: questionColumn(question),
    },
    details: exactJson({
      ...{ message, openMixes, grid, unreachable: infeasibility?.point },
      // The certificate is in the bound's claims.
      coverage: coverage && { ...coverage, certificate: coverage.certificate && null },
      ...(stays && statementOf(question)),
    } satisfies Details),
    solution,
    bound: bound && { ...bound, claimIds: rows.map((row) => row.id) },
    claims: rows,
  };
}

/** What lists filter, sort and average. Only the densities of full coverings of regions can be compared. */
export function listedFigures(
  kind: DomainKind,
  solution: Pick<SolutionColumns, 'density' | 'share'> | null,
): Pick<Row.Run, 'density' | 'share'> {
  const share = solution?.share ?? null;
  return { density: solution && kind === 'REGION' && share === null ? solution.density : null, share };
}

/** The bound on the score that a result states, wherever it does. */
export function boundIn({ domain, parameters }: Problem, result: Findings): Bound | null {
  return objectiveOf(parameters.input).boundIn({ ...result, measure: domain.measure });
}

export function boundColumns(problem: Problem, result: Findings): Omit<BoundColumns, 'claimIds'> | null {
  const bound = boundIn(problem, result);
  if (!bound) return null;
  const { cost, density, evidence } = bound;
  const covered = result.coverage?.bound ?? null;
  const share = covered === null ? null : covered / problem.domain.measure;
  return { cost: cost === Infinity ? null : cost, density, covered, share, evidence };
}

export function solutionColumns({ domain, parameters }: Problem, solution: Solution): SolutionColumns {
  const { covers, counts, density, cost, covered = null, uncovered = null, added = null, circles } = solution;
  const score = objectiveOf(parameters.input).scoreOf(solution);
  return {
    ...{ covers, counts, circleCount: circles.length, density, cost, covered, uncovered, added },
    share: covered === null ? null : covered / domain.measure,
    score: score === cost ? null : score,
    circles: exactJson(circles),
  };
}

export function figuresFrom(row: Pick<SolutionColumns, keyof SolutionFigures>): SolutionFigures {
  const { covers, density, cost, covered, uncovered, added } = row;
  return {
    covers,
    density,
    cost,
    ...(covered != null && { covered, uncovered: uncovered! }),
    ...(added != null && { added }),
  };
}

export function solutionFrom(row: SolutionColumns): Solution {
  const { covers, ...figures } = figuresFrom(row);
  return { covers, counts: row.counts, ...figures, circles: JSON.parse(row.circles) };
}

export function claimRow(comparisonId: string, claim: Claim): Row.Claim {
  const known = claimRows.get(claim);
  if (known?.comparisonId === comparisonId) return known;
  const body = exactJson(claim);
  const row = { id: idOf('claim', comparisonId, body), comparisonId, body };
  claimRows.set(claim, row);
  return row;
}

export function solutionIdOf(runId: string): string {
  return idOf('solution of', runId);
}

/** The same circles from the same people are one submission. */
export function submissionRow(
  solution: SolutionColumns,
  labels: Pick<Row.Solution, 'comparisonId' | 'author' | 'credit' | 'hidden' | 'createdAt'>,
): Row.Solution {
  const id = idOf('submission', labels.comparisonId, labels.author ?? '', labels.credit ?? '', solution.circles);
  return { id, runId: null, ...labels, ...solution };
}

export function boundIdOf(runId: string): string {
  return idOf('bound of', runId);
}

export function mergedBoundIdOf(comparisonId: string): string {
  return idOf('merged bound of', comparisonId);
}

/** A run's pointers to its rows. It has no bound where it proved that no covering exists. */
export function resultIds(
  runId: string,
  { solution, bound }: Pick<ResultRows, 'solution' | 'bound'>,
): Pick<Row.Run, 'solutionId' | 'boundId'> {
  return { solutionId: solution && solutionIdOf(runId), boundId: bound?.cost == null ? null : boundIdOf(runId) };
}
