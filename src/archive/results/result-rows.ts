import type { Claim } from '../../problem/certificate.js';
import { statedQuestion } from '../../problem/questions/index.js';
import type { Result, Solution } from '../../problem/result.js';
import { exactJson } from '../exact-json.js';
import type * as Row from '../generated/client.js';
import { idOf } from '../ids.js';
import type { ParameterSetRow } from '../problem-rows.js';
import { storable } from '../user-text.js';
import { questionColumn } from './stored-question.js';

export type SolutionColumns = Pick<Row.Solution, 'covers' | 'counts' | 'circleCount' | 'density' | 'cost' | 'circles'>;
export type BoundColumns = Pick<Row.Bound, 'cost' | 'density' | 'evidence' | 'claimIds'>;

/** A result without its problem. */
export type Findings = Omit<Result, 'format' | 'domain' | 'measure' | 'parameters'>;

/** The parts of a result that no other column holds. */
export interface Details extends Pick<Result, 'message' | 'openMixes' | 'grid'> {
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
  run: Pick<Row.Run, 'outcome' | 'density' | 'densityGap' | 'relativeGap' | 'message' | 'warnings' | 'inverse'>;
  details: string;
  solution: SolutionColumns | null;
  bound: BoundColumns | null;
  claims: Row.Claim[];
}

/** A search reports the same claims again and again, and a claim may be megabytes. */
const claimRows = new WeakMap<Claim, Row.Claim>();

/** `claims` are all that the run has checked, also where its best bound rests on a solver. */
export function resultRows(comparisonId: string, result: Findings, claims: Claim[]): ResultRows {
  const { outcome, solution, bound, infeasibility, densityGap, relativeGap, message, openMixes, grid } = result;
  const rows = claims.map((claim) => claimRow(comparisonId, claim));
  const evidence = (bound ?? infeasibility)?.evidence;
  const claimIds = rows.map((row) => row.id);
  return {
    run: {
      outcome,
      density: solution?.density ?? null,
      densityGap,
      relativeGap,
      message: message && storable(message),
      warnings: [...new Set(result.warnings)].map(storable),
      inverse: questionColumn(statedQuestion(result)),
    },
    details: exactJson({ message, openMixes, grid, unreachable: infeasibility?.point } satisfies Details),
    solution: solution && solutionColumns(solution),
    bound: evidence ? { cost: bound?.cost ?? null, density: bound?.density ?? null, evidence, claimIds } : null,
    claims: rows,
  };
}

export function solutionColumns({ covers, counts, density, cost, circles }: Solution): SolutionColumns {
  return {
    covers: covers as 'DOMAIN' | 'NODES',
    counts,
    circleCount: circles.length,
    density,
    cost,
    circles: exactJson(circles),
  };
}

export function solutionFrom({ covers, counts, density, cost, circles }: SolutionColumns): Solution {
  return { covers, counts, density, cost, circles: JSON.parse(circles) };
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
