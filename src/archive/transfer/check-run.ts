import type { Claim } from '../../problem/certificate.js';
import { checkOptions } from '../../problem/checks/check-options.js';
import { checkSource } from '../../problem/checks/check-source.js';
import { Field } from '../../problem/field.js';
import type { Options, Problem } from '../../problem/problem.js';
import { objectiveOf, seriesOf, statedQuestion, statementOf } from '../../problem/questions/index.js';
import type { Statement } from '../../problem/questions/question.js';
import type { Bound, Evidence, Solution } from '../../problem/result.js';
import { solutionOf } from '../../problem/solution.js';
import { verifyClaims } from '../../verifier/verify-claim.js';
import { verifyAnswer } from '../../verifier/verify-plan.js';
import { verifyResult } from '../../verifier/verify-result.js';
import { exactJson } from '../exact-json.js';
import type * as Row from '../generated/client.js';
import type { ProblemColumns } from '../problem-rows.js';
import { UNFINISHED } from '../records.js';
import { boundIn, claimRow, resultIds, resultRows, type Findings, type ResultRows } from '../results/result-rows.js';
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

interface Faith {
  /** Takes solvers' bounds at their word. */
  trust: boolean;
  /** Its result has just passed the verifier, certificate and all. */
  isVerified?: boolean;
}

/** Why a line is not taken. */
export class RefusedLine extends Error {}

const UNFINISHED_MESSAGE = 'It had not finished when it was exported.';

export function checkRun(line: LineOf<'run'>, problem: Problem, columns: ProblemColumns, faith: Faith): CheckedRun {
  const { id, sweepId, attempt, seconds, warnings, tags, notes, author, hidden, createdAt, startedAt } = line;
  const options = checkOptions(new Field(line.options, 'options'), problem.parameters, []);
  const result = checkResult(line, problem, options, columns.comparisonId, faith);
  const question = statedQuestion(line as Statement);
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
      // What is found of a series is checked with the result, and so is not kept without one.
      inverse: questionColumn(result || !question ? question : seriesOf(question)!.asked(question)),
      kcoverVersion: line.versions?.kcover,
      highsVersion: line.versions?.highs,
    },
    report: {
      runId: id,
      startedFrom: line.startedFrom && exactJson(line.startedFrom),
      trail: exactJson(line.trail),
      source: line.source && exactJson(checkSource(new Field(line.source, 'source'))),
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
  return covers === 'PART' ? answerOf(problem, circles) : solutionOf(problem, circles, covers);
}

function answerOf(problem: Problem, circles: Solution['circles']): Solution {
  const answer = verifyAnswer(problem, circles);
  if (!answer.accepted) throw new RefusedLine(answer.message);
  return answer.solution;
}

function checkResult(
  line: LineOf<'run'>,
  problem: Problem,
  options: Options,
  comparisonId: string,
  { trust, isVerified }: Faith,
): ResultRows | null {
  if (!line.result) return null;
  const stated = {
    ...line.result,
    options,
    warnings: line.warnings,
    ...statementOf(statedQuestion(line as Statement)),
  } as Findings;
  if (stated.infeasibility && stated.bound) throw new RefusedLine('It has a bound, and says that no covering exists.');
  const proof = boundIn(problem, stated);
  const certified = proof?.evidence === 'CERTIFICATE';
  const claims = (certified ? (proof.certificate?.claims ?? []) : line.claims) as Claim[];
  if (!isVerified) {
    // Claims are checked apart, where those already seen can be passed over.
    insistOn(problem, certified ? withEvidence(stated, 'SOLVER') : stated);
    checkClaims(problem, comparisonId, claims, certified ? proof.cost : 0);
  }

  const findings = trust ? stated : distrusted(stated, proof);
  const solution = stated.solution && recomputed(problem, stated.solution);
  const counts = boundIn(problem, findings)?.evidence !== 'UNCHECKED';
  const gap = objectiveOf(problem.parameters.input).gapOf(solution, counts ? proof : null);
  return resultRows(comparisonId, problem, { ...findings, ...gap, solution }, proof ? claims : []);
}

function distrusted(stated: Findings, proof: Bound | null): Findings {
  const findings = proof?.evidence === 'SOLVER' ? withEvidence(stated, 'UNCHECKED') : stated;
  const points = stated.curve?.points.map((point) =>
    point.evidence === 'SOLVER' ? { ...point, evidence: 'UNCHECKED' as const } : point,
  );
  return points ? { ...findings, curve: { points } } : findings;
}

function withEvidence(findings: Findings, evidence: Evidence): Findings {
  const { bound, infeasibility, coverage } = findings;
  return {
    ...findings,
    bound: bound && { ...bound, evidence },
    infeasibility: infeasibility && { ...infeasibility, evidence },
    coverage: coverage?.evidence ? { ...coverage, evidence } : coverage,
  };
}

function checkClaims(problem: Problem, comparisonId: string, claims: unknown[], cost: number): void {
  const stray = claims.findIndex((claim) => typeof claim !== 'object' || claim === null);
  if (stray >= 0) throw new RefusedLine(`Claim ${stray + 1} is not an object.`);
  const verdict = verifyClaims(problem, claims, cost, (claim) => claimRow(comparisonId, claim as Claim).id);
  if (!verdict.accepted) throw new RefusedLine(verdict.message);
}
