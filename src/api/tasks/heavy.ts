import { readOwnCircles, readRequest } from '../../formats/read-problem.js';
import { writeGaps } from '../../formats/write-gaps.js';
import { Field } from '../../problem/field.js';
import type { DomainInput, RequestInput } from '../../problem/input.js';
import type { Result } from '../../problem/result.js';
import { type Solvability, solvability } from '../../solver/engines/grid/solvability.js';
import { writeModel } from '../../solver/engines/grid/write-model.js';
import { type CirclesReport, gapsOfResult, reportCircles } from '../../verifier/report-circles.js';
import type { CheckCirclesInput } from '../inputs/questions.js';

export function gridSolvability(input: RequestInput): Solvability {
  return solvability(readRequest(input));
}

export function gridModel(input: RequestInput, kind: Parameters<typeof writeModel>[1]): string {
  return writeModel(readRequest(input), kind);
}

export function checkCircles(
  domain: DomainInput,
  { circles, circlesText, parameters, geometry }: CheckCirclesInput,
): CirclesReport {
  if (!circles && circlesText == null) new Field(null, 'circles').expect('given, unless circlesText is');
  return reportCircles(readOwnCircles({ domain, parameters, circles, circlesText }), geometry ?? false);
}

export function gapsFile(result: Result): string {
  return writeGaps(gapsOfResult(result));
}
