import type { Plan } from '../formats/plan.js';
import { readProblem, type OwnCircles } from '../formats/read-problem.js';
import { spaceOf } from '../geometry/space.js';
import { checkSource } from '../problem/checks/check-source.js';
import { inWordsOf } from '../problem/domain-text.js';
import { Field } from '../problem/field.js';
import type { CircleInput, DomainInput, ParametersInput } from '../problem/input.js';
import { isPartial, neededCoverage } from '../problem/questions/partial.js';
import type { Result } from '../problem/result.js';
import { coverageOf, type Coverage } from './coverage.js';
import { ACCEPTED } from './verdict.js';
import { verifyRules } from './verify-covering.js';
import { verifyAnswer } from './verify-plan.js';

export interface CirclesInput {
  domain: DomainInput;
  /** With no radii, only k, zones and existing circles count: any radius and any center will do. */
  parameters?: ParametersInput;
  circles: CircleInput[];
  /** List every gap, each with its GeoJSON geometry. */
  geometry?: boolean;
}

export interface CirclesReport extends Coverage {
  /** No constraint is broken, and there is no gap or, where less than all is asked, enough is covered. */
  accepted: boolean;
  /** The first constraint that the circles break, if any. */
  violation: { message: string; point?: number[] } | null;
  /** The circles' total area or volume over the domain's. */
  density: number;
  warnings: string[];
}

/** Judges someone's own circles: how much they cover as often as it needs, and where the gaps are. */
export function reportCircles(
  { problem, circles, constrained, warnings }: OwnCircles,
  geometry = false,
): CirclesReport {
  const { domain } = problem;
  const { share } = problem.parameters;
  const asksPart = isPartial(problem.parameters);
  const verdict = constrained ? (asksPart ? verifyAnswer : verifyRules)(problem, circles) : ACCEPTED;
  const rules = verdict.accepted || verdict.code === 'UNCOVERED' ? ACCEPTED : verdict;
  const coverage = coverageOf(problem, circles, geometry);
  const isEnough = asksPart ? !share || coverage.covered >= neededCoverage(problem) : coverage.share === 1;
  const { circleMeasure } = spaceOf(domain.space);
  return {
    accepted: isEnough && verdict.accepted,
    ...coverage,
    violation: rules.accepted ? null : { message: inWordsOf(domain.input, rules.message), point: rules.point },
    density: circles.reduce((sum, { radius }) => sum + circleMeasure(radius), 0) / domain.measure,
    warnings,
  };
}

/** A result's circles, with all that they leave uncovered. */
export function planOfResult(result: Result): Plan {
  const { problem } = readProblem(result);
  const circles = result.solution?.circles ?? [];
  const gaps = result.solution?.covers === 'DOMAIN' ? [] : coverageOf(problem, circles, true).gaps;
  const source = new Field(result.source, 'source').optional(checkSource);
  return { domain: problem.domain, circles, existing: problem.parameters.existing, gaps, source };
}
