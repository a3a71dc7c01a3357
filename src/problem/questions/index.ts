import type { ParametersInput } from '../input.js';
import type { Result } from '../result.js';
import { curve } from './curve.js';
import { leastCostForShare } from './least-cost-for-share.js';
import { leastCost } from './least-cost.js';
import { leastRadius } from './least-radius.js';
import { mostCoverage } from './most-coverage.js';
import type { Question, Statement } from './question.js';
import type { Objective, Series } from './rules.js';

// The one place that lists the questions. Other code asks them, and never which one it has.

/** The first that a problem's parameters ask is its objective. */
const OBJECTIVES: Objective[] = [mostCoverage, leastCostForShare, leastCost];
const SERIES: Partial<Record<Question['type'], Series>> = { leastRadius, curve };
export const ALL_SERIES = Object.values(SERIES);

export function objectiveOf(parameters: ParametersInput): Objective {
  return OBJECTIVES.find((objective) => objective.isAskedBy(parameters))!;
}

export function seriesOf({ type }: Question): Series | undefined {
  return SERIES[type];
}

/** The series that a result, a run or a line of an export states. */
export function statedQuestion(source: Statement): Question | undefined {
  const [type, series] = Object.entries(SERIES).find(([, { statedIn }]) => source[statedIn]) ?? [];
  return series && ({ type, [series.statedIn]: source[series.statedIn] } as Question);
}

export function statementOf(question: Question | undefined): Pick<Result, keyof Statement> {
  const member = question && seriesOf(question)?.statedIn;
  return member ? { [member]: (question as Pick<Result, keyof Statement>)[member] } : {};
}
