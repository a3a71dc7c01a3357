import { readCircles } from '../../formats/read-places.js';
import { readDomain, readRequest } from '../../formats/read-problem.js';
import { Field } from '../../problem/field.js';
import type { DomainInput, RequestInput } from '../../problem/input.js';
import { type Solvability, solvability } from '../../solver/engines/grid/solvability.js';
import { writeModel } from '../../solver/engines/grid/write-model.js';
import { type CirclesReport, reportCircles } from '../../verifier/report-circles.js';
import type { CheckCirclesInput } from '../inputs/questions.js';

export function gridSolvability(input: RequestInput): Solvability {
  return solvability(readRequest(input));
}

export function gridModel(input: RequestInput, kind: Parameters<typeof writeModel>[1]): string {
  return writeModel(readRequest(input), kind);
}

export function checkCircles(
  domain: DomainInput,
  { circles, circlesText, parameters }: CheckCirclesInput,
): CirclesReport {
  const field = new Field(circlesText, 'circlesText');
  if (!circles && circlesText == null) new Field(null, 'circles').expect('given, unless circlesText is');
  const radius = parameters?.radii?.length === 1 ? parameters.radii[0] : undefined;
  const file =
    circlesText == null
      ? { circles: [], warnings: [] }
      : readCircles(circlesText, readDomain(domain).domain, { field, radius });
  const { report } = reportCircles({ domain, parameters, circles: [...(circles ?? []), ...file.circles] });
  return { ...report, warnings: [...report.warnings, ...file.warnings] };
}
