import { readDomain, readProblem } from '../formats/read-problem.js';
import { widthOf, boxOf } from '../geometry/bounds.js';
import { spaceOf } from '../geometry/space.js';
import { checkCircles } from '../problem/checks/check-places.js';
import { Field } from '../problem/field.js';
import type { CircleInput, DomainInput, ParametersInput } from '../problem/input.js';
import type { Domain, Problem } from '../problem/problem.js';
import { coverageOf, type Coverage } from './coverage.js';
import { ACCEPTED } from './verdict.js';
import { verifyRules } from './verify-covering.js';

export interface CirclesInput {
  domain: DomainInput;
  /** With no radii, only k, zones and existing circles count: any radius and any center will do. */
  parameters?: ParametersInput;
  circles: CircleInput[];
}

export interface CirclesReport extends Coverage {
  /** There is no gap, and no constraint is broken. */
  accepted: boolean;
  /** The first constraint that the circles break, if any. */
  violation: { message: string; point?: number[] } | null;
  /** The circles' total area or volume over the domain's. */
  density: number;
  warnings: string[];
}

/** Judges someone's own circles: how much they cover as often as it needs, and where the gaps are. */
export function reportCircles(input: CirclesInput): { report: CirclesReport; problem: Problem } {
  const { domain, warnings } = readDomain(input?.domain);
  const circles = checkCircles(new Field(input.circles, 'circles'), domain.space);
  const constrained = input.parameters?.radii != null || input.parameters?.kinds != null;
  const parameters = constrained ? input.parameters! : { ...input.parameters, radii: [anyRadius(domain)] };
  const read = readProblem({ domain: domain.input, parameters });
  const rules = constrained ? verifyRules(read.problem, circles) : ACCEPTED;
  const coverage = coverageOf(read.problem, circles);
  const { circleMeasure } = spaceOf(domain.space);
  const report = {
    accepted: coverage.share === 1 && rules.accepted,
    ...coverage,
    violation: rules.accepted ? null : { message: rules.message, point: rules.point },
    density: circles.reduce((sum, { radius }) => sum + circleMeasure(radius), 0) / domain.measure,
    warnings: [...warnings, ...read.warnings],
  };
  return { report, problem: read.problem };
}

/** A problem needs a radius, though the depth check takes none from it. */
function anyRadius({ space, shape }: Domain): number {
  return space === 'globe' ? 1000 : widthOf(boxOf(shape));
}
