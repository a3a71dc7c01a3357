import { toBase64 } from '../../formats/base64.js';
import { loadingOnDemand } from '../../formats/on-demand.js';
import { type PlanFormat, writePlan } from '../../formats/plan.js';
import { readOwnCircles, readRequest } from '../../formats/read-problem.js';
import { Field } from '../../problem/field.js';
import type { DomainInput, RequestInput } from '../../problem/input.js';
import type { Result } from '../../problem/result.js';
import { type Solvability, solvability } from '../../solver/engines/grid/solvability.js';
import { writeModel } from '../../solver/engines/grid/write-model.js';
import { type CirclesReport, planOfResult, reportCircles } from '../../verifier/report-circles.js';
import type { CheckCirclesInput } from '../inputs/questions.js';

export async function gridSolvability(input: RequestInput): Promise<Solvability> {
  return solvability(await loadingOnDemand(() => readRequest(input)));
}

export async function gridModel(input: RequestInput, kind: Parameters<typeof writeModel>[1]): Promise<string> {
  return writeModel(await loadingOnDemand(() => readRequest(input)), kind);
}

export async function checkCircles(
  domain: DomainInput,
  { geometry, ...input }: CheckCirclesInput,
): Promise<CirclesReport> {
  if ((input.circles ?? input.circlesText ?? input.circlesFile) == null)
    new Field(null, 'circles').expect('given, unless circlesText or circlesFile is');
  return reportCircles(await loadingOnDemand(() => readOwnCircles({ ...input, domain })), geometry ?? false);
}

/** The files that hold the gaps. A GeoPackage comes in Base64. */
export async function planFile(result: Result, format: PlanFormat): Promise<string> {
  const content = await writePlan(planOfResult(result), format);
  return typeof content === 'string' ? content : toBase64(content);
}
