import type { OwnCircles } from '../formats/read-problem.js';
import { spaceOf } from '../geometry/space.js';
import type { CircleInput, DomainInput, ParametersInput } from '../problem/input.js';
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
export function reportCircles({ problem, circles, constrained, warnings }: OwnCircles): CirclesReport {
  const { domain } = problem;
  const rules = constrained ? verifyRules(problem, circles) : ACCEPTED;
  const coverage = coverageOf(problem, circles);
  const { circleMeasure } = spaceOf(domain.space);
  return {
    accepted: coverage.share === 1 && rules.accepted,
    ...coverage,
    violation: rules.accepted ? null : { message: rules.message, point: rules.point },
    density: circles.reduce((sum, { radius }) => sum + circleMeasure(radius), 0) / domain.measure,
    warnings,
  };
}
