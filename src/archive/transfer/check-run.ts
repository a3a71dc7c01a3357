import type { Claim } from '../../problem/certificate.js';
import { checkOptions } from '../../problem/checks/check-options.js';
import { Field } from '../../problem/field.js';
import type { Options, Problem } from '../../problem/problem.js';
import { objectiveOf, statedQuestion, statementOf } from '../../problem/questions/index.js';
import type { Evidence, Solution } from '../../problem/result.js';
import { solutionOf } from '../../problem/solution.js';
import { verifyClaims } from '../../verifier/verify-claim.js';
import { verifyResult } from '../../verifier/verify-result.js';
import { exactJson } from '../exact-json.js';
import type * as Row from '../generated/client.js';
import type { ProblemColumns } from '../problem-rows.js';
import { UNFINISHED } from '../records.js';
import { claimRow, resultIds, resultRows, type Findings, type ResultRows } from '../results/result-rows.js';
import { questionColumn } from '../results/stored-question.js';
import type { NewRow } from '../write-rows.js';
import type { LineOf } from './format.js';

/** A run that passed every check, as the archive stores it. */
export interface CheckedRun {
  run: NewRow<'Run'> & Pick<Row.Run, 'id' | 'comparisonId' | 'author' | 'hidden'>;
  report: NewRow<'RunReport'>;
  result: ResultRows | null;
  solutionFoundAt: Date;
  boundFoundAt: Date;
}

/** Why a line is not taken. */
export class RefusedLine extends Error {}

const UNFINISHED_MESSAGE = 'It had not finished when it was exported.';

export function checkRun(line: LineOf<'run'>, problem: Problem, columns: ProblemColumns, trust: boolean): CheckedRun {
  const { id, sweepId, attempt, seconds, warnings, tags, notes, author, hidden, createdAt, startedAt } = line;
  const options = checkOptions(new Field(line.options, 'options'), problem.parameters, []);
  const result = checkResult(line, problem, options, columns.comparisonId, trust);
  const unfinished = UNFINISHED.includes(line.state);
  return {
    run: {
      ...columns,
      ...(result && { ...result.run, ...resultIds(id, result) }),
      ...{ id, sweepId, attempt, seconds, warnings, tags, notes, author, hidden, createdAt, startedAt },
      state: unfinished ? 'CANCELLED' : line.state,
      message: unfinished ? UNFINISHED_MESSAGE : line.message,
      finishedAt: unfinished ? null : line.finishedAt,
      method: options.method,
      options: exactJson(options),
      inverse: questionColumn(statedQuestion(line)),
      kcoverVersion: line.versions?.kcover,
      highsVersion: line.versions?.highs,
    },
    report: {
      runId: id,
      startedFrom: line.startedFrom && exactJson(line.startedFrom),
      trail: exactJson(line.trail),
      details: result?.details ?? '{}',
    },
    result,
    solutionFoundAt: line.solutionFoundAt ?? createdAt,
    boundFoundAt: line.boundFoundAt ?? createdAt,
  };
}

/** Has the verifier check what is stated of a problem, as `kcover verify` would. */
export function insistOn({ domain, parameters }: Problem, stated: object): void {
  const verdict = verifyResult({ ...stated, format: 1, domain: domain.input, parameters: parameters.input });
  if (!verdict.accepted) throw new RefusedLine(verdict.message);
}

/** The figures that are kept are computed here, since the verifier lets stated ones differ in the last digits. */
export function recomputed(problem: Problem, { circles, covers }: Solution): Solution {
  return solutionOf(problem, circles, covers);
}

function checkResult(
  line: LineOf<'run'>,
  problem: Problem,
  options: Options,
  comparisonId: string,
  trust: boolean,
): ResultRows | null {
  if (!line.result) return null;
  const stated = { ...line.result, options, warnings: line.warnings, ...statementOf(statedQuestion(line)) } as Findings;
  const proof = stated.infeasibility ?? stated.bound;
  if (stated.infeasibility && stated.bound) throw new RefusedLine('It has a bound, and says that no covering exists.');
  const certified = proof?.evidence === 'CERTIFICATE';
  // Claims are checked below, where those already seen can be passed over.
  insistOn(problem, certified ? withEvidence(stated, 'SOLVER') : stated);
  const claims = certified
    ? checkClaims(problem, comparisonId, proof.certificate?.claims ?? [], stated.bound?.cost ?? Infinity)
    : checkClaims(problem, comparisonId, line.claims, 0);

  const findings = proof?.evidence === 'SOLVER' && !trust ? withEvidence(stated, 'UNCHECKED') : stated;
  const solution = stated.solution && recomputed(problem, stated.solution);
  const counts = (findings.infeasibility ?? findings.bound)?.evidence !== 'UNCHECKED';
  const bound = findings.infeasibility ? { cost: Infinity, density: null } : findings.bound;
  const gap = objectiveOf(problem.parameters.input).gapOf(solution, counts ? bound : null);
  return resultRows(comparisonId, { ...findings, ...gap, solution }, proof ? claims : []);
}

function withEvidence(findings: Findings, evidence: Evidence): Findings {
  const { bound, infeasibility } = findings;
  return {
    ...findings,
    bound: bound && { ...bound, evidence },
    infeasibility: infeasibility && { ...infeasibility, evidence },
  };
}

function checkClaims(problem: Problem, comparisonId: string, claims: unknown[], cost: number): Claim[] {
  const stray = claims.findIndex((claim) => typeof claim !== 'object' || claim === null);
  if (stray >= 0) throw new RefusedLine(`Claim ${stray + 1} is not an object.`);
  const verdict = verifyClaims(problem, claims, cost, (claim) => claimRow(comparisonId, claim as Claim).id);
  if (!verdict.accepted) throw new RefusedLine(verdict.message);
  return claims as Claim[];
}
